using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>All that must be the same within one multi-draw.</summary>
/// <param name="Textures">All zero under the Bindless profile.</param>
internal readonly record struct DrawState(ObjectArchetype Archetype, Topology Topology, bool IsMirrored, TextureSlots Textures);

/// <summary>The batches of one <see cref="DrawState"/>, whose draws lie side by side.</summary>
internal sealed class DrawGroup(int index)
{
    public int Index => index;

    public DrawState State { get; set; }

    /// <summary>Under Bound, the set that it was last drawn with, until any texture changes.</summary>
    public ResourceSet? TextureSet { get; set; }

    /// <summary>The radius of the largest mesh that it has had.</summary>
    public float LargestRadius { get; set; }

    public RangeAllocator Draws { get; } = new();
}

/// <summary>Consecutive draws of one group. They include the gaps that removed batches left, which draw nothing.</summary>
internal readonly record struct DrawRun(DrawGroup Group, int First, int Count);

/// <summary>A batch as culling sees it: the objects of one mesh in one group, with a draw for each level of detail.</summary>
/// <param name="DrawCount">Zero in a row that is not in use.</param>
internal readonly record struct GpuBatch(int Mesh, int Group, int FirstDraw, int DrawCount);

/// <param name="Key">The engine's bits of the material key.</param>
/// <param name="IsRestless">Whether its shadows can change while its objects do not, as a material's shader may make them.</param>
internal readonly record struct GpuGroup(int FirstDraw, uint Key, uint IsTriangles, uint IsRestless);

/// <summary>Keeps a batch for each pairing of draw state and mesh that has objects, and lays their draws out.</summary>
internal sealed class BatchTable(Uploader uploader, FrameClock clock) : IDisposable
{
    // Groups that share a pipeline are neighbours, so that a pass that binds no textures can draw them all at once.
    // Among those, the ground and other backdrops come last, when much of them fails the depth test and is never shaded.
    private static readonly Comparison<DrawGroup> ByPipeline = (a, b) =>
        (a.State.Archetype.Order, (int)a.State.Topology, a.State.IsMirrored, a.LargestRadius, a.Index)
            .CompareTo((b.State.Archetype.Order, (int)b.State.Topology, b.State.IsMirrored, b.LargestRadius, b.Index));

    private readonly Dictionary<DrawState, DrawGroup> _groupByState = [];
    private readonly List<DrawGroup> _allGroups = [];
    private readonly Stack<DrawGroup> _spareGroups = new();
    private readonly List<DrawGroup> _ordered = [];
    private readonly Dictionary<(int Group, int Mesh), int> _batchByKey = [];
    private readonly List<int> _objectCounts = [];
    private readonly Stack<int> _freeBatches = new();
    private readonly Dictionary<MaterialLayout, bool> _movesVertices = [];
    private readonly DirtyFlag _layout = new(clock);

    public TrackedBuffer<GpuBatch> Batches { get; } = new(uploader, "batches");

    public TrackedBuffer<GpuGroup> Groups { get; } = new(uploader, "draw groups");

    /// <summary>One for each group, in the order of their draws, as of the last <see cref="Flush"/>.</summary>
    public List<DrawRun> Runs { get; } = [];

    public int DrawCount { get; private set; }

    public bool HasRestlessCasters { get; private set; }

    /// <summary>Counts the reloads that gave a material a vertex function, or took it away.</summary>
    public int RestlessVersion { get; private set; }

    /// <summary>The batches that have objects.</summary>
    public int Count => _batchByKey.Count;

    public DrawGroup GroupOf(int batch) => _allGroups[Batches[batch].Group];

    /// <summary>Counts an object into its batch, and gives the batch.</summary>
    public int Join(in DrawState state, MeshEntry mesh)
    {
        ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(_groupByState, state, out _);
        if (group is null)
        {
            if (!_spareGroups.TryPop(out group))
                _allGroups.Add(group = new DrawGroup(_allGroups.Count));
            (group.State, group.TextureSet, group.LargestRadius) = (state, null, 0);
        }

        ref var batch = ref CollectionsMarshal.GetValueRefOrAddDefault(_batchByKey, (group.Index, mesh.Row), out var exists);
        if (!exists)
        {
            if (!_freeBatches.TryPop(out batch))
            {
                batch = _objectCounts.Count;
                _objectCounts.Add(0);
            }
            group.LargestRadius = MathF.Max(group.LargestRadius, mesh.Bounds.Radius);
            var drawCount = mesh.Contents.MaxLevelCount;
            Batches.Edit(batch) = new GpuBatch(mesh.Row, group.Index, group.Draws.AllocateGrowing(drawCount), drawCount);
            _layout.Mark();
        }
        _objectCounts[batch]++;
        return batch;
    }

    public void Leave(int batch)
    {
        if (--_objectCounts[batch] > 0)
            return;
        var (row, group) = (Batches[batch], GroupOf(batch));
        Batches.Edit(batch) = default;
        _batchByKey.Remove((row.Group, row.Mesh));
        _freeBatches.Push(batch);
        group.Draws.Free(row.FirstDraw, row.DrawCount);
        if (group.Draws.Used == 0)
        {
            _groupByState.Remove(group.State);
            _spareGroups.Push(group);
        }
        _layout.Mark();
    }

    public void ForgetTextureSets() => _allGroups.ForEach(group => group.TextureSet = null);

    public void Flush()
    {
        foreach (var (material, movesVertices) in _movesVertices)
        {
            if (material.MovesVertices == movesVertices)
                continue;
            RestlessVersion++;
            _layout.Mark();
        }

        if (_layout.IsDirty)
            LayOut();
        Batches.Flush();
        Groups.Flush();
    }

    public void Dispose()
    {
        Batches.Dispose();
        Groups.Dispose();
    }

    // Batches count their draws from their group's first, so this costs no more than recording the groups does.
    private void LayOut()
    {
        _ordered.Clear();
        _ordered.AddRange(_groupByState.Values);
        _ordered.Sort(ByPipeline);
        Groups.Reserve(_allGroups.Count);
        Runs.Clear();
        _movesVertices.Clear();
        (DrawCount, HasRestlessCasters) = (0, false);
        foreach (var group in _ordered)
        {
            Runs.Add(new DrawRun(group, DrawCount, (int)group.Draws.End));
            DrawCount += Runs[^1].Count;
            var (key, material) = (group.State.Archetype.Key, group.State.Archetype.Material.Layout);
            _movesVertices.TryAdd(material, material.MovesVertices);
            var isRestless = _movesVertices[material] || (key & MaterialKey.Cutout) != 0;
            HasRestlessCasters |= isRestless && (key & (MaterialKey.Blended | MaterialKey.NoShadow)) == 0;
            var row = new GpuGroup(Runs[^1].First, (uint)key, group.State.Topology == Topology.Triangles ? 1u : 0, isRestless ? 1u : 0);
            if (Groups[group.Index] != row)
                Groups.Edit(group.Index) = row;
        }
        _layout.Clear();
    }
}
