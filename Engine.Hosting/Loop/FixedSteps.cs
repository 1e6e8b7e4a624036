namespace Engine.Hosting;

/// <summary>Runs systems in steps of equal length, and between them shows <see cref="Interpolated"/> entities part of the way.</summary>
internal sealed class FixedSteps(World world, Input input)
{
    // A step that is due but for rounding is taken, so that equal rates give exactly one step a frame.
    private const double Rounding = 1e-6;

    private static readonly QueryDescription Smoothed = new QueryDescription().WithAll<Transform, Interpolated>();

    private double _lastFrame = -1 / GameClock.StepsPerSecond;
    private double _stepsDue;
    private double _total;
    private long _count;

    public SystemList Systems { get; } = new();

    public double PerSecond { get; set; } = 60;

    public void CatchUp(GameTime frame)
    {
        _stepsDue += (frame.Total - _lastFrame) * PerSecond;
        _lastFrame = frame.Total;
        while (_stepsDue >= 1 - Rounding)
        {
            Rewind();
            var length = 1 / PerSecond;
            input.BeginStep();
            Systems.Run(new GameTime((float)length, _total, _count++));
            input.EndStep();
            (_total, _stepsDue) = (_total + length, _stepsDue - 1);
            Remember();
        }
        Show((float)Math.Max(_stepsDue, 0));
    }

    /// <summary>Puts the true transforms back for a step.</summary>
    private void Rewind()
    {
        foreach (var chunk in world.Chunks(Smoothed))
        {
            var transforms = chunk.Read<Transform>();
            var histories = chunk.Write<Interpolated>();
            for (var row = 0; row < histories.Length; row++)
            {
                ref var history = ref histories[row];
                history.Notice(transforms[row]);
                if (history.Shown != history.Current)
                    chunk.Write<Transform>(row) = history.Current;
            }
        }
    }

    private void Remember()
    {
        foreach (var chunk in world.Chunks(Smoothed))
        {
            var transforms = chunk.Read<Transform>();
            var histories = chunk.Write<Interpolated>();
            for (var row = 0; row < histories.Length; row++)
            {
                ref var history = ref histories[row];
                var previous = history.HasHistory ? history.Current : transforms[row];
                history.JumpTo(transforms[row]);
                history.Previous = previous;
            }
        }
    }

    // Only rows that differ are written, so that an entity at rest costs the renderer nothing.
    private void Show(float share)
    {
        foreach (var chunk in world.Chunks(Smoothed))
        {
            var transforms = chunk.Read<Transform>();
            var histories = chunk.Write<Interpolated>();
            for (var row = 0; row < histories.Length; row++)
            {
                ref var history = ref histories[row];
                history.Notice(transforms[row]);
                history.Shown = history.Between(share);
                if (transforms[row] != history.Shown)
                    chunk.Write<Transform>(row) = history.Shown;
            }
        }
    }
}
