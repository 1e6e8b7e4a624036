using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Loads the finer levels of meshes on demand as culling asks for them, and evicts them as the policy says.</summary>
/// <param name="describe">Names a mesh, and the line that added it.</param>
internal sealed class Residency(
    EvictionPolicy policy, Megabuffer megabuffer, MeshTable table, Uploader uploader, Retirement retirement, Func<int, string> describe)
{
    /// <summary>Bounds the meshes that wait in managed memory, and the work of one frame after a camera cut.</summary>
    private const int MaxLoadsAtOnce = 64;

    private readonly Dictionary<int, MeshEntry> _onDemand = [];
    private readonly Dictionary<MeshEntry, (Task<Mesh> Task, long LastWanted)> _loads = [];
    private readonly List<MeshEntry> _wanted = [];
    private int _askedThisFrame;

    // Bytes that meshes earlier in this frame's list are waiting to take.
    private long _promised;

    /// <summary>The number of bits that culling may set; zero while there is nothing to ask about.</summary>
    public int UseBitCount { get; private set; }

    public long TotalBytes { get; private set; }

    public long Evictions { get; private set; }

    public long Loads { get; private set; }

    private long Budget => Math.Min(policy.BudgetBytes, uploader.Device.Limits.MaxStorageBufferBytes);

    /// <summary>What the budget will have left once the frames in flight have let go of what was evicted.</summary>
    private long Room => Budget - (megabuffer.Used - retirement.RangeBytes) - _promised;

    public void Add(MeshEntry mesh)
    {
        TotalBytes += mesh.TotalBytes;
        if (mesh.Contents.Source is null)
            return;
        _onDemand.Add(mesh.Index, mesh);
        UseBitCount = Math.Max(UseBitCount, mesh.Index + 1);
    }

    public void Remove(MeshEntry mesh)
    {
        TotalBytes -= mesh.TotalBytes;
        if (!_onDemand.Remove(mesh.Index))
            return;
        DropDetail(mesh);
        _loads.Remove(mesh);
        if (_onDemand.Count == 0)
            UseBitCount = 0;
        policy.OnRemoved(new MeshHandle(mesh.Handle));
    }

    /// <param name="used">A bit for each mesh whose finer levels an earlier frame wanted.</param>
    public void Update(ReadOnlySpan<uint> used, long frame)
    {
        _wanted.Clear();
        for (var word = 0; word < used.Length; word++)
        {
            for (var bits = used[word]; bits != 0; bits &= bits - 1)
            {
                if (!_onDemand.TryGetValue(word * 32 + BitOperations.TrailingZeroCount(bits), out var mesh))
                    continue;
                policy.OnUsed(new MeshHandle(mesh.Handle), frame, mesh.Detail is not null);
                if (mesh is { Detail: null, HasFailed: false })
                    _wanted.Add(mesh);
            }
        }

        // Pinned meshes may have taken room since the last frame.
        (_promised, _askedThisFrame) = (0, 0);
        while (TryEvict(frame, needsRoom: Room < 0))
        {
        }
        foreach (var mesh in _wanted)
            Load(mesh, frame);
        foreach (var (mesh, load) in _loads)
        {
            if (load.LastWanted < frame && load.Task.IsCompleted)
                _loads.Remove(mesh);
        }
    }

    private bool TryEvict(long frame, bool needsRoom)
    {
        // A policy that names a mesh with nothing to give would otherwise be asked for ever.
        if (!policy.TryChoose(frame, needsRoom, out var victim)
            || _onDemand.GetValueOrDefault(victim.Id.Index) is not { Detail: not null } mesh || mesh.Handle != victim.Id)
            return false;
        DropDetail(mesh);
        Evictions++;
        return true;
    }

    private void DropDetail(MeshEntry mesh)
    {
        retirement.Retire(mesh.Detail?.Range);
        mesh.Detail = null;
        table.Invalidate(mesh.Row);
    }

    private bool TryMakeRoom(long size, long frame)
    {
        while (Room < size)
        {
            if (size > Budget || !TryEvict(frame, needsRoom: true))
                return false;
        }
        return true;
    }

    private void Load(MeshEntry mesh, long frame)
    {
        // Zero until its source has answered once. After that, a mesh that cannot fit is not asked for, and keeps no other waiting.
        var size = mesh.TotalBytes - mesh.Contents.Pinned.Size;
        if (!_loads.TryGetValue(mesh, out var load))
        {
            if (Math.Max(_loads.Count, _askedThisFrame) >= MaxLoadsAtOnce || !TryMakeRoom(size, frame))
                return;
            load.Task = Ask(mesh.Contents.Source!);
            _askedThisFrame++;
        }
        _loads[mesh] = (load.Task, frame);
        if (!load.Task.IsCompleted)
            _promised += size;
        else if (FinerLevels(mesh, load.Task) is { } levels)
            Upload(mesh, levels, frame);
    }

    private void Upload(MeshEntry mesh, MeshLevel[] levels, long frame)
    {
        var size = MeshGeometry.SizeOf(levels);
        TotalBytes += mesh.Contents.Pinned.Size + size - mesh.TotalBytes;
        mesh.TotalBytes = mesh.Contents.Pinned.Size + size;
        if (!TryMakeRoom(size, frame))
        {
            _loads.Remove(mesh);
            return;
        }
        if (megabuffer.Used + size > Budget)
        {
            _promised += size;
            return;
        }

        try
        {
            mesh.Detail = MeshGeometry.Upload(levels, megabuffer, uploader, "a mesh on demand");
        }
        catch (GraphicsException full) when (full is OutOfDeviceMemoryException or LimitExceededException)
        {
            // The coarsest level still draws, and a later frame tries again with one mesh fewer.
            TryEvict(frame, needsRoom: true);
            return;
        }
        _loads.Remove(mesh);
        table.Invalidate(mesh.Row);
        Loads++;
        policy.OnUsed(new MeshHandle(mesh.Handle), frame, isResident: true);
    }

    // As an async method, it turns a source that throws at once into a failed task like any other.
    private static async Task<Mesh> Ask(Func<ValueTask<Mesh>> source) => await source().ConfigureAwait(false);

    private MeshLevel[]? FinerLevels(MeshEntry mesh, Task<Mesh> load)
    {
        var fault = !load.IsCompletedSuccessfully ? load.Exception?.InnerException?.Message ?? "It was cancelled."
            : load.Result is null ? "It gave null."
            : load.Result.Indices.IsEmpty ? "It gave an empty mesh."
            : load.Result.Topology != mesh.Contents.Topology ? $"It gave {load.Result.Topology}, not {mesh.Contents.Topology}."
            : null;
        if (fault is null)
        {
            var coarsestError = mesh.Contents.Pinned.Levels[0].Error;
            return [.. MeshGeometry.LevelsOf(load.Result!).Where(level => level.Error < coarsestError).Take(Mesh.MaxLevels - 1)];
        }
        uploader.Device.Logger.Fail($"The source of {describe(mesh.Index)}, failed: {fault} The mesh stays at its coarsest level.");
        mesh.HasFailed = true;
        _loads.Remove(mesh);
        return null;
    }
}
