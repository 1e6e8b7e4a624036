using System.Runtime.CompilerServices;

namespace Engine.Rendering.Gpu;

/// <summary>An array that starts on a cache line, so that an element of 64 bytes lies in one line and not in two.</summary>
internal readonly unsafe struct AlignedArray<T> where T : unmanaged
{
    private const int LineBytes = 64;

    // A span into it keeps it alive too, since that is a managed reference like any other.
    private readonly long[]? _storage;
    private readonly T* _first;

    /// <summary>Starts with a copy of the contents, and zeros after them.</summary>
    public AlignedArray(int length, ReadOnlySpan<T> contents)
    {
        _storage = GC.AllocateArray<long>((int)(((long)length * sizeof(T) + 2 * LineBytes) / sizeof(long)), pinned: true);
        _first = (T*)RangeAllocator.AlignUp((nint)Unsafe.AsPointer(ref _storage[0]), LineBytes);
        Length = length;
        contents.CopyTo(Span);
    }

    public int Length { get; }

    public Span<T> Span => new(_first, Length);
}
