using System.Runtime.InteropServices;

namespace Engine.Rendering.Gpu;

/// <summary>A destination that can move, as a range of the megabuffer does.</summary>
internal interface IMovableRange
{
    /// <summary>Where it is now, or null once it is freed. Read it under <see cref="Uploader.Gate"/>.</summary>
    BufferRange? Place { get; }
}

/// <summary>
/// Carries bytes to the device from any thread. A writer reserves staging memory under the lock and fills it outside,
/// so big copies never wait for one another; a submission waits for the writers in progress. When the staging budget is spent,
/// the writer itself submits and waits, so loading needs no frames.
/// </summary>
internal sealed class Uploader(GraphicsDevice device, long stagingBudget) : IDisposable
{
    private readonly StagingBlocks _staging = new(device, stagingBudget);
    private readonly Lock _submitLock = new();
    private UploadBatch _filling = new();
    private UploadBatch _closed = new();
    private long _uploadedBytes;
    private bool _disposed;

    public GraphicsDevice Device => device;

    /// <summary>Guards the order of copies, and so also whatever moves their destinations. Never write or flush while holding it.</summary>
    public Lock Gate { get; } = new();

    /// <summary>The most that one reservation can hold.</summary>
    public int MaxReservation => _staging.BlockBytes;

    public long StagingBytes => _staging.AllocatedBytes;

    /// <summary>All bytes staged so far.</summary>
    public long UploadedBytes => Volatile.Read(ref _uploadedBytes);

    /// <summary>Stages any number of bytes for the start of a range.</summary>
    public void Write(BufferRange destination, ReadOnlySpan<byte> bytes) => Write(null, destination, 0, bytes, mayOverlap: true);

    /// <param name="mayOverlap">False where nothing else has written these bytes, which spares a barrier.</param>
    public void Write(IMovableRange destination, long offset, ReadOnlySpan<byte> bytes, bool mayOverlap) =>
        Write(destination, default, offset, bytes, mayOverlap);

    /// <summary>Stages tightly packed rows for a region.</summary>
    public void Write(Texture texture, TextureRegion region, ReadOnlySpan<byte> bytes)
    {
        var format = texture.Description.Format;
        var (area, side) = (region.Area, format.BlockSide());
        var width = (int)Math.Min(area.Width, MaxReservation / format.SizeOf(side, side) * side);
        var height = (int)(MaxReservation / format.SizeOf(width, side)) * side;
        for (var y = 0; y < area.Height; y += height)
        {
            // More than one turn only where a single row is larger than a staging block.
            for (var x = 0; x < area.Width; x += width)
            {
                var piece = new PixelRect(area.X + x, area.Y + y, Math.Min(width, area.Width - x), Math.Min(height, area.Height - y));
                var size = (int)format.SizeOf(piece.Width, piece.Height);
                using var reservation = Reserve(size, (texture, region with { Area = piece }),
                    static (batch, staged, to) => batch.Copy(staged, to.texture, to.Item2));
                bytes[..size].CopyTo(reservation.Bytes);
                bytes = bytes[size..];
            }
        }
    }

    /// <summary>Stages several parts of an array, to be copied to the same offsets in a buffer.</summary>
    /// <param name="parts">Their sizes total at most <see cref="MaxReservation"/>. Their sources are set here.</param>
    public void Scatter(DeviceBuffer destination, ArraySegment<CopyRegion> parts, int totalSize, ReadOnlySpan<byte> array)
    {
        using var reservation = Reserve(totalSize, (destination, parts), static (batch, staged, to) =>
        {
            var source = staged.Offset;
            foreach (ref var part in to.parts.AsSpan())
            {
                part = part with { Source = source };
                source += part.Size;
            }
            batch.Copy(staged.Buffer, to.destination, to.parts, mayOverlap: true);
        });
        var rest = reservation.Bytes;
        foreach (var part in parts.AsSpan())
        {
            array.Slice((int)part.Destination, (int)part.Size).CopyTo(rest);
            rest = rest[(int)part.Size..];
        }
    }

