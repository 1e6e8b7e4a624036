namespace Engine.Rendering.Gpu;

/// <summary>
/// Says whether something derived is out of date. It starts dirty. Its version counts a frame's changes once,
/// yet a change after a <see cref="Clear"/> in the same frame counts again, so none is lost.
/// </summary>
internal sealed class DirtyFlag(FrameClock clock)
{
    private long _cleanVersion;
    private long _markedFrame = clock.Current;

    public long Version { get; private set; } = 1;

    public bool IsDirty => Version != _cleanVersion;

    public void Mark()
    {
        if (IsDirty && _markedFrame == clock.Current)
            return;
        Version++;
        _markedFrame = clock.Current;
    }

    public void Clear() => _cleanVersion = Version;
}
