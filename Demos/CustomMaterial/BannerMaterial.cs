using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Demos.CustomMaterial;

/// <summary>Cloth that waves and burns away. The fields match those of <c>struct Material</c> in the shader.</summary>
internal record struct BannerMaterial(Vector3 EmberColor, float WaveHeight) : IMaterial
{
    public static Shader Shader { get; } = Shader.Embedded(typeof(BannerMaterial), "banner.material.glsl");

    public readonly MaterialKey Key => MaterialKey.Cutout | MaterialKey.DoubleSided;
}
