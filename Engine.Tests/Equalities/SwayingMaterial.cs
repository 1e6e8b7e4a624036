using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Equalities;

/// <summary>A user's material, with both kinds of texture, <see cref="ObjectData"/> and a vertex function that follows the time.</summary>
internal record struct SwayingMaterial(Vector3 Color, TextureHandle Picture, CubeTextureHandle Surroundings) : IMaterial
{
    /// <summary>How far it moves a vertex, which every mesh's bounds must allow for.</summary>
    public const float Reach = 0.2f;

    public static Shader Shader { get; } = Shader.Embedded(typeof(SwayingMaterial), "swaying.material.glsl");

    public readonly MaterialKey Key => MaterialKey.None;
}
