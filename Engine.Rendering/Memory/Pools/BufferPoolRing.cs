namespace Engine.Rendering.Gpu;

/// <summary>
/// Pools that take turns, for data that is made anew each frame: <see cref="Advance"/>, <see cref="Prepare(long)"/>, then allocate.
/// A pool's views are for the frame in which it is current. Use it on the thread that draws.
/// </summary>
public sealed class BufferPoolRing : IDisposable
{
    /// <summary>A pool is kept until it is this many times too large, so that a need that wavers does not replace it each turn.</summary>
    private const int ShrinkFactor = 4;

    private readonly Uploader _uploader;
    private readonly FrameClock _clock;
    private readonly string _name;
    private readonly int _alignment;
    private readonly Turn[] _turns;
    private int _index;
    private bool _isPrepared;
    private bool _disposed;

    internal BufferPoolRing(Uploader uploader, FrameClock clock, string name, int count, int alignment)
    {
        uploader.ThrowIfDisposed();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        BufferPool.ThrowIfBad(alignment);
        (_uploader, _clock, _name, _alignment, _turns) = (uploader, clock, name, alignment, new Turn[count]);
    }

    /// <summary>The pool whose turn it is. The ring owns it.</summary>
    /// <exception cref="InvalidOperationException">It has not been prepared yet.</exception>
    public BufferPool Current =>
        _turns[_index].Pool ?? throw new InvalidOperationException($"Call Prepare on \"{_name}\" before using its current pool.");

    /// <summary>Moves on to the next pool.</summary>
    public void Advance()
    {
        MarkUsedUntilNow();
        _isPrepared = false;
        _index = (_index + 1) % _turns.Length;
    }

    /// <summary>
    /// Empties the current pool, or replaces it with a larger one. If the GPU may still be reading it, this waits;
    /// with three pools, advanced once a frame, it never has to.
    /// </summary>
    /// <param name="size">The bytes needed, as from <see cref="BufferPool.PaddedSize"/>.</param>
    public BufferPool Prepare(long size) => Prepare(size, long.MaxValue);

    /// <summary>As <see cref="Prepare(long)"/>, but it shrinks a pool that is past the bound and over four times the need.</summary>
    /// <param name="shrinkAbove">The capacity in bytes that is always worth keeping.</param>
    public BufferPool Prepare(long size, long shrinkAbove)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        _uploader.ThrowIfDisposed();
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        ArgumentOutOfRangeException.ThrowIfNegative(shrinkAbove);
        MarkUsedUntilNow();
        ref var turn = ref _turns[_index];
        if (turn.Pool is { } pool && pool.Capacity >= size
            && (pool.Capacity <= shrinkAbove || pool.Capacity / ShrinkFactor <= Math.Max(size, _alignment)))
        {
            // A pool that is prepared twice for one frame was already waited for, and the GPU has not seen it since.
            if (turn.LastFrame < _clock.Current)
                _clock.WaitFor(turn.LastFrame);
            pool.Reset();
        }
        else
        {
            var roomy = Math.Max((long)BitOperations.RoundUpToPowerOf2((ulong)size), _alignment);
            var fresh = new BufferPool(_uploader, _name,
                Math.Max(size, Math.Min(roomy, _uploader.Device.Limits.MaxBufferBytes)), _alignment);
            turn.Pool?.Dispose();
            (turn.Pool, turn.NeedsClear) = (fresh, true);
        }
        (turn.LastFrame, _isPrepared) = (_clock.Current, true);
        return turn.Pool;
    }

    /// <summary>True once after the current pool got a new backing buffer, whose contents are garbage until someone clears them.</summary>
    public bool TakeClearFlag()
    {
        var needsClear = _turns[_index].NeedsClear;
        _turns[_index].NeedsClear = false;
        return needsClear;
    }

    /// <summary>Frees every pool once the GPU is done with it. The ring can be prepared again.</summary>
    public void Clear()
    {
        foreach (var turn in _turns)
            turn.Pool?.Dispose();
        Array.Clear(_turns);
    }

    /// <summary>Frees every pool, for good.</summary>
    public void Dispose()
    {
        _disposed = true;
        Clear();
    }

    // A pool may be drawn from in every frame for which it stays current, not only in the one that prepared it.
    private void MarkUsedUntilNow()
    {
        if (_isPrepared)
            _turns[_index].LastFrame = Math.Max(_turns[_index].LastFrame, _clock.Current - 1);
    }

    private record struct Turn(BufferPool? Pool, long LastFrame, bool NeedsClear);
}
