namespace Engine.Rendering;

/// <summary>A mesh in a renderer. As a component, it gives an entity its shape.</summary>
public readonly record struct MeshHandle
{
    internal MeshHandle(Handle id) => Id = id;

    internal Handle Id { get; }

    /// <inheritdoc/>
    public override string ToString() => $"Mesh {Id}";
}

/// <summary>A 2D texture in a renderer, for the fields of materials. The default value samples as white.</summary>
public readonly record struct TextureHandle
{
    internal TextureHandle(Handle id) => Id = id;

    internal Handle Id { get; }

    /// <inheritdoc/>
    public override string ToString() => $"Texture {Id}";
}

/// <summary>A cube texture in a renderer, for the sky and the fields of materials. The default value samples as white.</summary>
public readonly record struct CubeTextureHandle
{
    internal CubeTextureHandle(Handle id) => Id = id;

    internal Handle Id { get; }

    /// <inheritdoc/>
    public override string ToString() => $"Cube texture {Id}";
}

/// <summary>A material in a renderer. As a component, it gives an entity its surface.</summary>
public readonly record struct MaterialHandle
{
    internal MaterialHandle(Handle id) => Id = id;

    internal Handle Id { get; }

    /// <inheritdoc/>
    public override string ToString() => $"Material {Id}";
}

/// <summary>A pose in a renderer. As a component, it deforms an entity's skinned mesh.</summary>
public readonly record struct SkeletonHandle
{
    internal SkeletonHandle(Handle id) => Id = id;

    internal Handle Id { get; }

    /// <inheritdoc/>
    public override string ToString() => $"Skeleton {Id}";
}

/// <summary>An object in a renderer: a mesh and a material at a place.</summary>
public readonly record struct ObjectHandle
{
    internal ObjectHandle(Handle id) => Id = id;

    internal Handle Id { get; }

    /// <inheritdoc/>
    public override string ToString() => $"Object {Id}";
}

/// <summary>An index, the renderer that gave it out and the number of times it has been given out, in 64 bits. Zero is no handle.</summary>
internal readonly record struct Handle(ulong Bits)
{
    public const int IndexBits = 24;
    public const int OwnerBits = 12;
    public const ulong IndexMask = (1 << IndexBits) - 1;
    public const uint GenerationMask = (1 << (64 - IndexBits - OwnerBits)) - 1;

    public Handle(int index, int owner, uint generation)
        : this((uint)index | (ulong)owner << IndexBits | (ulong)generation << (IndexBits + OwnerBits))
    {
    }

    public bool IsDefault => Bits == 0;

    public int Index => (int)(Bits & IndexMask);

    public int Owner => (int)(Bits >> IndexBits) & ((1 << OwnerBits) - 1);

    public uint Generation => (uint)(Bits >> (IndexBits + OwnerBits));

    public override string ToString() => IsDefault ? "(default)" : $"{Index}";
}
