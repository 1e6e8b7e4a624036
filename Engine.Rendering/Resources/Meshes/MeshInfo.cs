namespace Engine.Rendering;

/// <summary>What is known of a mesh as soon as it is added. For one with a source, the counts are those of its coarsest level.</summary>
public readonly record struct MeshInfo
{
    /// <summary>At full detail.</summary>
    public int VertexCount { get; internal init; }

    /// <summary>At full detail.</summary>
    public int IndexCount { get; internal init; }

    /// <summary>Levels of detail, the full one included.</summary>
    public int LevelCount { get; internal init; }

    /// <summary>The joints that a skeleton needs for it; 0 if it is not skinned.</summary>
    public int JointCount { get; internal init; }

    /// <summary>In the mesh's own space.</summary>
    public BoundingSphere Bounds { get; internal init; }

    /// <summary>What all its levels take in the megabuffer.</summary>
    public long SizeInBytes { get; internal init; }
}
