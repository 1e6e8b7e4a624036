using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>
/// The rows of one archetype that changed for one tracker: a bit for each row, under a flag for each chunk, under one for the whole.
/// A flag may stay up after its bits have gone. Bits past the archetype's last row are always clear.
/// </summary>
internal sealed class ChangeSet(ChangeTracker tracker, Archetype archetype)
{
    private const int WordsPerChunk = Archetype.ChunkRows / 64;

    private ulong[] _rows = [];
    private bool[] _chunks = [];
    private bool _any;

    public ChangeTracker Tracker => tracker;

    public Archetype Archetype => archetype;

    public void Reserve(int rowCount)
    {
        int chunkCount = (int)BitOperations.RoundUpToPowerOf2((uint)Archetype.ChunksFor(rowCount));
        Array.Resize(ref _chunks, chunkCount);
        Array.Resize(ref _rows, chunkCount * WordsPerChunk);
    }

    public bool IsMarked(int row) => (_rows[row >> 6] & (1ul << row)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int row) => MarkWord(row >> 6, 1ul << row);

    public void Mark(int firstRow, int count)
    {
        // A whole chunk, as nearly every call is for, takes one vector store.
        if (count == Archetype.ChunkRows && firstRow % Archetype.ChunkRows == 0)
        {
            WordsOf(firstRow / Archetype.ChunkRows).Fill(ulong.MaxValue);
            _chunks[firstRow / Archetype.ChunkRows] = _any = true;
            return;
        }

        for (int row = firstRow, end = firstRow + count; row < end;)
        {
            int length = Math.Min(64 - (row & 63), end - row);
            MarkWord(row >> 6, ulong.MaxValue >> (64 - length) << row);
            row += length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkWord(int word, ulong bits)
    {
        _rows[word] |= bits;
        _chunks[(uint)word / WordsPerChunk] = true;
        _any = true;
    }

    /// <summary>Follows the archetype as it overwrites a row with its last one.</summary>
    public void SwapRemove(int row, int lastRow)
    {
        if (IsMarked(lastRow))
            Mark(row);
        else
            Unmark(row);
        Unmark(lastRow);
    }

    public Span<ulong> WordsOf(int chunk) => _rows.AsSpan(chunk * WordsPerChunk, WordsPerChunk);

    /// <summary>The first chunk from <paramref name="start"/> on that has a marked row, or -1.</summary>
    public int NextChunk(int start)
    {
        while (_any && _chunks.AsSpan(start).IndexOf(true) is >= 0 and int skipped)
        {
            start += skipped;
            if (WordsOf(start).ContainsAnyExcept(0ul))
                return start;
            _chunks[start++] = false;
        }

        return -1;
    }

    public void Clear()
    {
        for (int chunk = NextChunk(0); chunk >= 0; chunk = NextChunk(chunk + 1))
        {
            WordsOf(chunk).Clear();
            _chunks[chunk] = false;
        }

        _any = false;
    }

    private void Unmark(int row) => _rows[row >> 6] &= ~(1ul << row);
}
