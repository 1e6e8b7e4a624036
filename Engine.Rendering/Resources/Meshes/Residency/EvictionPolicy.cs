using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>
/// Decides which meshes on demand give up their finer levels. Each renderer needs its own, and calls it on the thread that draws.
/// </summary>
public abstract class EvictionPolicy
{
    /// <summary>No mesh is loaded that would take the bytes in the megabuffer past this. Pinned meshes count too.</summary>
    public virtual long BudgetBytes => long.MaxValue;

    /// <summary>Evicts a mesh that has not been used for this many frames. This is the default.</summary>
    public static EvictionPolicy LeastRecentlyUsed(int frames = 60)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frames);
        return new RecencyPolicy(frames, long.MaxValue);
    }

    /// <summary>Keeps every mesh until the budget is reached, and then evicts those that were used longest ago.</summary>
    public static EvictionPolicy Budget(long bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bytes);
        return new RecencyPolicy(long.MaxValue, bytes);
    }

    /// <summary>Keeps every mesh until the budget is reached, and then evicts those that were used least often.</summary>
    /// <param name="halfLifeFrames">After this many frames a use counts half, so that old favourites do leave in the end.</param>
    public static EvictionPolicy LeastFrequentlyUsed(long budgetBytes, int halfLifeFrames = 600)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(budgetBytes);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(halfLifeFrames);
        return new FrequencyPolicy(budgetBytes, halfLifeFrames);
    }

    /// <summary>Culling wanted more of a mesh than its coarsest level. Told once a frame, and once more when the mesh is loaded.</summary>
    /// <param name="isResident">Only a mesh that was last reported as resident can be chosen.</param>
    public abstract void OnUsed(MeshHandle mesh, long frame, bool isResident);

    /// <summary>A mesh on demand was removed or replaced.</summary>
    public abstract void OnRemoved(MeshHandle mesh);

    /// <summary>Names a resident mesh to evict, and no longer counts it as resident. Asked each frame until it has none.</summary>
    /// <param name="needsRoom">True when a mesh that is wanted does not fit in the budget.</param>
    public abstract bool TryChoose(long frame, bool needsRoom, out MeshHandle victim);
}

internal sealed class RecencyPolicy(long maxAge, long budgetBytes) : EvictionPolicy
{
    private readonly LinkedList<(MeshHandle Mesh, long Frame)> _oldestFirst = new();
    private readonly Dictionary<MeshHandle, LinkedListNode<(MeshHandle Mesh, long Frame)>> _nodes = [];

    public override long BudgetBytes => budgetBytes;

    public override void OnUsed(MeshHandle mesh, long frame, bool isResident)
    {
        if (!isResident)
            return;
        var node = CollectionsMarshal.GetValueRefOrAddDefault(_nodes, mesh, out var known) ??= new(default);
        if (known)
            _oldestFirst.Remove(node);
        node.Value = (mesh, frame);
        _oldestFirst.AddLast(node);
    }

    public override void OnRemoved(MeshHandle mesh)
    {
        if (_nodes.Remove(mesh, out var node))
            _oldestFirst.Remove(node);
    }

    public override bool TryChoose(long frame, bool needsRoom, out MeshHandle victim)
    {
        // Never one that is in use: it would only come back and push out another.
        (victim, var lastUsed) = _oldestFirst.First?.Value ?? (default, frame);
        if (frame - lastUsed < (needsRoom ? 1 : maxAge))
            return false;
        OnRemoved(victim);
        return true;
    }
}

internal sealed class FrequencyPolicy(long budgetBytes, int halfLife) : EvictionPolicy
{
    // Uses outlast an eviction, so that a mesh that keeps coming back earns its place.
    private readonly Dictionary<MeshHandle, (double Score, long Frame, bool IsResident)> _uses = [];
    private readonly PriorityQueue<MeshHandle, double> _candidates = new();
    private long _rankedFrame = -1;

    public override long BudgetBytes => budgetBytes;

    public override void OnUsed(MeshHandle mesh, long frame, bool isResident)
    {
        ref var use = ref CollectionsMarshal.GetValueRefOrAddDefault(_uses, mesh, out var known);
        use = (known && use.Frame == frame ? use.Score : Faded(use.Score, frame - use.Frame) + 1, frame, isResident);
    }

    public override void OnRemoved(MeshHandle mesh) => _uses.Remove(mesh);

    public override bool TryChoose(long frame, bool needsRoom, out MeshHandle victim)
    {
        victim = default;
        if (!needsRoom)
            return false;
        if (_rankedFrame != frame)
            Rank(frame);
        while (_candidates.TryDequeue(out victim, out _))
        {
            if (_uses.TryGetValue(victim, out var use) && use.Frame < frame)
            {
                _uses[victim] = use with { IsResident = false };
                return true;
            }
        }
        return false;
    }

    private double Faded(double score, long frames) => score * Math.Pow(0.5, (double)frames / halfLife);

    private void Rank(long frame)
    {
        _rankedFrame = frame;
        _candidates.Clear();
        foreach (var (mesh, use) in _uses)
        {
            if (use.IsResident)
                _candidates.Enqueue(mesh, Faded(use.Score, frame - use.Frame));
        }
    }
}
