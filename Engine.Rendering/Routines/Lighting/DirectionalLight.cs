namespace Engine.Rendering;

/// <summary>A light so far away that only its direction counts. It shines down its transform's -Z. Also a component.</summary>
public record struct DirectionalLight()
{
    internal const int MaxCount = 4;
    internal const int CascadeCount = 3;

    /// <summary>Linear.</summary>
    public Vector3 Color { get; set; } = Vector3.One;

    /// <summary>In lux. At an exposure of 1, pi shows a matt surface that faces it in its own colour.</summary>
    public float Intensity { get; set; } = 3;

    /// <summary>Whether it casts shadows, in three cascades.</summary>
    public bool CastsShadows { get; set; } = true;

    /// <summary>How far from the camera its shadows reach, in metres. The less, the sharper they are.</summary>
    public float ShadowDistance { get; set; } = 100;

    /// <summary>The side of each cascade in texels, from 32 to 8,192. Lights share the largest that any asks for.</summary>
    public int ShadowMapSize { get; set; } = 2048;

    internal readonly string? Problem() => CastsShadows && ShadowDistance is not (> 0 and < float.PositiveInfinity)
        ? $"Its shadow distance is {ShadowDistance}."
        : LightRules.Problem(Color, Intensity, CastsShadows, ShadowMapSize);
}

/// <summary>A directional light in this frame.</summary>
/// <param name="Light">Its settings.</param>
/// <param name="Direction">The unit vector along which it shines.</param>
public readonly record struct Sunlight(DirectionalLight Light, Vector3 Direction);
