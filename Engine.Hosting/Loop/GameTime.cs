using System.Diagnostics;

namespace Engine.Hosting;

/// <summary>Where an update stands in the run.</summary>
/// <param name="Delta">Seconds since the last update: exactly 1/60 when headless and at first, and never more than 1/4.</param>
/// <param name="Total">Seconds since the first update, as the sum of those steps.</param>
/// <param name="Frame">The number of updates before this one.</param>
public readonly record struct GameTime(float Delta, double Total, long Frame);

/// <summary>Gives each update its time: the wall's, or a fixed step so that runs repeat.</summary>
internal sealed class GameClock(bool isFixed)
{
    public const double StepsPerSecond = 60;

    // After a breakpoint or a stall, the game goes on from where it was and does not leap.
    private const double LongestStep = 0.25;

    private long _frame;
    private long _lastTick;
    private double _total;

    public GameTime Tick()
    {
        var now = Stopwatch.GetTimestamp();
        var follows = !isFixed && _frame > 0;
        var delta = follows ? Math.Min(Stopwatch.GetElapsedTime(_lastTick, now).TotalSeconds, LongestStep) : 1 / StepsPerSecond;
        (_total, _lastTick) = (follows ? _total + delta : _frame / StepsPerSecond, now);
        return new GameTime((float)delta, _total, _frame++);
    }
}
