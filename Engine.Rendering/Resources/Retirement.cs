using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Holds back indices and megabuffer ranges until the frames that used them are done.</summary>
internal sealed class Retirement(FrameClock clock)
{
    private readonly Queue<(ResourceKind Kind, int Index, long Frame)> _indices = new();
    private readonly Queue<(MegabufferRange Range, long Frame)> _ranges = new();

    /// <summary>The bytes of the ranges that are waiting.</summary>
    public long RangeBytes { get; private set; }

    // The frame being built no longer draws it, but may carry a last copy to it.
    public void Retire(ResourceKind kind, int index) => _indices.Enqueue((kind, index, clock.Current));

    public void Retire(MegabufferRange? range)
    {
        if (range is null)
            return;
        _ranges.Enqueue((range, clock.Current));
        RangeBytes += range.Size;
    }

    public bool TryTake(out ResourceKind kind, out int index)
    {
        var isDue = _indices.TryPeek(out var oldest) && oldest.Frame <= clock.Finished;
        (kind, index, _) = isDue ? _indices.Dequeue() : default;
        return isDue;
    }

    public void FreeRanges()
    {
        while (_ranges.TryPeek(out var oldest) && oldest.Frame <= clock.Finished)
        {
            _ranges.Dequeue().Range.Free();
            RangeBytes -= oldest.Range.Size;
        }
    }
}
