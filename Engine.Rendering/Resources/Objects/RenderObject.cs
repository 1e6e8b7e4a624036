namespace Engine.Rendering;

/// <summary>A mesh and a material at a place. The renderer keeps all that it names alive for as long as the object lives.</summary>
/// <param name="Mesh">Its shape.</param>
/// <param name="Material">Its surface.</param>
public readonly record struct RenderObject(MeshHandle Mesh, MaterialHandle Material)
{
    /// <summary>From the mesh's space to the world, in metres. An object whose transform is not finite is not drawn.</summary>
    public Matrix4x4 Transform { get; init; } = Matrix4x4.Identity;

    /// <summary>The pose of a skinned mesh. With the default, the mesh is drawn as it was built.</summary>
    public SkeletonHandle Skeleton { get; init; }

    /// <summary>Only cameras that share a layer with it draw it, or its shadow.</summary>
    public Layers Layers { get; init; } = Layers.Default;

    /// <summary>Four floats for its material's shader to read as <c>objectData</c>.</summary>
    public Vector4 Data { get; init; }
}

/// <summary>A set of 32 layers. As a component, it says which an entity is on; without it, an entity is on layer 0.</summary>
/// <param name="Mask">A bit for each layer.</param>
public readonly record struct Layers(uint Mask)
{
    /// <summary>No layer: what is on none is hidden.</summary>
    public static Layers None => default;

    /// <summary>Layer 0.</summary>
    public static Layers Default => new(1);

    /// <summary>Every layer.</summary>
    public static Layers All => new(uint.MaxValue);

    /// <summary>The layers of both.</summary>
    public static Layers operator |(Layers left, Layers right) => new(left.Mask | right.Mask);

    /// <summary>All other layers.</summary>
    public static Layers operator ~(Layers layers) => new(~layers.Mask);

    /// <summary>One layer, from 0 to 31.</summary>
    public static Layers Only(int layer) => (uint)layer < 32 ? new(1u << layer) : throw new ArgumentOutOfRangeException(nameof(layer), "Layers go from 0 to 31.");
}
