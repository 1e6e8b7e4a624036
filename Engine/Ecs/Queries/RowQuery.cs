using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine;

/// <summary>Fills the places of a <see cref="RowQuery{T0, T1, T2, T3}"/> that a callback does not use. They compile to nothing.</summary>
internal struct Unused;

/// <summary>
/// The loop over chunks behind every lambda and inline query. A callback gets plain references, so its writes are found by comparing
/// each watched column with a snapshot on leaving the chunk, which disposal also does if the callback throws.
/// </summary>
internal ref struct RowQuery<T0, T1, T2, T3>(World world, in QueryDescription query, bool mayWrite)
    where T0 : struct where T1 : struct where T2 : struct where T3 : struct
{
    private readonly bool _mayWrite = mayWrite;
    private ChunkQuery.Enumerator _chunks = world.Chunks(query).GetEnumerator();
    private T0[]? _snapshot0;
    private T1[]? _snapshot1;
    private T2[]? _snapshot2;
    private T3[]? _snapshot3;

    public readonly Rows Current => new(_chunks.Current);

    public readonly RowQuery<T0, T1, T2, T3> GetEnumerator() => this;

    public bool MoveNext()
    {
        LeaveChunk();
        do
        {
            if (!_chunks.MoveNext())
                return false;
        }
        while (!(Has<T0>() && Has<T1>() && Has<T2>() && Has<T3>()));

        if (_mayWrite)
            (_snapshot0, _snapshot1, _snapshot2, _snapshot3) = (Snapshot<T0>(), Snapshot<T1>(), Snapshot<T2>(), Snapshot<T3>());
        return true;
    }

    public void Dispose()
    {
        LeaveChunk();
        _chunks.Dispose();
    }

    private void LeaveChunk()
    {
        MarkDifferences(_snapshot0);
        MarkDifferences(_snapshot1);
        MarkDifferences(_snapshot2);
        MarkDifferences(_snapshot3);
        (_snapshot0, _snapshot1, _snapshot2, _snapshot3) = (null, null, null, null);
    }

    private readonly bool Has<T>() where T : struct => typeof(T) == typeof(Unused) || _chunks.Current.Has<T>();

    private readonly T[]? Snapshot<T>() where T : struct
    {
        Chunk chunk = _chunks.Current;
        return typeof(T) == typeof(Unused) ? null : chunk.ColumnOf<T>().TakeSnapshot(chunk.Index, chunk.Count);
    }

    private readonly void MarkDifferences<T>(T[]? snapshot) where T : struct
    {
        Chunk chunk = _chunks.Current;
        if (snapshot is not null)
            chunk.ColumnOf<T>().MarkDifferences(chunk.Index, chunk.Count, snapshot);
    }

    /// <summary>One chunk's columns. Rows are not bounds-checked: callers count from zero to <see cref="Count"/>.</summary>
    public readonly ref struct Rows
    {
        private readonly ref Entity _entities;
        private readonly ref T0 _a;
        private readonly ref T1 _b;
        private readonly ref T2 _c;
        private readonly ref T3 _d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Rows(Chunk chunk)
        {
            Count = chunk.Count;
            _entities = ref MemoryMarshal.GetReference(chunk.Entities);
            _a = ref First<T0>(chunk);
            _b = ref First<T1>(chunk);
            _c = ref First<T2>(chunk);
            _d = ref First<T3>(chunk);
        }

        public int Count { get; }

        public Entity Entity(int row) => Unsafe.Add(ref _entities, row);

        public ref T0 A(int row) => ref Unsafe.Add(ref _a, row);

        public ref T1 B(int row) => ref Unsafe.Add(ref _b, row);

        public ref T2 C(int row) => ref Unsafe.Add(ref _c, row);

        public ref T3 D(int row) => ref Unsafe.Add(ref _d, row);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ref T First<T>(Chunk chunk) where T : struct =>
            ref typeof(T) == typeof(Unused) ? ref Unsafe.NullRef<T>() : ref MemoryMarshal.GetReference(chunk.Read<T>());
    }
}
