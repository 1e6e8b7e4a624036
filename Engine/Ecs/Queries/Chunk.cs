using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>
/// Up to 512 entities with the same components, each component in a span of its own; row <c>i</c> of every span belongs to
/// <c>Entities[i]</c>. Use a chunk and its spans only inside the loop that gave it.
/// </summary>
public readonly struct Chunk
{
    private readonly Archetype _archetype;

    internal Chunk(Archetype archetype, int index)
    {
        _archetype = archetype;
        Index = index;
        Count = Math.Min(Archetype.ChunkRows, archetype.Count - FirstRow);
    }

    /// <summary>The length of every span; never zero.</summary>
    public int Count { get; }

    /// <summary>The entity of each row.</summary>
    public ReadOnlySpan<Entity> Entities => _archetype.Entities.Rows(Index, Count);

    internal int Index { get; }

    private int FirstRow => Index << Archetype.ChunkShift;

    /// <summary>Whether these entities have a component that the query left open.</summary>
    public bool Has<T>() where T : struct => _archetype.Find<T>() is not null;

    /// <summary>One component of every row, marking nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Read<T>() where T : struct => ColumnOf<T>().Rows(Index, Count);

    /// <summary>One component of every row, marking them all as changed.</summary>
    public Span<T> Write<T>() where T : struct
    {
        ComponentType.ThrowIfReadOnly<T>();
        Column<T> column = ColumnOf<T>();
        column.Mark(FirstRow, Count);
        return column.Rows(Index, Count);
    }

    /// <summary>One component of one row, marking that row alone as changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Write<T>(int row) where T : struct
    {
        ComponentType.ThrowIfReadOnly<T>();
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Count);
        Column<T> column = ColumnOf<T>();
        column.Mark(FirstRow + row);
        return ref column[FirstRow + row];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Column<T> ColumnOf<T>() where T : struct => _archetype.Find<T>() ?? throw EcsErrors.MissingFromChunk(typeof(T));
}
