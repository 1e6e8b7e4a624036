using SharpGLTF.Schema2;

namespace Engine.Assets;

/// <summary>Who is whose parent. Nothing here recurses, so a chain of any length is safe.</summary>
internal sealed class NodeTree
{
    public const int NoParent = -1;

    private readonly List<int>[] _children;

    public NodeTree(IReadOnlyList<Node> nodes, Warnings warnings)
    {
        _children = [.. nodes.Select(node => node.VisualChildren.Select(child => child.LogicalIndex).Distinct().ToList())];
        RefuseCycles();
        Parents = [.. nodes.Select(_ => NoParent)];
        for (var parent = 0; parent < nodes.Count; parent++)
        {
            if (_children[parent].RemoveAll(child => Parents[child] != NoParent) > 0)
                warnings.Add($"nodes[{parent}] lists a child that already has a parent. The first parent was kept.");
            foreach (var child in _children[parent])
                Parents[child] = parent;
        }
        ParentsFirst = WithDescendants(Roots);
    }

    public int[] Parents { get; }

    /// <summary>All nodes, each after its parent, and siblings in the file's order.</summary>
    public int[] ParentsFirst { get; }

    public IEnumerable<int> Roots => Enumerable.Range(0, Parents.Length).Where(node => Parents[node] == NoParent);

    /// <summary>These nodes and all below them, each once: exporters list children among a scene's roots.</summary>
    public int[] WithDescendants(IEnumerable<int> roots)
    {
        var seen = new HashSet<int>();
        var found = roots.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count; i++)
            found.AddRange(_children[found[i]].Where(seen.Add));
        return [.. found];
    }

    /// <summary>Takes away nodes that have no parent left. What remains is in a cycle, or below one.</summary>
    private void RefuseCycles()
    {
        var parentCounts = new int[_children.Length];
        foreach (var child in _children.SelectMany(children => children))
            parentCounts[child]++;
        var free = new Queue<int>(Enumerable.Range(0, _children.Length).Where(node => parentCounts[node] == 0));
        while (free.TryDequeue(out var node))
        {
            foreach (var child in _children[node].Where(child => --parentCounts[child] == 0))
                free.Enqueue(child);
        }
        if (Array.FindIndex(parentCounts, count => count > 0) is >= 0 and var stuck)
            throw new InvalidDataException($"Its nodes form a cycle: nodes[{stuck}], or a node above it, is its own descendant.");
    }
}
