using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine;

/// <summary>The values of one component for every row of an archetype, and the change sets that want to hear of writes.</summary>
internal abstract class Column
{
    public ChangeSet[] Watchers { get; set; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int row)
    {
        foreach (ChangeSet watcher in Watchers)
            watcher.Mark(row);
    }

    public void Mark(int firstRow, int count)
    {
        foreach (ChangeSet watcher in Watchers)
            watcher.Mark(firstRow, count);
    }

    /// <summary>Adds a chunk at the end, or lengthens the last one.</summary>
    public abstract void Allocate(int chunk, int length);

    public abstract void CopyRow(int row, Column target, int targetRow);

    /// <summary>Overwrites a row with the last one, which becomes free.</summary>
    public abstract void SwapRemove(int row, int lastRow);
}

internal sealed class Column<T> : Column where T : struct
{
    private T[][] _chunks = [];
    private Stack<T[]>? _spareSnapshots;

    public ref T this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _chunks[row >> Archetype.ChunkShift][row & (Archetype.ChunkRows - 1)];
    }

    public Span<T> Rows(int chunk, int count) => new(_chunks[chunk], 0, count);

    public override void Allocate(int chunk, int length)
    {
        if (chunk == _chunks.Length)
            Array.Resize(ref _chunks, Math.Max(1, chunk * 2));
        Array.Resize(ref _chunks[chunk], length);
    }

    public override void CopyRow(int row, Column target, int targetRow) => ((Column<T>)target)[targetRow] = this[row];

    public override void SwapRemove(int row, int lastRow)
    {
        this[row] = this[lastRow];
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            this[lastRow] = default;
    }

    public void Fill(int firstRow, int count, in T value)
    {
        for (int row = firstRow; row < firstRow + count; row++)
            this[row] = value;
    }

    /// <summary>Copies a chunk for <see cref="MarkDifferences"/>, or returns null if no one would care about them.</summary>
    public T[]? TakeSnapshot(int chunk, int count)
    {
        if (Watchers.Length == 0)
            return null;

        // Queries nest, so several snapshots of one column can be out at once.
        _spareSnapshots ??= new();
        if (!_spareSnapshots.TryPop(out T[]? snapshot) || snapshot.Length < count)
            snapshot = new T[_chunks[chunk].Length];
        Rows(chunk, count).CopyTo(snapshot);
        return snapshot;
    }

    /// <summary>Marks the rows whose bytes differ from the snapshot, and takes the snapshot back.</summary>
    public void MarkDifferences(int chunk, int count, T[] snapshot)
    {
        Span<T> rows = Rows(chunk, count);
        for (int start = 0; start < count; start += 64)
        {
            int length = Math.Min(64, count - start);
            ulong changed = Differences(rows.Slice(start, length), snapshot.AsSpan(start, length));
            if (changed == 0)
                continue;
            foreach (ChangeSet watcher in Watchers)
                watcher.MarkWord(((chunk << Archetype.ChunkShift) + start) >> 6, changed);
        }

        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            Array.Clear(snapshot, 0, count);
        _spareSnapshots!.Push(snapshot);
    }

    private static ulong Differences(Span<T> now, Span<T> before)
    {
        if (SameBytes(ref now[0], ref before[0], now.Length * Unsafe.SizeOf<T>()))
            return 0;

        ulong changed = 0;
        for (int i = now.Length - 1; i >= 0; i--)
            changed = (changed << 1) | (SameBytes(ref now[i], ref before[i], Unsafe.SizeOf<T>()) ? 0ul : 1ul);
        return changed;
    }

    // References compare by address. A collection that moves an object in mid-comparison can mark a row needlessly, which is harmless.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool SameBytes(ref T left, ref T right, int byteCount) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref left), byteCount)
            .SequenceEqual(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref right), byteCount));
}
