using System.Diagnostics;

namespace Demos.Stress;

/// <summary>The time to copy 96 bytes for each object once: a unit for CPU times that carries over from one machine to another.</summary>
internal static class CopyFloor
{
    private const int BytesPerObject = 96;

    /// <summary>The median, in milliseconds.</summary>
    public static double Measure(int objectCount)
    {
        var (source, destination) = (new byte[objectCount * BytesPerObject], new byte[objectCount * BytesPerObject]);

        // Memory that was never written is one shared page of zeros, which is far quicker to read than real data.
        source.AsSpan().Fill(1);
        var times = new double[101];
        foreach (ref var time in times.AsSpan())
        {
            var start = Stopwatch.GetTimestamp();
            source.CopyTo(destination.AsSpan());
            time = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        return times.Order().ElementAt(times.Length / 2);
    }
}
