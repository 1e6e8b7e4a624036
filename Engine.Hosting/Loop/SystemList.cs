namespace Engine.Hosting;

/// <summary>Callbacks in the order of their numbers, and then of their adding.</summary>
internal sealed class SystemList
{
    // Replaced and never changed, so that a running system can add or remove another.
    private Entry[] _systems = [];

    /// <returns>Removes it, at once.</returns>
    public IDisposable Add(Action<GameTime> update, int order)
    {
        ArgumentNullException.ThrowIfNull(update);
        var added = new Entry(this, update, order);
        _systems = [.. _systems.Append(added).OrderBy(system => system.Order)];
        return added;
    }

    public void Run(GameTime time)
    {
        foreach (var system in _systems)
            system.Update?.Invoke(time);
    }

    private sealed class Entry(SystemList list, Action<GameTime> update, int order) : IDisposable
    {
        public Action<GameTime>? Update { get; private set; } = update;

        public int Order => order;

        public void Dispose() => (Update, list._systems) = (null, Array.FindAll(list._systems, other => other != this));
    }
}
