namespace Engine.Rendering;

/// <summary>A light that shines all around from its transform's position, whatever the scale. Also a component.</summary>
public record struct PointLight()
{
    /// <summary>Linear.</summary>
    public Vector3 Color { get; set; } = Vector3.One;

    /// <summary>In candela: the lux that it gives at one metre. They fall with the square of the distance.</summary>
    public float Intensity { get; set; } = 10;

    /// <summary>The metres at which it has faded to nothing. A light costs only where it reaches, so set this if there are many.</summary>
    public float Range { get; set; } = float.PositiveInfinity;

    /// <summary>Whether it casts shadows, which takes six of a view's 48 shadow maps. The lights nearest the camera get them.</summary>
    public bool CastsShadows { get; set; }

    /// <summary>
    /// The side of each shadow map in texels, from 32 to 8,192. Point and spot lights share the largest that any asks for.
    /// </summary>
    public int ShadowMapSize { get; set; } = 512;

    internal readonly string? Problem() =>
        Range > 0 ? LightRules.Problem(Color, Intensity, CastsShadows, ShadowMapSize) : $"Its range is {Range}, and must be above zero.";
}

/// <summary>A light that shines in a cone down its transform's -Z, whatever the scale. Also a component.</summary>
public record struct SpotLight()
{
    /// <inheritdoc cref="PointLight.Color"/>
    public Vector3 Color { get; set; } = Vector3.One;

    /// <inheritdoc cref="PointLight.Intensity"/>
    public float Intensity { get; set; } = 30;

    /// <inheritdoc cref="PointLight.Range"/>
    public float Range { get; set; } = float.PositiveInfinity;

    /// <summary>Radians from the axis to where it begins to fade.</summary>
    public float InnerAngle { get; set; }

    /// <summary>Radians from the axis to the cone's edge, up to a right angle.</summary>
    public float OuterAngle { get; set; } = MathF.PI / 4;

    /// <summary>Whether it casts shadows. That takes one shadow map, or six if <see cref="OuterAngle"/> is over 60 degrees.</summary>
    public bool CastsShadows { get; set; }

    /// <inheritdoc cref="PointLight.ShadowMapSize"/>
    public int ShadowMapSize { get; set; } = 512;

    internal readonly PointLight Source =>
        new() { Color = Color, Intensity = Intensity, Range = Range, CastsShadows = CastsShadows, ShadowMapSize = ShadowMapSize };

    internal readonly string? Problem() => InnerAngle >= 0 && InnerAngle <= OuterAngle && OuterAngle is > 0 and < MathF.PI / 2 + 1e-4f
        ? Source.Problem()
        : $"Its angles are {InnerAngle} and {OuterAngle}; they must rise from 0 to at most pi / 2 radians.";
}

/// <summary>A point or spot light in this frame.</summary>
/// <param name="Light">The settings that both kinds have.</param>
/// <param name="Position">In the world.</param>
/// <param name="Direction">The unit vector along a spot light's axis; zero for a point light.</param>
/// <param name="InnerAngle">As in <see cref="SpotLight"/>.</param>
/// <param name="OuterAngle">As in <see cref="SpotLight"/>; pi for a point light.</param>
public readonly record struct LocalLight(PointLight Light, Vector3 Position, Vector3 Direction, float InnerAngle, float OuterAngle)
{
    internal const int MaxCount = 16_384;
}
