using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>Consecutive rows of a <see cref="Chunk"/>, as arguments for slicing its spans.</summary>
public readonly record struct RowRange(int Start, int Count);

/// <summary>A chunk with at least one changed row. Enumerate it for the runs of such rows, in order and each as long as can be.</summary>
public readonly struct ChangedChunk
{
    private readonly ChangeSet _changes;

    internal ChangedChunk(ChangeSet changes, int chunk)
    {
        _changes = changes;
        Chunk = new Chunk(changes.Archetype, chunk);
    }

    /// <summary>All of the chunk's rows, changed or not.</summary>
    public Chunk Chunk { get; }

    /// <summary>Visits the runs of changed rows.</summary>
    public Enumerator GetEnumerator() => new(_changes.WordsOf(Chunk.Index));

    /// <summary>Finds runs a word of 64 rows at a time.</summary>
    public ref struct Enumerator
    {
        private readonly ReadOnlySpan<ulong> _words;
        private int _start;
        private int _end;

        internal Enumerator(ReadOnlySpan<ulong> words) => _words = words;

        /// <inheritdoc cref="IEnumerator{T}.Current"/>
        public readonly RowRange Current => new(_start, _end - _start);

        /// <inheritdoc cref="System.Collections.IEnumerator.MoveNext"/>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            _start = NextRow(_end, marked: true);
            _end = NextRow(_start, marked: false);
            return _start < _end;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int NextRow(int row, bool marked)
        {
            for (; row < Archetype.ChunkRows; row = (row | 63) + 1)
            {
                ulong ahead = (marked ? _words[row >> 6] : ~_words[row >> 6]) >> row;
                if (ahead != 0)
                    return row + BitOperations.TrailingZeroCount(ahead);
            }

            return Archetype.ChunkRows;
        }
    }
}
