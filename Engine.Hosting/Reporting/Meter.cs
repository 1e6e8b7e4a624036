using System.Diagnostics;

namespace Engine.Hosting;

/// <summary>Time and managed memory since a moment, on the thread that took it.</summary>
internal readonly record struct Meter(long StartedAt, long AllocatedBefore)
{
    public double Milliseconds => Stopwatch.GetElapsedTime(StartedAt).TotalMilliseconds;

    public long AllocatedBytes => GC.GetAllocatedBytesForCurrentThread() - AllocatedBefore;

    public static Meter Start() => new(Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
}
