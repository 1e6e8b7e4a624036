namespace Engine.Rendering;

/// <summary>Which of a material's programs to draw with.</summary>
public enum MaterialPass
{
    /// <summary>Its colour, lit. The pass needs <see cref="SceneReads.ReadsLighting"/>.</summary>
    Forward,

    /// <summary>Its depth alone, exactly as <see cref="Forward"/> would write it.</summary>
    Depth,

    /// <summary>Its depth from both sides, and in an orthographic view clamped at the near plane.</summary>
    Shadow,
}
