namespace Engine.Hosting;

/// <summary>Callbacks in the order of their numbers, and then of their adding.</summary>
internal sealed class SystemList
{
    // Replaced and never changed, so that a running system can add another.
    private (Action<GameTime> Update, int Order)[] _systems = [];

    public void Add(Action<GameTime> update, int order)
    {
        ArgumentNullException.ThrowIfNull(update);
        _systems = [.. _systems.Append((Update: update, Order: order)).OrderBy(system => system.Order)];
    }

    public void Run(GameTime time)
    {
        foreach (var (update, _) in _systems)
            update(time);
    }
}
