using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>All that the renderer keeps of a mesh, made on the thread that adds it.</summary>
/// <param name="Pinned">Every level; for a mesh on demand, the coarsest alone.</param>
internal sealed record MeshContents(MeshInfo Info, Topology Topology, MeshGeometry Pinned)
{
    /// <summary>Gives the full mesh; null if it is pinned.</summary>
    public Func<ValueTask<Mesh>>? Source { get; init; }

    /// <summary>Null unless it has joints or morph targets.</summary>
    public Deformation? Deformation { get; init; }

    /// <summary>How far the bounds reach past the vertices, also after an update in place.</summary>
    public float BoundsPadding { get; init; }

    /// <summary>Around the mesh as it was built.</summary>
    public MeshBox? Box { get; init; }

    /// <summary>Set from any thread once positions have been updated in place, after which only the sphere holds them.</summary>
    public bool HasLeftBox { get; set; }

    /// <summary>The draws that each batch of it needs. How many levels a source has is not known until it is asked.</summary>
    public int MaxLevelCount => Source is null ? Pinned.Levels.Length : Mesh.MaxLevels;

    public static MeshContents Pin(Mesh mesh, Megabuffer megabuffer, Uploader uploader, string what)
    {
        var deformation = Deformation.Of(mesh);
        var geometry = MeshGeometry.Upload(MeshGeometry.LevelsOf(mesh), megabuffer, uploader, what);
        return new MeshContents(Describe(mesh, geometry.Size), mesh.Topology, geometry)
        {
            Deformation = deformation,
            Box = MeshBox.Around(mesh, mesh.BoundsPadding),
            BoundsPadding = mesh.BoundsPadding,
        };
    }

    /// <param name="full">The mesh that the source gives, where it is at hand.</param>
    public static MeshContents OnDemand(
        MeshLevel coarsest, Mesh? full, Func<ValueTask<Mesh>> source, Megabuffer megabuffer, Uploader uploader, string what)
    {
        if (coarsest.Mesh.JointCount > 0 || !coarsest.Mesh.MorphTargets.IsEmpty)
            throw new ArgumentException($"A morphed or skinned mesh cannot be on demand: add {what} with AddMesh.");
        if (!float.IsFinite(coarsest.Error) || coarsest.Error <= 0)
            throw new ArgumentException($"The coarsest level of {what} needs an error above zero, not {coarsest.Error}.");
        var geometry = MeshGeometry.Upload([coarsest], megabuffer, uploader, what);
        var bounds = coarsest.Mesh.Bounds with { Radius = coarsest.Mesh.Bounds.Radius + coarsest.Error };
        var info = full is null
            ? Describe(coarsest.Mesh, geometry.Size) with { Bounds = bounds, LevelCount = 1 }
            : Describe(full, MeshGeometry.SizeOf(MeshGeometry.LevelsOf(full)));
        var box = full is null
            ? MeshBox.Around(coarsest.Mesh, coarsest.Mesh.BoundsPadding + coarsest.Error)
            : MeshBox.Around(full, full.BoundsPadding);
        return new MeshContents(info, coarsest.Mesh.Topology, geometry) { Source = source, Box = box };
    }

    /// <summary>Checks an update in place, and gives its offset in the mesh's range.</summary>
    public long CheckUpdate<T>(MeshPart part, int first, ReadOnlySpan<T> values, int level) where T : unmanaged
    {
        if (Source is not null)
            throw new InvalidOperationException(
                "A mesh on demand cannot be updated in part: its next load would undo that. Replace all of it.");
        if (Deformation is not null
            && part is MeshPart.Positions or MeshPart.Normals or MeshPart.Tangents or MeshPart.Joints or MeshPart.Weights)
            throw new InvalidOperationException(
                $"The {part} of a morphed or skinned mesh go into all of its poses. Replace all of the mesh.");
        if ((uint)level >= Pinned.Levels.Length || !Enum.IsDefined(part) || Pinned.Levels[level].Offsets[(int)part] == PartOffsets.Absent)
            throw new ArgumentException($"The mesh has no {part} at level {level}.", nameof(part));
        if (typeof(T) != MeshGeometry.ElementType(part))
            throw new ArgumentException($"{part} are of type {MeshGeometry.ElementType(part).Name}, not {typeof(T).Name}.", nameof(values));
        var count = part == MeshPart.Indices ? Pinned.Levels[level].IndexCount : Pinned.VertexCounts[level];
        if (first < 0 || values.Length > count - first)
            throw new ArgumentOutOfRangeException(nameof(first),
                $"{values.Length} elements from {first} do not fit in the mesh's {count} {part}.");

        if (part == MeshPart.Indices)
        {
            if (MemoryMarshal.Cast<T, uint>(values).IndexOfAnyExceptInRange(0u, (uint)Pinned.VertexCounts[level] - 1) is >= 0 and var bad)
                throw new ArgumentException($"Index {bad} is past the mesh's {Pinned.VertexCounts[level]} vertices.", nameof(values));
        }
        else if (part != MeshPart.Joints)
        {
            foreach (var number in MemoryMarshal.Cast<T, float>(values))
            {
                if (!float.IsFinite(number))
                    throw new ArgumentException($"The {part} hold {number}; all must be finite.", nameof(values));
            }
        }
        return Pinned.Levels[level].Offsets[(int)part] * 4L + (long)first * Unsafe.SizeOf<T>();
    }

    private static MeshInfo Describe(Mesh mesh, long size) => new()
    {
        VertexCount = mesh.VertexCount,
        IndexCount = mesh.Indices.Length,
        LevelCount = mesh.CoarserLevels.Length + 1,
        JointCount = mesh.JointCount,
        Bounds = mesh.Bounds,
        SizeInBytes = size,
    };
}
