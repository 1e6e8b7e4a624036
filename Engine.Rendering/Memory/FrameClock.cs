namespace Engine.Rendering.Gpu;

/// <summary>Counts a renderer's frames, and keeps the CPU at most <see cref="FramesInFlight"/> of them ahead of the GPU.</summary>
internal sealed class FrameClock(GpuQueue queue)
{
    public const int FramesInFlight = 2;

    private readonly long[] _lastSerials = new long[FramesInFlight];

    /// <summary>The frame being built. A frame that fails keeps its number for the next attempt.</summary>
    public long Current { get; private set; } = FramesInFlight;

    /// <summary>Which of the per-frame copies of a resource belongs to the current frame.</summary>
    public int Slot => SlotOf(Current);

    /// <summary>The newest frame that is sure to be done once the current one has waited for its slot.</summary>
    public long Finished => Current - FramesInFlight;

    public static int SlotOf(long frame) => (int)(frame % FramesInFlight);

    public void WaitFor(long frame) => queue.Wait(frame >= Finished ? _lastSerials[SlotOf(frame)] : 0);

    public void EndFrame()
    {
        _lastSerials[Slot] = queue.Submitted;
        Current++;
    }
}
