using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>A mesh as shaders see it; <c>Mesh</c> in <c>engine/scene.glsl</c>.</summary>
/// <param name="UseBit">The bit that culling sets when it wants more than the coarsest level, or -1 if nobody asks.</param>
internal record struct GpuMesh(BoundingSphere Bounds, int FirstLevel, int LevelCount, int UseBit, int Padding = 0);

/// <summary>Something with a row in the mesh table: a mesh, or one object's deformed copy of it.</summary>
internal interface IMeshRowSource
{
    /// <summary>Fills in its levels, finest first, under the uploader's gate. The table sets <see cref="GpuMesh.FirstLevel"/>.</summary>
    GpuMesh Describe(Span<GpuLevel> levels);
}

/// <summary>Tells shaders where meshes lie in the megabuffer. Objects name a row here, so a mesh can move without touching them.</summary>
internal sealed class MeshTable(Uploader uploader, Megabuffer megabuffer) : IDisposable
{
    private readonly RangeAllocator _levelSpace = new();
    private readonly List<(IMeshRowSource? Source, bool IsStale)> _rows = [];
    private readonly Stack<int> _freeRows = new();
    private readonly List<int> _stale = [];

    public TrackedBuffer<GpuMesh> Meshes { get; } = new(uploader, "meshes");

    public TrackedBuffer<GpuLevel> Levels { get; } = new(uploader, "mesh levels");

    /// <summary>The megabuffer as the table describes it. A loader may already have replaced it with another.</summary>
    public DeviceBuffer Geometry { get; private set; } = megabuffer.Buffer;

    public int Add(IMeshRowSource source)
    {
        if (!_freeRows.TryPop(out var row))
        {
            row = _rows.Count;
            _rows.Add(default);
            Meshes.Reserve(_rows.Count);
        }
        _rows[row] = _rows[row] with { Source = source };
        Invalidate(row);
        return row;
    }

    public void Remove(int row)
    {
        _rows[row] = _rows[row] with { Source = null };
        _freeRows.Push(row);
        Invalidate(row);
    }

    public void Invalidate(int row)
    {
        if (!_rows[row].IsStale)
            _stale.Add(row);
        _rows[row] = _rows[row] with { IsStale = true };
    }

    /// <summary>Rewrites the stale rows. The caller holds the uploader's gate, so that they all describe one megabuffer.</summary>
    public void Refresh()
    {
        if (Geometry != megabuffer.Buffer)
        {
            Geometry = megabuffer.Buffer;
            for (var row = 0; row < _rows.Count; row++)
                Invalidate(row);
        }

        Span<GpuLevel> levels = stackalloc GpuLevel[Mesh.MaxLevels];
        foreach (var row in _stale)
        {
            _rows[row] = _rows[row] with { IsStale = false };
            var (old, mesh) = (Meshes[row], _rows[row].Source?.Describe(levels) ?? default);
            if (old.LevelCount > 0 && old.LevelCount != mesh.LevelCount)
                _levelSpace.Free(old.FirstLevel, old.LevelCount);
            mesh.FirstLevel = old.LevelCount == mesh.LevelCount || mesh.LevelCount == 0
                ? old.FirstLevel
                : _levelSpace.AllocateGrowing(mesh.LevelCount);
            Meshes.Edit(row) = mesh;
            for (var i = 0; i < mesh.LevelCount; i++)
                Levels.Edit(mesh.FirstLevel + i) = levels[i];
        }
        _stale.Clear();
    }

    public void Flush()
    {
        Meshes.Flush();
        Levels.Flush();
    }

    public void Dispose()
    {
        Meshes.Dispose();
        Levels.Dispose();
    }
}
