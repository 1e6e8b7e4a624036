using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Rendering.Gpu;

/// <summary>An array in a <see cref="BufferPool"/>. It owns nothing, and is valid until the pool is disposed.</summary>
public readonly record struct PoolView<T> where T : unmanaged
{
    private readonly Uploader _uploader;

    internal PoolView(Uploader uploader, BufferRange range) => (_uploader, Range) = (uploader, range);

    /// <summary>Where it lies in the pool's buffer.</summary>
    public BufferRange Range { get; }

    /// <summary>The number of elements.</summary>
    public int Count => (int)(Range.Size / Unsafe.SizeOf<T>());

    /// <summary>The device address of element 0: a bindless handle on both profiles, which shaders take as a <c>uvec2</c>.</summary>
    public ulong Address => Range.Buffer.Address + (ulong)Range.Offset;

    /// <summary>The view as a vertex, index or indirect buffer.</summary>
    public static implicit operator BufferRange(PoolView<T> view) => view.Range;

    /// <summary>The view as a uniform or storage block.</summary>
    public static implicit operator Binding(PoolView<T> view) => view.Range;

    /// <summary>
    /// Copies data into the view, from any thread. It lands after the frames already submitted, and before the next one's passes.
    /// </summary>
    /// <param name="first">The element to start at.</param>
    public void Write(ReadOnlySpan<T> data, int first = 0)
    {
        if (_uploader is null)
            throw new InvalidOperationException("This view is a default value: get one from BufferPool.Allocate.");
        Range.Buffer.ThrowIfUnusableOn(_uploader.Device);
        var bytes = MemoryMarshal.AsBytes(data);
        _uploader.Write(Range.Slice((long)first * Unsafe.SizeOf<T>(), bytes.Length), bytes);
    }
}
