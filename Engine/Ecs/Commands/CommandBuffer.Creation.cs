using static Engine.ComponentType;

namespace Engine;

public sealed partial class CommandBuffer
{
    /// <summary>
    /// Records the creation of an entity. The result is the real entity: it can be stored in components and given to this buffer
    /// at once, and comes alive at playback.
    /// </summary>
    public Entity Create() => Reserve([]).Entity;

    /// <inheritdoc cref="Create()"/>
    public Entity Create<T0>(in T0 a) where T0 : struct =>
        Reserve([Writable<T0>()]).With(a).Entity;

    /// <inheritdoc cref="Create()"/>
    public Entity Create<T0, T1>(in T0 a, in T1 b)
        where T0 : struct where T1 : struct =>
        Reserve([Writable<T0>(), Writable<T1>()]).With(a).With(b).Entity;

    /// <inheritdoc cref="Create()"/>
    public Entity Create<T0, T1, T2>(in T0 a, in T1 b, in T2 c)
        where T0 : struct where T1 : struct where T2 : struct =>
        Reserve([Writable<T0>(), Writable<T1>(), Writable<T2>()]).With(a).With(b).With(c).Entity;

    /// <inheritdoc cref="Create()"/>
    public Entity Create<T0, T1, T2, T3>(in T0 a, in T1 b, in T2 c, in T3 d)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct =>
        Reserve([Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>()]).With(a).With(b).With(c).With(d).Entity;

    /// <inheritdoc cref="Create()"/>
    public Entity Create<T0, T1, T2, T3, T4>(in T0 a, in T1 b, in T2 c, in T3 d, in T4 e)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct where T4 : struct =>
        Reserve([Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>(), Writable<T4>()])
            .With(a).With(b).With(c).With(d).With(e).Entity;

    /// <inheritdoc cref="Create()"/>
    public Entity Create<T0, T1, T2, T3, T4, T5>(in T0 a, in T1 b, in T2 c, in T3 d, in T4 e, in T5 f)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct where T4 : struct where T5 : struct =>
        Reserve([Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>(), Writable<T4>(), Writable<T5>()])
            .With(a).With(b).With(c).With(d).With(e).With(f).Entity;

    private Reservation Reserve(ReadOnlySpan<ComponentType> types)
    {
        Archetype archetype = _world.Archetypes.WithExactly(types);
        Entity entity = _world.Entities.Reserve();
        _commands.Add(new Command(Verb.Create, entity, archetype));
        return new Reservation(this, entity);
    }

    private readonly record struct Reservation(CommandBuffer Buffer, Entity Entity)
    {
        public Reservation With<T>(in T component) where T : struct
        {
            Buffer.Set(Entity, component);
            return this;
        }
    }
}
