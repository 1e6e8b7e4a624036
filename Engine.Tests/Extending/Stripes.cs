using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Extending;

internal record struct Stripes(Vector3 Color, float Count, TextureHandle Picture) : IMaterial
{
    public static Shader Shader { get; } = Shader.Embedded(typeof(Stripes), "stripes.material.glsl");

    public readonly MaterialKey Key => MaterialKey.None;
}
