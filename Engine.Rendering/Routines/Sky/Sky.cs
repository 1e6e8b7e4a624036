namespace Engine.Rendering;

/// <summary>
/// What surrounds the scene: it is the background, and lights all that is lit. Colours are linear, in nits. The default is a clear day.
/// </summary>
public sealed record Sky
{
    /// <summary>Straight up.</summary>
    public Vector3 Zenith { get; init; } = new(0.16f, 0.34f, 0.78f);

    /// <summary>At eye level. Fog has this colour.</summary>
    public Vector3 Horizon { get; init; } = new(0.70f, 0.80f, 0.92f);

    /// <summary>Straight down.</summary>
    public Vector3 Ground { get; init; } = new(0.30f, 0.28f, 0.25f);

    /// <summary>How strongly the sky lights surfaces: 1 as it appears, 0 not at all.</summary>
    public float Ambient { get; init; } = 0.7f;

    /// <summary>Multiplies the colours or the picture, wherever they show.</summary>
    public float Brightness { get; init; } = 1;

    /// <summary>Lit surfaces fade into the horizon: over 1 / density metres, by about two thirds.</summary>
    public float FogDensity { get; init; }

    /// <summary>Whether directional lights show as discs. A picture shows none: it has its own sun.</summary>
    public bool ShowsSuns { get; init; } = true;

    /// <summary>A picture that takes the place of the colours, as background and as light, until it is removed. It needs mips.</summary>
    public CubeTextureHandle Cube { get; init; }

    /// <summary>As <see cref="Cube"/>, where there is none: an equirectangular picture, whose middle lies towards -Z.</summary>
    public TextureHandle Panorama { get; init; }

    /// <summary>A background of one colour that lights nothing.</summary>
    public static Sky Solid(Vector3 color) => new() { Zenith = color, Horizon = color, Ground = color, Ambient = 0, ShowsSuns = false };

    internal void Validate()
    {
        var least = Vector3.Min(Vector3.Min(Zenith, Horizon), Vector3.Min(Ground, new Vector3(Ambient, FogDensity, Brightness)));
        if (!float.IsFinite(Vector3.Sum(Zenith + Horizon + Ground) + Ambient + FogDensity + Brightness)
            || Vector3.LessThanAny(least, Vector3.Zero))
            throw new ArgumentException($"A sky's numbers must be finite and not negative: {this}.");
    }
}
