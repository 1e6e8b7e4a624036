namespace Engine.Hosting;

/// <summary>Where an update stands in the run.</summary>
/// <param name="Delta">The game's seconds since the last update: <see cref="UnscaledDelta"/> times <see cref="Game.TimeScale"/>.</param>
/// <param name="Total">The game's seconds since the first update, as the sum of those steps.</param>
/// <param name="Frame">The number of updates before this one.</param>
public readonly record struct GameTime(float Delta, double Total, long Frame)
{
    /// <summary>
    /// The clock's seconds since the last update, for what goes on in a pause: exactly 1/60 when headless and at first, and never more
    /// than 1/4. In a fixed update it is the same as <see cref="Delta"/>.
    /// </summary>
    public float UnscaledDelta { get; init; } = Delta;
}
