namespace Engine.Rendering.Gpu;

/// <summary>Something that can go out of date, and that then takes with it all that was computed from it. Not thread-safe.</summary>
internal class Slot
{
    private readonly HashSet<Slot> _dependants = [];

    public bool IsDirty { get; protected set; } = true;

    public void AddDependant(Slot dependant) => _dependants.Add(dependant);

    public void Invalidate()
    {
        IsDirty = true;

        // Dependants sign up again as they are recomputed, so links that no longer hold fall away, and a cycle ends.
        Slot[] dependants = [.. _dependants];
        _dependants.Clear();
        foreach (var dependant in dependants)
            dependant.Invalidate();
    }
}

/// <summary>A value that is computed when first asked for, and again only after something that it read has changed.</summary>
/// <param name="compute">Receives this slot, to pass to the slots that it reads.</param>
internal sealed class Slot<T>(Func<Slot<T>, T> compute) : Slot where T : class
{
    /// <summary>The value as last computed, however stale.</summary>
    public T? Last { get; private set; }

    public T Get(Slot? reader = null)
    {
        if (reader is not null)
            AddDependant(reader);
        if (IsDirty)
        {
            Last = compute(this);
            IsDirty = false;
        }
        return Last!;
    }
}
