using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Rendering.Gpu;

/// <summary>An array of rows with a twin on the device, to which only the changed rows are sent. Use it on the thread that draws.</summary>
/// <param name="rowLength">Elements in a row.</param>
internal sealed class TrackedBuffer<T>(Uploader uploader, string name, int rowLength = 1) : IDisposable where T : unmanaged
{
    /// <summary>A region of a copy costs about as much as this many more bytes in it.</summary>
    private const int RegionCostBytes = 64;

    /// <summary>With more runs of changed rows than this, one dispatch costs less than a region for each.</summary>
    private const int MaxRegions = 64;

    private const int RowsPerWord = 64;

    private readonly int _rowBytes = rowLength * Unsafe.SizeOf<T>();
    private AlignedArray<T> _elements;
    private ulong[] _dirtyRows = [];
    private CopyRegion[] _regions = new CopyRegion[16];
    private int[] _scattered = [];
    private DeviceBuffer? _buffer;
    private bool _isDirty;
    private bool _isAllDirty;

    /// <summary>The rows that have ever been in use.</summary>
    public int Count { get; private set; }

    /// <summary>The twin as of the last <see cref="Flush"/>, which may have replaced it.</summary>
    public DeviceBuffer Buffer => _buffer!;

    public long DeviceBytes => _buffer?.Size ?? 0;

    /// <summary>A bit for each row that the next flush will send; empty if there is none.</summary>
    public ReadOnlySpan<ulong> DirtyRows => _isDirty ? _dirtyRows : [];

    public ref readonly T this[int row] => ref _elements.Span[row * rowLength];

    public ReadOnlySpan<T> Row(int row) => _elements.Span.Slice(row * rowLength, rowLength);

    /// <summary>The first element of a row, which counts as changed.</summary>
    public ref T Edit(int row) => ref EditRow(row)[0];

    public Span<T> EditRow(int row)
    {
        Reserve(row + 1);
        _dirtyRows[row / RowsPerWord] |= 1ul << row;
        _isDirty = true;
        return _elements.Span.Slice(row * rowLength, rowLength);
    }

    /// <summary>For loops over many existing rows, which set the bit of each row that they write.</summary>
    public Span<T> EditMany(out Span<ulong> dirtyRows)
    {
        dirtyRows = _dirtyRows;
        _isDirty = true;
        return _elements.Span;
    }

    /// <summary>Makes sure of this many rows. New ones are zero, on the device too.</summary>
    public void Reserve(int count)
    {
        if (count <= Count)
            return;
        if (count > _dirtyRows.Length * RowsPerWord)
        {
            Array.Resize(ref _dirtyRows, (int)BitOperations.RoundUpToPowerOf2((uint)(count + RowsPerWord - 1) / RowsPerWord));
            _elements = new AlignedArray<T>(_dirtyRows.Length * RowsPerWord * rowLength, _elements.Span);
        }
        for (; Count < count; Count++)
            _dirtyRows[Count / RowsPerWord] |= 1ul << Count;
        _isDirty = true;
    }

    /// <summary>Stages the changes. If it throws, they are all still there for the next call.</summary>
    public void Flush()
    {
        var bytes = (long)Count * _rowBytes;
        if (_buffer is null || _buffer.Size < bytes)
            Grow(bytes);
        if (!_isDirty && !_isAllDirty)
            return;

        var all = MemoryMarshal.AsBytes(_elements.Span.Slice(0, Count * rowLength));
        if (!_isAllDirty && ListScatteredRows() is { IsEmpty: false } rows)
            uploader.Scatter(_buffer!, rows, _rowBytes, all);
        else if (!_isAllDirty && FindRegions(costLimit: bytes) is >= 0 and var count)
            Stage(count);
        else
            uploader.Write(_buffer!, all);
        Array.Clear(_dirtyRows);
        (_isDirty, _isAllDirty) = (false, false);
    }

    public void Dispose() => _buffer?.Dispose();

