using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Where each part of a level starts, in 32-bit words, by <see cref="MeshPart"/>.</summary>
[InlineArray(Length)]
internal struct PartOffsets
{
    public const int Length = (int)MeshPart.Indices + 1;
    public const uint Absent = uint.MaxValue;

    private uint _first;
}

/// <summary>A level of detail as shaders see it; <c>Level</c> in <c>engine/scene.glsl</c>.</summary>
internal struct GpuLevel
{
    public PartOffsets Offsets;
    public int IndexCount;
    public float Error;
}

/// <summary>Levels of detail that share one allocation in the megabuffer, in which each of their parts has a range.</summary>
internal sealed class MeshGeometry
{
    private readonly GpuLevel[] _levels;
    private readonly long[]? _morphStarts;

    private MeshGeometry(ReadOnlySpan<MeshLevel> levels)
    {
        _levels = new GpuLevel[levels.Length];
        VertexCounts = new int[levels.Length];
        for (var i = 0; i < levels.Length; i++)
        {
            var (mesh, error) = levels[i];
            (VertexCounts[i], _levels[i].IndexCount, _levels[i].Error) = (mesh.VertexCount, mesh.Indices.Length, error);
            for (var part = 0; part < PartOffsets.Length; part++)
            {
                var size = Bytes(mesh, (MeshPart)part).Length;
                _levels[i].Offsets[part] = size == 0 ? PartOffsets.Absent : (uint)(Size / 4);
                Size += size;
            }
            if (!mesh.MorphTargets.IsEmpty)
                (_morphStarts ??= new long[levels.Length])[i] = Size;
            Size += 4 * Deformation.MorphWords(mesh);
        }
    }

    public long Size { get; }

    public int[] VertexCounts { get; }

    /// <summary>Their offsets count from the start of the range.</summary>
    public ReadOnlySpan<GpuLevel> Levels => _levels;

    /// <summary>Null before the upload, and for an empty mesh.</summary>
    public MegabufferRange? Range { get; private set; }

    public static MeshLevel[] LevelsOf(Mesh mesh) => [new MeshLevel(mesh, 0), .. mesh.CoarserLevels];

    public static long SizeOf(ReadOnlySpan<MeshLevel> levels) => new MeshGeometry(levels).Size;

    public static Type ElementType(MeshPart part) => part switch
    {
        MeshPart.Positions or MeshPart.Normals => typeof(Vector3),
        MeshPart.TexCoords or MeshPart.SecondTexCoords => typeof(Vector2),
        MeshPart.Joints => typeof(JointIndices),
        MeshPart.Indices => typeof(uint),
        _ => typeof(Vector4),
    };

    /// <summary>From any thread. Nothing stays allocated if it throws.</summary>
    public static MeshGeometry Upload(ReadOnlySpan<MeshLevel> levels, Megabuffer megabuffer, Uploader uploader, string what)
    {
        var geometry = new MeshGeometry(levels);
        if (geometry.Size == 0)
            return geometry;
        var range = geometry.Range = megabuffer.Allocate(geometry.Size, what);
        try
        {
            for (var i = 0; i < levels.Length; i++)
            {
                for (var part = 0; part < PartOffsets.Length; part++)
                    uploader.Write(range, geometry._levels[i].Offsets[part] * 4L, Bytes(levels[i].Mesh, (MeshPart)part), mayOverlap: false);
                if (geometry._morphStarts is { } starts)
                    uploader.Write(range, starts[i], MemoryMarshal.AsBytes(Deformation.PackMorphs(levels[i].Mesh).AsSpan()),
                        mayOverlap: false);
            }
            return geometry;
        }
        catch
        {
            geometry.Abandon(uploader);
            throw;
        }
    }

    /// <summary>Frees a range that no frame has seen. The copies to it go first, or they could land on its next owner.</summary>
    public void Abandon(Uploader uploader)
    {
        if (Range is null)
            return;
        uploader.Flush();
        Range.Free();
    }

    /// <summary>A level with offsets from the start of the megabuffer. Hold the uploader's gate.</summary>
    public GpuLevel Place(int index)
    {
        var level = _levels[index];
        foreach (ref var offset in level.Offsets)
        {
            if (offset != PartOffsets.Absent)
                offset += (uint)(Range!.Offset / 4);
        }
        return level;
    }

    /// <summary>Where a level's morph targets start, in words after its positions, which holds wherever the range is moved.</summary>
    public uint MorphsOf(int level) =>
        _morphStarts is null ? 0 : (uint)(_morphStarts[level] / 4) - _levels[level].Offsets[(int)MeshPart.Positions];

    private static ReadOnlySpan<byte> Bytes(Mesh mesh, MeshPart part) => part switch
    {
        MeshPart.Positions => MemoryMarshal.AsBytes(mesh.Positions),
        MeshPart.Normals => MemoryMarshal.AsBytes(mesh.Normals),
        MeshPart.Tangents => MemoryMarshal.AsBytes(mesh.Tangents),
        MeshPart.TexCoords => MemoryMarshal.AsBytes(mesh.TexCoords),
        MeshPart.SecondTexCoords => MemoryMarshal.AsBytes(mesh.SecondTexCoords),
        MeshPart.Colors => MemoryMarshal.AsBytes(mesh.Colors),
        MeshPart.Custom => MemoryMarshal.AsBytes(mesh.Custom),
        MeshPart.Joints => MemoryMarshal.AsBytes(mesh.Joints),
        MeshPart.Weights => MemoryMarshal.AsBytes(mesh.Weights),
        _ => MemoryMarshal.AsBytes(mesh.Indices),
    };
}
