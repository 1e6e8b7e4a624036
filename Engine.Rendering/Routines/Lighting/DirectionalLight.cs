namespace Engine.Rendering;

/// <summary>A light so far away that only its direction counts. It shines down its transform's -Z. Also a component.</summary>
public record struct DirectionalLight()
{
    internal const int MaxCount = 4;

    /// <summary>Linear.</summary>
    public Vector3 Color { get; set; } = Vector3.One;

    /// <summary>In lux. At an exposure of 1, pi shows a matt surface that faces it in its own colour.</summary>
    public float Intensity { get; set; } = 3;

    /// <summary>Whether it casts shadows, in three cascades.</summary>
    public bool CastsShadows { get; set; } = true;

    /// <summary>How far from the camera its shadows reach, in metres. The less, the sharper they are.</summary>
    public float ShadowDistance { get; set; } = 100;

    /// <summary>The side of each cascade in texels, from 16 to 8,192. Lights share the largest that any asks for.</summary>
    public int ShadowMapSize { get; set; } = 2048;

    internal readonly string? Problem() => this switch
    {
        _ when !float.IsFinite(Vector3.Sum(Color * Intensity)) || Intensity < 0 || Vector3.LessThanAny(Color, Vector3.Zero) =>
            $"Its colour is {Color} and its intensity {Intensity}; both must be finite and not negative.",
        { CastsShadows: true, ShadowDistance: not (> 0 and < float.PositiveInfinity) } => $"Its shadow distance is {ShadowDistance}.",
        { CastsShadows: true, ShadowMapSize: < 16 or > 8192 } => $"Its shadow map size is {ShadowMapSize}, and must be from 16 to 8192.",
        _ => null,
    };
}

/// <summary>A directional light in this frame.</summary>
/// <param name="Light">Its settings.</param>
/// <param name="Direction">The unit vector along which it shines.</param>
public readonly record struct Sunlight(DirectionalLight Light, Vector3 Direction);

/// <summary>One layer of a sun's shadow maps.</summary>
/// <param name="WorldToClip">That of the view that drew it.</param>
/// <param name="TexelSize">The metres that a texel covers.</param>
public readonly record struct ShadowCascade(Matrix4x4 WorldToClip, float TexelSize)
{
    /// <summary>The cascades of each sun.</summary>
    public const int PerSun = 3;
}
