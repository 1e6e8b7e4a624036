namespace Engine;

/// <summary>
/// Records structural changes, usually inside a query, to be made in order by <see cref="Playback"/>. Keep one and reuse it: it
/// allocates only to grow. Use it on its world's thread.
/// </summary>
/// <remarks>
/// Whoever records cannot see what else was recorded, so playback forgives overlap: commands for an entity that has been destroyed
/// by then are skipped, adding a component again replaces it, and removing it again does nothing.
/// </remarks>
public sealed partial class CommandBuffer(World world)
{
    private readonly World _world = world ?? throw new ArgumentNullException(nameof(world));
    private readonly List<Command> _commands = [];
    private PendingComponents?[] _pendingById = [];
    private int _played;

    private enum Verb { Create, Destroy, Add, Set, Remove, Call }

    /// <summary>Whether <see cref="Playback"/> has nothing to do.</summary>
    public bool IsEmpty => _played == _commands.Count;

    /// <summary>Records the destruction of an entity and its descendants.</summary>
    public void Destroy(Entity entity) => Record(new Command(Verb.Destroy, entity));

    /// <summary>Records the addition of <c>new T()</c>, which suits tags.</summary>
    public void Add<T>(Entity entity) where T : struct => Add(entity, new T());

    /// <summary>Records the addition of a component, or its replacement if the entity has one by then.</summary>
    public void Add<T>(Entity entity, in T component) where T : struct => RecordValue(Verb.Add, entity, component);

    /// <summary>Records the replacement of a component, which the entity must have by then.</summary>
    public void Set<T>(Entity entity, in T component) where T : struct => RecordValue(Verb.Set, entity, component);

    /// <summary>Records the removal of a component, if the entity has it by then.</summary>
    public void Remove<T>(Entity entity) where T : struct => Record(new Command(Verb.Remove, entity, Pending<T>()));

    /// <summary>
    /// Makes the recorded changes and empties the buffer. If one throws, those before it stand, it is dropped, and those after it
    /// wait for the next playback.
    /// </summary>
    public void Playback()
    {
        _world.ThrowIfQuerying();
        while (!IsEmpty)
            Play(_commands[_played++]);
        Clear();
    }

    /// <summary>Drops what has not been played back. The entities that it would have created never come alive.</summary>
    public void Clear()
    {
        if (_commands.Count == 0)
            return;

        for (int i = _played; i < _commands.Count; i++)
        {
            if (_commands[i].Verb == Verb.Create)
                _world.Entities.Free(_commands[i].Entity);
        }

        foreach (PendingComponents? pending in _pendingById)
            pending?.Clear();
        _commands.Clear();
        _played = 0;
    }

    /// <summary>Records an operation of a higher layer. It is skipped if <paramref name="entity"/> is gone by then.</summary>
    internal void Call(Action<World, Entity, Entity> operation, Entity entity, Entity other = default) =>
        Record(new Command(Verb.Call, entity, operation, Other: other));

    internal void ThrowIfDead(Entity entity)
    {
        if (!_world.Entities.IsAliveOrReserved(entity))
            throw EcsErrors.NotAlive(entity);
    }

    private void Record(in Command command)
    {
        ThrowIfDead(command.Entity);
        _commands.Add(command);
    }

    private void RecordValue<T>(Verb verb, Entity entity, in T component) where T : struct
    {
        ThrowIfDead(entity);
        PendingComponents<T> pending = Pending<T>();
        _commands.Add(new Command(verb, entity, pending, pending.Keep(component)));
    }

    private PendingComponents<T> Pending<T>() where T : struct
    {
        int id = ComponentType.Writable<T>().Id;
        if (id >= _pendingById.Length)
            Array.Resize(ref _pendingById, id + 1);
        return (PendingComponents<T>)(_pendingById[id] ??= new PendingComponents<T>());
    }

    private void Play(in Command command)
    {
        (Verb verb, Entity entity, object? operand, int value, Entity other) = command;
        if (!_world.Entities.IsAliveOrReserved(entity))
            return;

        switch (verb)
        {
            case Verb.Create:
                _world.Spawn(entity, (Archetype)operand!);
                break;
            case Verb.Destroy:
                _world.Destroy(entity);
                break;
            case Verb.Add:
                ((PendingComponents)operand!).AddOrReplace(_world, entity, value);
                break;
            case Verb.Set:
                ((PendingComponents)operand!).Set(_world, entity, value);
                break;
            case Verb.Remove:
                ((PendingComponents)operand!).RemoveIfPresent(_world, entity);
                break;
            case Verb.Call:
                ((Action<World, Entity, Entity>)operand!)(_world, entity, other);
                break;
        }
    }

    private readonly record struct Command(Verb Verb, Entity Entity, object? Operand = null, int Value = 0, Entity Other = default);
}
