namespace Engine.Rendering;

/// <summary>A switch for each stage of culling, which applies to every view from the next frame on.</summary>
public sealed class CullingSettings
{
    internal CullingSettings()
    {
    }

    /// <summary>Drops objects outside the view. It changes no pixel.</summary>
    public bool Frustum { get; set; } = true;

    /// <summary>Drops opaque objects that others hide, and shadow casters whose shadows miss the view. It changes no pixel.</summary>
    public bool Occlusion { get; set; } = true;

    /// <summary>Keeps the shadows of what holds still from frame to frame, which takes twice their memory. It changes no pixel.</summary>
    public bool CachedShadows { get; set; } = true;

    /// <summary>Drops objects of triangles whose bounds are less than a pixel across.</summary>
    public bool SmallObjects { get; set; } = true;

    /// <summary>Draws each object at the coarsest level whose error is within <see cref="MaxErrorPixels"/>.</summary>
    public bool LevelsOfDetail { get; set; } = true;

    /// <summary>How far on the screen a level may stray from the full mesh.</summary>
    public float MaxErrorPixels
    {
        get;
        set => field = value is >= 0 and < float.PositiveInfinity
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "It must be finite and not negative.");
    } = 1;

    /// <summary>The settings that can change a pixel, as the culling shaders take them.</summary>
    internal (float MinPixels, float MaxErrorPixels) Detail => (SmallObjects ? 1 : 0, LevelsOfDetail ? MaxErrorPixels : -1);
}