    private void Grow(long bytes)
    {
        var limit = uploader.Device.Limits.MaxStorageBufferBytes;
        if (bytes > limit)
            throw new LimitExceededException($"The buffer of {name}", bytes, limit, "bytes");
        var larger = uploader.Device.CreateBuffer(name, Math.Clamp((long)_elements.Length * Unsafe.SizeOf<T>(), 256, limit));
        _buffer?.Dispose();
        (_buffer, _isAllDirty) = (larger, true);
    }

    /// <summary>The dirty rows, if they lie in many runs and are at most a third of all; otherwise nothing.</summary>
    private ReadOnlySpan<int> ListScatteredRows()
    {
        var (rows, runs, before) = (0, 0, 0ul);
        foreach (var word in _dirtyRows)
        {
            rows += BitOperations.PopCount(word);
            runs += BitOperations.PopCount(word & ~(word << 1 | before >> 63));
            before = word;
        }

        if (runs <= MaxRegions || rows > Count / 3 || _rowBytes % 4 != 0)
            return [];
        if (_scattered.Length < rows)
            _scattered = new int[rows * 2];

        var next = 0;
        for (var i = 0; i < _dirtyRows.Length; i++)
        {
            for (var bits = _dirtyRows[i]; bits != 0; bits &= bits - 1)
                _scattered[next++] = i * RowsPerWord + BitOperations.TrailingZeroCount(bits);
        }

        return _scattered.AsSpan(0, rows);
    }

    /// <summary>Merges runs of dirty rows across small gaps. Gives -1 as soon as one whole copy is known to be cheaper.</summary>
    private int FindRegions(long costLimit)
    {
        var (count, cost) = (0, 0L);
        for (var start = NextRow(0, dirty: true); start < Count;)
        {
            var end = NextRow(start, dirty: false);
            var (offset, size) = ((long)start * _rowBytes, (long)(end - start) * _rowBytes);
            var gap = count == 0 ? long.MaxValue : offset - _regions[count - 1].Destination - _regions[count - 1].Size;
            if (gap <= RegionCostBytes)
            {
                _regions[count - 1] = _regions[count - 1] with { Size = _regions[count - 1].Size + gap + size };
            }
            else
            {
                if (count == _regions.Length)
                    Array.Resize(ref _regions, count * 2);
                _regions[count++] = new CopyRegion(0, offset, size);
            }
            cost += size + (count == 1 && gap == long.MaxValue ? 0 : Math.Min(gap, RegionCostBytes));
            if (cost >= costLimit)
                return -1;
            start = NextRow(end, dirty: true);
        }
        return count;
    }

    private int NextRow(int from, bool dirty)
    {
        var (index, unwanted) = (from / RowsPerWord, dirty ? 0 : ulong.MaxValue);
        if (index == _dirtyRows.Length)
            return Count;
        if ((_dirtyRows[index] ^ unwanted) >> from is not 0 and var rest)
            return Math.Min(from + BitOperations.TrailingZeroCount(rest), Count);
        var skipped = _dirtyRows.AsSpan(++index).IndexOfAnyExcept(unwanted);
        return skipped < 0
            ? Count
            : Math.Min((index + skipped) * RowsPerWord + BitOperations.TrailingZeroCount(_dirtyRows[index + skipped] ^ unwanted), Count);
    }

    private void Stage(int regionCount)
    {
        var array = MemoryMarshal.AsBytes(_elements.Span);
        for (var first = 0; first < regionCount;)
        {
            var (end, size) = (first, 0L);
            while (end < regionCount && size + _regions[end].Size <= uploader.MaxReservation)
                size += _regions[end++].Size;
            if (end > first)
            {
                uploader.Scatter(_buffer!, new ArraySegment<CopyRegion>(_regions, first, end - first), (int)size, array);
            }
            else
            {
                var large = _regions[end++];
                uploader.Write(_buffer!.Slice(large.Destination, large.Size), array.Slice((int)large.Destination, (int)large.Size));
            }
            first = end;
        }
    }
}