    /// <summary>Stages single rows of an array, for the same rows of a buffer.</summary>
    /// <param name="rowBytes">A multiple of 4.</param>
    public void Scatter(DeviceBuffer destination, ReadOnlySpan<int> rows, int rowBytes, ReadOnlySpan<byte> array)
    {
        while (!rows.IsEmpty)
        {
            var count = Math.Min(rows.Length, MaxReservation / (rowBytes + sizeof(int)));
            using var reservation = Reserve(count * (rowBytes + sizeof(int)), (destination, count, rowBytes), static (batch, staged, to) =>
                batch.Scatter(staged.Buffer, to.destination, new RowScatter((int)staged.Offset / 4, to.count, to.rowBytes / 4)));
            var bytes = reservation.Bytes;
            for (var i = 0; i < count; i++)
                array.Slice(rows[i] * rowBytes, rowBytes).CopyTo(bytes[(i * rowBytes)..]);
            MemoryMarshal.AsBytes(rows[..count]).CopyTo(bytes[(count * rowBytes)..]);
            rows = rows[count..];
        }
    }

    /// <summary>Copies between buffers on the GPU, and then disposes the source.</summary>
    public void Move(DeviceBuffer source, DeviceBuffer destination, ReadOnlySpan<CopyRegion> regions)
    {
        lock (Gate)
            _filling.Move(source, destination, regions);
    }

    public void GenerateMips(Texture texture)
    {
        lock (Gate)
            _filling.GenerateMips(texture);
    }

    public void ClearToBlack(Texture texture)
    {
        lock (Gate)
            _filling.ClearToBlack(texture);
    }

    /// <summary>Makes the next copy wait for those so far, since bytes that they may write are changing hands.</summary>
    public void Fence()
    {
        lock (Gate)
            _filling.Fence();
    }

    /// <summary>Disposes a texture that copies may be staged for, but never while another thread is recording them.</summary>
    public void Release(Texture texture)
    {
        lock (_submitLock)
            texture.Dispose();
    }

    /// <summary>Submits all that was staged before this call. If it throws, the next call submits what is left.</summary>
    public void Flush()
    {
        lock (_submitLock)
        {
            SubmitClosed();
            lock (Gate)
            {
                if (_filling.IsEmpty)
                    return;
                (_filling, _closed) = (_closed, _filling);
            }
            SubmitClosed();
        }
    }

    public void ThrowIfDisposed()
    {
        if (_disposed)
            throw new ObjectDisposedException("Renderer", "The renderer has been disposed.");
    }

    public void Dispose()
    {
        _disposed = true;
        _closed.Reset();
        _filling.Reset();
        _staging.Dispose();
    }

    /// <summary>Adds a copy to the batch, and returns the staging memory that the caller must fill before disposing the result.</summary>
    internal Reservation Reserve<TState>(int size, in TState state, Action<UploadBatch, BufferRange, TState> addCopy)
    {
        while (true)
        {
            lock (Gate)
            {
                ThrowIfDisposed();
                if (_staging.TryReserve(size, _filling.StagingBlocks, out var staged))
                {
                    addCopy(_filling, staged, state);
                    _filling.Writers.Add();
                    _uploadedBytes += size;
                    return new Reservation(staged.Buffer.Map(staged.Offset, size), _filling.Writers);
                }
            }
            Flush();
            long oldest;
            lock (Gate)
                oldest = _staging.OldestSerial;
            device.Queue.Wait(oldest);
        }
    }

    private void Write(IMovableRange? movable, BufferRange pinned, long offset, ReadOnlySpan<byte> bytes, bool mayOverlap)
    {
        while (!bytes.IsEmpty)
        {
            var size = Math.Min(bytes.Length, MaxReservation);
            using var reservation = Reserve(size, (movable, pinned, offset, mayOverlap), static (batch, staged, to) =>
            {
                if ((to.movable is null ? to.pinned : to.movable.Place) is { } place)
                    batch.Copy(staged.Buffer, place.Buffer, [new CopyRegion(staged.Offset, place.Offset + to.offset, staged.Size)],
                        to.mayOverlap);
            });
            bytes[..size].CopyTo(reservation.Bytes);
            bytes = bytes[size..];
            offset += size;
        }
    }

    private void SubmitClosed()
    {
        if (_closed.IsEmpty)
            return;
        _closed.Writers.Wait();
        var serial = _closed.Submit(device.Queue);
        lock (Gate)
            _staging.Return(_closed.StagingBlocks, serial);
        _closed.Reset();
    }

    internal readonly ref struct Reservation(Span<byte> bytes, WaitGroup writers)
    {
        /// <summary>Write it and never read it.</summary>
        public Span<byte> Bytes { get; } = bytes;

        public void Dispose() => writers.Done();
    }
}
