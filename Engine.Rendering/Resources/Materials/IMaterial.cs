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

/// <summary>
/// Sorts objects into groups that routines can ask for. The low 16 bits are the engine's. The others, from <see cref="Custom"/> up,
/// are the material's own, and its shader can test the whole key at no cost.
/// </summary>
[Flags]
public enum MaterialKey : ulong
{
    /// <summary>Opaque, one-sided, and casting shadows.</summary>
    None = 0,

    /// <summary>Has holes, also in its shadow, where the surface's alpha is under its cutoff.</summary>
    Cutout = 1,

    /// <summary>Blended by its alpha, from far to near, after all that is opaque. It casts no shadow.</summary>
    Blended = 2,

    /// <summary>Back faces are drawn too, and lit as if they faced the other way.</summary>
    DoubleSided = 4,

    /// <summary>Casts no shadow.</summary>
    NoShadow = 8,

    /// <summary>Left out of the built-in passes, for a routine of its own to draw.</summary>
    Manual = 16,

    /// <summary>The first of the material's own bits; shift it left for more.</summary>
    Custom = 1 << 16,
}

/// <summary>What a material's alpha does.</summary>
public enum AlphaMode
{
    /// <summary>Nothing.</summary>
    Opaque = (int)MaterialKey.None,

    /// <summary>See <see cref="MaterialKey.Cutout"/>.</summary>
    Cutout = (int)MaterialKey.Cutout,

    /// <summary>See <see cref="MaterialKey.Blended"/>.</summary>
    Blended = (int)MaterialKey.Blended,
}
