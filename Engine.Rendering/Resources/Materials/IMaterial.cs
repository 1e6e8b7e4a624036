using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// A struct that describes a surface. Its fields, in order, must match <c>struct Material</c> in its shader. They may be
/// <c>float</c>, <c>int</c>, <c>uint</c>, <c>bool</c>, enums, vectors, <see cref="Matrix3x2"/>, <see cref="Matrix4x4"/>,
/// and up to 12 texture handles.
/// </summary>
public interface IMaterial
{
    /// <summary>The material's <c>.material.glsl</c> file.</summary>
    static abstract Shader Shader { get; }

    /// <summary>How objects with this material are drawn. Each distinct key of a type has its own pipelines.</summary>
    MaterialKey Key { get; }
}
