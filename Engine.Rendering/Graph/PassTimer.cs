using System.Diagnostics;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>What one pass cost.</summary>
/// <param name="Name">The pass's name.</param>
/// <param name="CpuMilliseconds">The time to record it.</param>
/// <param name="GpuMilliseconds">The time from the end of the pass before it to its own end; zero on a device with no clock.</param>
public readonly record struct PassTime(string Name, double CpuMilliseconds, double GpuMilliseconds);

/// <summary>The times of the passes of one frame in flight.</summary>
internal sealed class PassTimer(GraphicsDevice device) : IDisposable
{
    private readonly List<PassTime> _times = [];
    private TimestampPool? _timestamps;

    /// <summary>Whether its frame was submitted and has not been collected.</summary>
    public bool IsPending { get; set; }

    public void BeginFrame(CommandList commands, int passCount)
    {
        if (_timestamps is null || _timestamps.Capacity <= passCount)
        {
            var larger = new TimestampPool(device, passCount * 2 + 1);
            _timestamps?.Dispose();
            _timestamps = larger;
        }
        CollectionsMarshal.SetCount(_times, passCount);
        _timestamps.Reset(commands);
        _timestamps.Write(commands, 0);
    }

    public void EndPass(CommandList commands, int index, string name, long startedAt)
    {
        _timestamps!.Write(commands, index + 1);
        CollectionsMarshal.AsSpan(_times)[index] = new PassTime(name, Stopwatch.GetElapsedTime(startedAt).TotalMilliseconds, 0);
    }

    /// <summary>Its frame must be finished.</summary>
    public void Collect(List<PassTime> results)
    {
        if (!IsPending)
            return;
        IsPending = false;
        _timestamps!.Fetch(_times.Count + 1);
        results.Clear();
        for (var i = 0; i < _times.Count; i++)
            results.Add(_times[i] with { GpuMilliseconds = _timestamps.MillisecondsBetween(i, i + 1) });
    }

    public void Dispose() => _timestamps?.Dispose();
}
