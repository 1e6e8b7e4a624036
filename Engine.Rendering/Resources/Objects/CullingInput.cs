namespace Engine.Rendering;

/// <summary>
/// All that culling and drawing know of an object, in one cache line; <c>Object</c> in <c>engine/scene.glsl</c>.
/// A slot with no layers is empty.
/// </summary>
internal struct CullingInput
{
    public const uint MirroredBit = 1u << 31;

    public Affine Transform;

    /// <summary>A row of the mesh table, which has the bounding sphere.</summary>
    public int Mesh;

    /// <summary>A copy of its material's row, so that nothing is looked up on the way to the GPU.</summary>
    public int Material;

    /// <summary>Its batch, and <see cref="MirroredBit"/>.</summary>
    public uint Batch;

    public uint Layers;

    public readonly int BatchIndex => (int)(Batch & ~MirroredBit);
}
