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
