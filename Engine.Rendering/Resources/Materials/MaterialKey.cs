namespace Engine.Rendering;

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
