namespace Engine.Rendering;

/// <summary>How the edges of shapes are smoothed.</summary>
public enum AntiAliasing
{
    /// <summary>They are not.</summary>
    None,

    /// <summary>Edges are found and blended in the finished picture. It is cheap, and softens textures a little.</summary>
    Fxaa,

    /// <summary>Four samples of coverage and depth in each pixel.</summary>
    Msaa,
}
