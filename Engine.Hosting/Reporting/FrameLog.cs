namespace Engine.Hosting;

/// <summary>What one frame cost.</summary>
internal record struct FrameCost(double CpuMilliseconds, double FrameMilliseconds, long UploadedBytes, long AllocatedBytes);

/// <summary>The costs of the latest frames, and their medians.</summary>
internal sealed class FrameLog
{
    public const int Capacity = 4096;

    private const int LongestWarmUp = 120;
    private const int FramesInFlight = 2;

    private readonly FrameCost[] _frames = new FrameCost[Capacity];

    /// <summary>All frames so far, including those that have been forgotten.</summary>
    public long Count { get; private set; }

    /// <summary>One of the last <see cref="Capacity"/> frames.</summary>
    public FrameCost this[long frame] => _frames[frame % Capacity];

    public void Add(in FrameCost frame) => _frames[Count++ % Capacity] = frame;

    /// <summary>
    /// A turn of the loop lasts a frame only once the device's queue is full. The first frame is waited for, so the next two find
    /// it empty and return early; the time that they are short of is the wait at the end, and is given back to them here.
    /// </summary>
    public void AddFinalWait(double milliseconds)
    {
        if (Count is < 2 or > Capacity)
            return;
        var early = _frames.AsSpan(1, (int)Math.Min(Count - 1, FramesInFlight));
        foreach (var frame in early)
            milliseconds += frame.FrameMilliseconds;
        foreach (ref var frame in early)
            frame.FrameMilliseconds = milliseconds / early.Length;
    }

    /// <summary>Over the frames after the warm-up, which is a quarter of a short run; null if none was drawn.</summary>
    public double? Median(Func<FrameCost, double> figure)
    {
        var first = Math.Max(Math.Min((Count + 2) / 4, LongestWarmUp), Count - Capacity);
        var values = Enumerable.Range(0, (int)(Count - first)).Select(i => figure(this[first + i])).Order().ToArray();
        return values.Length == 0 ? null : Math.Round((values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2, digits: 4);
    }
}
