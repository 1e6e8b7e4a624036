using System.Runtime.CompilerServices;

namespace Engine.Rendering.Gpu;

/// <summary>The size of one allocation from a <see cref="BufferPool"/>.</summary>
/// <param name="Count">The number of elements.</param>
/// <param name="Stride">Bytes in each; 1 for a raw view.</param>
public readonly record struct PoolRequest(int Count, int Stride = 1)
{
    /// <summary>The request for a typed view.</summary>
    public static PoolRequest Of<T>(int count) where T : unmanaged => new(count, Unsafe.SizeOf<T>());
}

/// <summary>Hands out views of one buffer from front to back, and takes them all back at once. Use it on one thread at a time.</summary>
public sealed class BufferPool : IDisposable
{
    /// <summary>An alignment that suits any binding on any device.</summary>
    public const int DefaultAlignment = 256;

    private readonly Uploader _uploader;

    internal BufferPool(Uploader uploader, string name, long capacity, int alignment)
    {
        uploader.ThrowIfDisposed();
        ThrowIfBad(alignment);
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        (_uploader, Capacity, Alignment) = (uploader, capacity, alignment);

        // Vulkan has no empty buffers, and an empty list of requests is no error.
        Buffer = uploader.Device.CreateBuffer(name, Math.Max(capacity, 4));
    }

    /// <summary>The backing buffer, which the pool owns. A pass that uses any view declares this.</summary>
    public DeviceBuffer Buffer { get; }

    /// <summary>Each view starts at a multiple of this many bytes, and of its stride.</summary>
    public int Alignment { get; }

    /// <summary>In bytes.</summary>
    public long Capacity { get; }

    /// <summary>Bytes handed out since the last reset, padding included.</summary>
    public long Used { get; private set; }

    /// <summary>Bytes left, of which the next view may lose some to padding.</summary>
    public long Remaining => Capacity - Used;

    /// <summary>The exact capacity that these allocations need, made in this order.</summary>
    public static long PaddedSize(ReadOnlySpan<PoolRequest> requests, int alignment = DefaultAlignment)
    {
        ThrowIfBad(alignment);
        var end = 0L;
        foreach (var request in requests)
            end = Place(end, request, alignment).End;
        return end;
    }

    /// <summary>A view with undefined contents.</summary>
    /// <exception cref="LimitExceededException">It does not fit.</exception>
    public PoolView<T> Allocate<T>(int count) where T : unmanaged => new(_uploader, Take(PoolRequest.Of<T>(count)));

    /// <summary>A view that holds a copy of the data from the next frame on.</summary>
    /// <exception cref="LimitExceededException">It does not fit.</exception>
    public PoolView<T> Allocate<T>(ReadOnlySpan<T> data) where T : unmanaged
    {
        var used = Used;
        var view = Allocate<T>(data.Length);
        try
        {
            view.Write(data);
            return view;
        }
        catch
        {
            Used = used;
            throw;
        }
    }

    /// <summary>A raw view with undefined contents, for elements whose type is known only at run time.</summary>
    /// <exception cref="LimitExceededException">It does not fit.</exception>
    public PoolView<byte> Allocate(PoolRequest request) => new(_uploader, Take(request));

    /// <summary>Starts again from the front. Existing views stay valid, over memory that will be handed out again.</summary>
    public void Reset() => Used = 0;

    /// <summary>Frees the buffer once the GPU is done with it, which ends every view.</summary>
    public void Dispose() => Buffer.Dispose();

    internal static void ThrowIfBad(int alignment)
    {
        if (!BitOperations.IsPow2(alignment))
            throw new ArgumentOutOfRangeException(nameof(alignment), $"An alignment is a power of two, not {alignment}.");
    }

    private static (long Start, long End) Place(long used, PoolRequest request, int alignment)
    {
        if (request.Count < 0 || request.Stride < 1)
            throw new ArgumentOutOfRangeException(nameof(request), $"{request} needs a count of 0 or more and a stride of 1 or more.");
        if (request.Count == 0)
            return (used, used);

        // The least common multiple, given that the alignment is a power of two.
        var step = (long)request.Stride / Math.Min(request.Stride & -request.Stride, alignment) * alignment;
        var start = RangeAllocator.AlignUp(used, step);
        return (start, start + (long)request.Count * request.Stride);
    }

    private BufferRange Take(PoolRequest request)
    {
        _uploader.ThrowIfDisposed();
        Buffer.ThrowIfUnusableOn(_uploader.Device);
        var (start, end) = Place(Used, request, Alignment);
        if (end > Capacity)
            throw new LimitExceededException($"Pool \"{Buffer.Name}\"", end, Capacity, "bytes");
        Used = end;
        return Buffer.Slice(start, end - start);
    }
}
