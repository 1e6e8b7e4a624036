namespace Engine.Rendering;

/// <summary>
/// A mesh in a skeleton's pose. It has its own row in the mesh table, which names the mesh's own indices and texture coordinates,
/// but positions, normals and tangents that the skinning pass writes. So culling and drawing know nothing of skinning.
/// </summary>
internal sealed class Skin(SkeletonEntry skeleton, MeshEntry mesh, CallSite site) : IMeshRowSource
{
    private static readonly (MeshPart Part, int Words)[] Deformed =
        [(MeshPart.Positions, 3), (MeshPart.Normals, 3), (MeshPart.Tangents, 4)];

    public SkeletonEntry Skeleton => skeleton;

    public MeshEntry Mesh => mesh;

    /// <summary>Where the first object that needed it was added.</summary>
    public CallSite Site => site;

    /// <summary>Objects with the same mesh and skeleton share one.</summary>
    public int Users { get; set; }

    public int Row { get; set; }

    /// <summary>In the present pose, in the object's space.</summary>
    public BoundingSphere Bounds { get; set; }

    /// <summary>Whether it waits for the next frame's pass.</summary>
    public bool IsStale { get; set; }

    /// <summary>Null until there is memory for it, and for a mesh that nothing deforms. The mesh is then drawn as it was built.</summary>
    public MegabufferRange? Output { get; set; }

    public long OutputBytes
    {
        get
        {
            var (geometry, words) = (mesh.Contents.Pinned, 0L);
            for (var i = 0; i < geometry.Levels.Length && mesh.Contents.Deformation is not null; i++)
            {
                foreach (var (part, size) in Deformed)
                    words += geometry.Levels[i].Offsets[(int)part] == PartOffsets.Absent ? 0 : (long)size * geometry.VertexCounts[i];
            }
            return words * 4;
        }
    }

    public GpuMesh Describe(Span<GpuLevel> levels)
    {
        var description = mesh.Describe(levels);
        if (Output is null)
            return description;
        var next = (uint)(Output.Offset / 4);
        for (var i = 0; i < description.LevelCount; i++)
        {
            foreach (var (part, size) in Deformed)
            {
                if (levels[i].Offsets[(int)part] == PartOffsets.Absent)
                    continue;
                levels[i].Offsets[(int)part] = next;
                next += (uint)(size * mesh.Contents.Pinned.VertexCounts[i]);
            }
        }
        return description with { Bounds = Bounds };
    }
}
