using Engine;

namespace Demos.Arcade;

/// <summary>Sorts the beetles into square cells, so that each beetle and each bolt looks at its neighbours alone.</summary>
internal sealed class Grid(int capacity)
{
    private const float CellSize = 1.2f;
    private const int Side = (int)(2 * Arena.Radius / CellSize) + 6;

    private readonly int[] _lastInCell = new int[Side * Side];

    // Members are numbered from 1, so that 0 ends a cell's chain.
    private readonly (Member Member, int Before)[] _members = new (Member, int)[capacity + 1];

    public int Count { get; private set; }

    public void Clear()
    {
        Array.Clear(_lastInCell);
        Count = 0;
    }

    public void Add(Member member)
    {
        ref var last = ref _lastInCell[CellOf(member.Place)];
        _members[++Count] = (member, last);
        last = Count;
    }

    /// <summary>Fills the span with those in a place's cell and the eight around it, as far as they fit.</summary>
    public Span<Member> Near(Vector2 place, Span<Member> found)
    {
        var (middle, count) = (CellOf(place), 0);
        foreach (var step in (ReadOnlySpan<int>)[0, -1, 1, -Side, Side, -Side - 1, Side + 1, -Side + 1, Side - 1])
        {
            for (var i = _lastInCell[middle + step]; i != 0 && count < found.Length; i = _members[i].Before)
                found[count++] = _members[i].Member;
        }
        return found[..count];
    }

    private static int CellOf(Vector2 place)
    {
        var cell = Vector2.Clamp((place / CellSize) + new Vector2(Side / 2), Vector2.One, new Vector2(Side - 2));
        return ((int)cell.Y * Side) + (int)cell.X;
    }

    internal readonly record struct Member(Entity Entity, Vector2 Place, float Radius);
}
