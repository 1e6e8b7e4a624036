using System.Diagnostics;

namespace Engine.Rendering.Gpu;

/// <summary>
/// Hands out ranges of an abstract space, and merges neighbours as they are freed. Free ranges are kept in lists by size class,
/// so both operations take constant time and allocate nothing once warm. Not thread-safe.
/// </summary>
internal sealed class RangeAllocator
{
    private const int None = -1;
    private const int ClassesPerDoubling = 4;
    private const int QuickSearchLength = 8;

    private readonly Dictionary<long, int> _byStart = [];
    private readonly Dictionary<long, int> _byEnd = [];
    private int[] _classHeads = [];
    private Node[] _nodes = new Node[4];
    private int _nodeCount;
    private int _spareNode = None;

    public RangeAllocator(long capacity = 0) => Grow(capacity);

    public long Capacity { get; private set; }

    public long Used { get; private set; }

    public int FreeRangeCount => _byStart.Count;

    /// <summary>The end of the last range in use.</summary>
    public long End => _byEnd.TryGetValue(Capacity, out var tail) ? _nodes[tail].Start : Capacity;

    public static long AlignUp(long value, long alignment) => (value + alignment - 1) / alignment * alignment;

    /// <summary>Fails only if no free range can hold the request.</summary>
    public bool TryAllocate(long size, out long start, long alignment = 1)
    {
        Debug.Assert(size > 0);
        var node = Find(size, alignment, QuickSearchLength);
        if (node == None)
            node = Find(size, alignment, int.MaxValue);
        start = 0;
        if (node == None)
            return false;

        var (freeStart, freeEnd) = (_nodes[node].Start, _nodes[node].End);
        Unlink(node);
        start = AlignUp(freeStart, alignment);
        Link(freeStart, start);
        Link(start + size, freeEnd);
        Used += size;
        return true;
    }

    /// <summary>For spaces that cost nothing to enlarge: doubles the capacity until the request fits.</summary>
    public int AllocateGrowing(int size)
    {
        long start;
        while (!TryAllocate(size, out start))
            Grow(Math.Max(Capacity * 2, size));
        return (int)start;
    }

    public void Free(long start, long size)
    {
        Debug.Assert(size > 0 && start + size <= Capacity && !_byStart.ContainsKey(start) && !_byEnd.ContainsKey(start + size));
        Used -= size;
        Merge(start, start + size);
    }

    public void Grow(long capacity)
    {
        var (oldCapacity, oldClasses) = (Capacity, _classHeads.Length);
        if (capacity <= oldCapacity)
            return;
        Array.Resize(ref _classHeads, ClassOf(capacity) + 1);
        _classHeads.AsSpan(oldClasses).Fill(None);
        Capacity = capacity;
        Merge(oldCapacity, capacity);
    }

    private static int ClassOf(long size)
    {
        var magnitude = BitOperations.Log2((ulong)size);
        var fraction = magnitude < 2 ? 0 : (int)(size >> (magnitude - 2)) % ClassesPerDoubling;
        return magnitude * ClassesPerDoubling + fraction;
    }

    private int Find(long size, long alignment, int triesPerClass)
    {
        for (var sizeClass = ClassOf(size); sizeClass < _classHeads.Length; sizeClass++)
        {
            for (int node = _classHeads[sizeClass], tries = 0; node != None && tries < triesPerClass; node = _nodes[node].Next, tries++)
            {
                if (AlignUp(_nodes[node].Start, alignment) + size <= _nodes[node].End)
                    return node;
            }
        }
        return None;
    }

    private void Merge(long start, long end)
    {
        if (_byEnd.TryGetValue(start, out var before))
        {
            start = _nodes[before].Start;
            Unlink(before);
        }
        if (_byStart.TryGetValue(end, out var after))
        {
            end = _nodes[after].End;
            Unlink(after);
        }
        Link(start, end);
    }

    private void Link(long start, long end)
    {
        if (start == end)
            return;
        var node = _spareNode;
        if (node != None)
            _spareNode = _nodes[node].Next;
        else if ((node = _nodeCount++) == _nodes.Length)
            Array.Resize(ref _nodes, node * 2);

        ref var head = ref _classHeads[ClassOf(end - start)];
        _nodes[node] = new Node(start, end, None, head);
        if (head != None)
            _nodes[head].Previous = node;
        head = node;
        _byStart.Add(start, node);
        _byEnd.Add(end, node);
    }

    private void Unlink(int node)
    {
        var (start, end, previous, next) = _nodes[node];
        if (previous != None)
            _nodes[previous].Next = next;
        else
            _classHeads[ClassOf(end - start)] = next;
        if (next != None)
            _nodes[next].Previous = previous;
        _byStart.Remove(start);
        _byEnd.Remove(end);
        _nodes[node].Next = _spareNode;
        _spareNode = node;
    }

    private record struct Node(long Start, long End, int Previous, int Next);
}
