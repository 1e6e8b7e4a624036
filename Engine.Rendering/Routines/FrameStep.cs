namespace Engine.Rendering;

/// <summary>The names of the default frame's steps, in their order.</summary>
public static class FrameStep
{
    /// <summary><see cref="CullingRoutine"/>.</summary>
    public const string Culling = "culling";

    /// <summary><see cref="ShadowRoutine"/>.</summary>
    public const string Shadows = "shadows";

    /// <summary><see cref="LightRoutine"/>.</summary>
    public const string Lights = "lights";

    /// <summary><see cref="OpaqueRoutine"/>.</summary>
    public const string Opaque = "opaque";

    /// <summary><see cref="SkyRoutine"/>.</summary>
    public const string Sky = "sky";

    /// <summary><see cref="BlendedRoutine"/>.</summary>
    public const string Blended = "blended";

    /// <summary><see cref="Rendering.DebugLines"/>.</summary>
    public const string DebugLines = "debug lines";

    /// <summary><see cref="ResolveRoutine"/>. A routine that samples the view's colour or depth goes after it.</summary>
    public const string Resolve = "resolve";

    /// <summary><see cref="BloomRoutine"/>.</summary>
    public const string Bloom = "bloom";

    /// <summary><see cref="ToneMappingRoutine"/>.</summary>
    public const string ToneMapping = "tone mapping";
}
