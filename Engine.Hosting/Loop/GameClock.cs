using System.Diagnostics;

namespace Engine.Hosting;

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
