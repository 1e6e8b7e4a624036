using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Bytes in the megabuffer. Their place changes when it is compacted.</summary>
internal sealed class MegabufferRange(Megabuffer owner, long size) : IMovableRange
{
    public long Size => size;

    /// <summary>Read it under the uploader's gate. -1 once freed.</summary>
    public long Offset { get; set; }

    public BufferRange? Place => Offset < 0 ? default(BufferRange?) : owner.Buffer.Slice(Offset, size);

    public void Free() => owner.Free(this);
}

/// <summary>
/// The one buffer of all vertices and indices. Thread-safe: its layout is guarded by the uploader's gate,
/// so that every copy into it is either before a move or after it.
/// </summary>
internal sealed class Megabuffer : IDisposable
{
    private readonly Uploader _uploader;
    private readonly HashSet<MegabufferRange> _ranges = [];
    private RangeAllocator _space;
    private long _rewrites;

    public Megabuffer(Uploader uploader, long capacity)
    {
        _uploader = uploader;
        capacity = Math.Min(capacity, MaxCapacity) & ~3;
        Buffer = CreateBuffer(capacity);
        _space = new RangeAllocator(capacity);
    }

    public DeviceBuffer Buffer { get; private set; }

    public long Used => _space.Used;

    public long PeakUsed { get; private set; }

    public int Growths { get; private set; }

    public int Compactions { get; private set; }

    /// <summary>Counts the updates in place, after which whatever was drawn from a mesh may be out of date.</summary>
    public long Rewrites => Volatile.Read(ref _rewrites);

    private long MaxCapacity => _uploader.Device.Limits.MaxStorageBufferBytes & ~3;

    /// <summary>Leaves all as it was if it throws.</summary>
    /// <param name="size">A multiple of 4.</param>
    /// <param name="what">Names the request in an error.</param>
    public MegabufferRange Allocate(long size, string what)
    {
        lock (_uploader.Gate)
        {
            _uploader.ThrowIfDisposed();
            long offset;
            while (!_space.TryAllocate(size, out offset))
                MakeRoom(size, what);
            var range = new MegabufferRange(this, size) { Offset = offset };
            _ranges.Add(range);
            PeakUsed = Math.Max(PeakUsed, Used);
            return range;
        }
    }

    public void Free(MegabufferRange range)
    {
        lock (_uploader.Gate)
        {
            if (!_ranges.Remove(range))
                throw new InvalidOperationException("A range of the megabuffer was freed twice.");
            _space.Free(range.Offset, range.Size);
            range.Offset = -1;
            _uploader.Fence();
        }
    }

    public void CountRewrite() => Interlocked.Increment(ref _rewrites);

    public void Dispose() => Buffer.Dispose();

    private DeviceBuffer CreateBuffer(long capacity) =>
        new(_uploader.Device, "megabuffer", capacity, MemoryKind.Device) { IsSharedWithLoaders = true };

    /// <summary>
    /// Packs every range into a new buffer, which is larger only if the free bytes together are too few. Packing in place would spare
    /// memory for a moment, but a frame that is being recorded meanwhile would then draw from offsets that no longer hold.
    /// </summary>
    private void MakeRoom(long size, string what)
    {
        var (needed, capacity) = (Used + size, _space.Capacity);
        if (needed > MaxCapacity)
            throw new LimitExceededException($"With {what} ({size:N0} bytes), the megabuffer", needed, MaxCapacity, "bytes");
        while (capacity < needed)
            capacity = Math.Min(capacity * 2, MaxCapacity);

        DeviceBuffer packed;
        try
        {
            packed = CreateBuffer(capacity);
        }
        catch (OutOfDeviceMemoryException full)
        {
            throw new OutOfDeviceMemoryException($"to hold {what} ({size:N0} bytes), a new megabuffer", full.RequestedBytes);
        }

        List<CopyRegion> moves = [];
        var end = 0L;
        foreach (var range in _ranges.OrderBy(range => range.Offset))
        {
            if (moves is [.., var last] && last.Source + last.Size == range.Offset)
                moves[^1] = last with { Size = last.Size + range.Size };
            else
                moves.Add(new CopyRegion(range.Offset, end, range.Size));
            range.Offset = end;
            end += range.Size;
        }
        _uploader.Move(Buffer, packed, CollectionsMarshal.AsSpan(moves));

        if (capacity > _space.Capacity)
            Growths++;
        else
            Compactions++;
        (Buffer, _space) = (packed, new RangeAllocator(capacity));
        if (end > 0)
            _space.TryAllocate(end, out _);
    }
}
