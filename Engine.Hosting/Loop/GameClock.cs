using System.Diagnostics;

namespace Engine.Hosting;

/// <summary>Gives each update its time: the wall's, or a fixed step so that runs repeat.</summary>
internal sealed class GameClock(bool isFixed)
{
    private const double StepsPerSecond = 60;

    // After a breakpoint or a stall, the game goes on from where it was and does not leap.
    private const double LongestStep = 0.25 * StepsPerSecond;

    private long _frame;
    private long _lastTick;

    // In steps and not in seconds, so that whole ones add up with no rounding.
    private double _total;

    /// <summary>The last <see cref="GameTime.Delta"/>, with all its digits.</summary>
    public double Delta { get; private set; }

    public GameTime Tick(double scale = 1)
    {
        var now = Stopwatch.GetTimestamp();
        var follows = !isFixed && _frame > 0;
        var steps = follows ? Math.Min(Stopwatch.GetElapsedTime(_lastTick, now).TotalSeconds * StepsPerSecond, LongestStep) : 1;
        (_total, _lastTick, Delta) = (_frame == 0 ? 0 : _total + (steps * scale), now, steps * scale / StepsPerSecond);
        return new GameTime((float)Delta, _total / StepsPerSecond, _frame++) { UnscaledDelta = (float)(steps / StepsPerSecond) };
    }
}
