namespace Engine.Rendering;

/// <summary>How light beyond the display's range is brought into it.</summary>
public enum ToneCurve
{
    /// <summary>It is cut off.</summary>
    None,

    /// <summary>Khronos PBR Neutral: base colours stay true, and only highlights are compressed.</summary>
    Neutral,

    /// <summary>A fit to the ACES film curve: strong contrast, and bright colours that drift towards yellow and white.</summary>
    Aces,

    /// <summary>AgX: soft contrast, and bright colours that fade to white with their hue.</summary>
    AgX,
}
