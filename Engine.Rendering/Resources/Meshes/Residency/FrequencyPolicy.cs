using System.Runtime.InteropServices;

namespace Engine.Rendering;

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
