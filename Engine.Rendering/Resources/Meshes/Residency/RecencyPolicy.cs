using System.Runtime.InteropServices;

namespace Engine.Rendering;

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
