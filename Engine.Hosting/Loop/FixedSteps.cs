namespace Engine.Hosting;

/// <summary>Runs systems in steps of equal length, and between them shows <see cref="Interpolated"/> entities part of the way.</summary>
internal sealed class FixedSteps(World world, Input input)
{
    // A step that is due but for rounding is taken, so that equal rates give exactly one step a frame.
    private const double Rounding = 1e-6;

    private static readonly QueryDescription Smoothed = new QueryDescription().WithAll<Transform, Interpolated>();

    private double _stepsDue;
    private double _total;
    private long _count;

    private enum Moment { BeforeStep, AfterStep, BeforeUpdates }

    public SystemList Systems { get; } = new();

    public double PerSecond { get; set; } = 60;

    public void CatchUp(double seconds)
    {
        // What was pressed in a pause was meant for its menu.
        if (seconds == 0)
            input.EndStep();

        _stepsDue += seconds * PerSecond;
        while (_stepsDue >= 1 - Rounding)
        {
            Visit(Moment.BeforeStep);
            var length = 1 / PerSecond;
            input.BeginStep();
            Systems.Run(new GameTime((float)length, _total, _count++));
            input.EndStep();
            (_total, _stepsDue) = (_total + length, _stepsDue - 1);
            Visit(Moment.AfterStep);
        }
        Visit(Moment.BeforeUpdates);
    }

    // Only rows that differ are written, so that an entity at rest costs the renderer nothing.
    private void Visit(Moment moment)
    {
        var share = (float)Math.Max(_stepsDue, 0);
        foreach (var chunk in world.Chunks(Smoothed))
        {
            var transforms = chunk.Read<Transform>();
            var histories = chunk.Write<Interpolated>();
            for (var row = 0; row < histories.Length; row++)
            {
                ref var history = ref histories[row];
                if (moment == Moment.AfterStep)
                {
                    history.StepTo(transforms[row]);
                    continue;
                }
                history.Notice(transforms[row]);
                history.Shown = moment == Moment.BeforeStep ? history.Current : history.Between(share);
                if (transforms[row] != history.Shown)
                    chunk.Write<Transform>(row) = history.Shown;
            }
        }
    }
}
