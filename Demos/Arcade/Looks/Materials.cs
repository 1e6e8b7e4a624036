using Engine.Hosting;
using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Demos.Arcade;

/// <summary>
/// A beetle's shell. The shader moves its legs, and burns it in and away. Each beetle's data holds only the times at which things
/// happened to it, so nothing is written for it from frame to frame.
/// </summary>
/// <param name="Stride">Radians of the legs' cycle in a second.</param>
internal readonly record struct ShellMaterial(Vector3 Glow, float Stride) : IMaterial
{
    public const float DissolveSeconds = 0.35f;

    private const float Never = 1e9f;

    public static Shader Shader { get; } = Shader.Embedded(typeof(ShellMaterial), "shell.material.glsl");

    public MaterialKey Key => MaterialKey.Cutout;

    public static ObjectData Born(GameTime time, float phase) => new(new Vector4((float)time.Total, -Never, Never, phase));

    public static ObjectData Hit(ObjectData before, GameTime time, bool dies) =>
        new(before.Value with { Y = (float)time.Total, Z = dies ? (float)time.Total + DissolveSeconds : Never });
}

/// <summary>Stone whose seams glow, and flare up as a ring passes. The vertex colours' alpha marks the seams.</summary>
internal readonly record struct TileMaterial(Vector3 Glow, Vector2 RippleCenter, float RippleStart) : IMaterial
{
    public static Shader Shader { get; } = Shader.Embedded(typeof(TileMaterial), "tile.material.glsl");

    public MaterialKey Key => MaterialKey.None;
}
