using System.Diagnostics;

namespace Engine.Hosting;

/// <summary>Where an update stands in the run.</summary>
/// <param name="Delta">Seconds since the last update: exactly 1/60 when headless and at first, and never more than 1/4.</param>
/// <param name="Total">Seconds since the first update, as the sum of those steps.</param>
/// <param name="Frame">The number of updates before this one.</param>
public readonly record struct GameTime(float Delta, double Total, long Frame);
