using static Engine.ComponentType;

namespace Engine;

// Creation puts an entity straight into its final archetype, which is much cheaper than adding components one by one.
public sealed partial class World
{
    /// <summary>Creates an entity with no components. This is a structural change.</summary>
    public Entity Create() => Spawn([]).Entity;

    /// <summary>Creates an entity with these components, each of a different type. This is a structural change.</summary>
    public Entity Create<T0>(in T0 a) where T0 : struct =>
        Spawn([Writable<T0>()]).With(a).Entity;

    /// <inheritdoc cref="Create{T0}"/>
    public Entity Create<T0, T1>(in T0 a, in T1 b)
        where T0 : struct where T1 : struct =>
        Spawn([Writable<T0>(), Writable<T1>()]).With(a).With(b).Entity;

    /// <inheritdoc cref="Create{T0}"/>
    public Entity Create<T0, T1, T2>(in T0 a, in T1 b, in T2 c)
        where T0 : struct where T1 : struct where T2 : struct =>
        Spawn([Writable<T0>(), Writable<T1>(), Writable<T2>()]).With(a).With(b).With(c).Entity;

    /// <inheritdoc cref="Create{T0}"/>
    public Entity Create<T0, T1, T2, T3>(in T0 a, in T1 b, in T2 c, in T3 d)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct =>
        Spawn([Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>()]).With(a).With(b).With(c).With(d).Entity;

    /// <inheritdoc cref="Create{T0}"/>
    public Entity Create<T0, T1, T2, T3, T4>(in T0 a, in T1 b, in T2 c, in T3 d, in T4 e)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct where T4 : struct =>
        Spawn([Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>(), Writable<T4>()])
            .With(a).With(b).With(c).With(d).With(e).Entity;

    /// <inheritdoc cref="Create{T0}"/>
    public Entity Create<T0, T1, T2, T3, T4, T5>(in T0 a, in T1 b, in T2 c, in T3 d, in T4 e, in T5 f)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct where T4 : struct where T5 : struct =>
        Spawn([Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>(), Writable<T4>(), Writable<T5>()])
            .With(a).With(b).With(c).With(d).With(e).With(f).Entity;

    /// <summary>Fills <paramref name="created"/> with new entities that all start with these components.</summary>
    public void CreateMany<T0>(Span<Entity> created, in T0 a) where T0 : struct =>
        SpawnMany(created, [Writable<T0>()]).With(a);

    /// <inheritdoc cref="CreateMany{T0}"/>
    public void CreateMany<T0, T1>(Span<Entity> created, in T0 a, in T1 b)
        where T0 : struct where T1 : struct =>
        SpawnMany(created, [Writable<T0>(), Writable<T1>()]).With(a).With(b);

    /// <inheritdoc cref="CreateMany{T0}"/>
    public void CreateMany<T0, T1, T2>(Span<Entity> created, in T0 a, in T1 b, in T2 c)
        where T0 : struct where T1 : struct where T2 : struct =>
        SpawnMany(created, [Writable<T0>(), Writable<T1>(), Writable<T2>()]).With(a).With(b).With(c);

    /// <inheritdoc cref="CreateMany{T0}"/>
    public void CreateMany<T0, T1, T2, T3>(Span<Entity> created, in T0 a, in T1 b, in T2 c, in T3 d)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct =>
        SpawnMany(created, [Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>()]).With(a).With(b).With(c).With(d);

    /// <inheritdoc cref="CreateMany{T0}"/>
    public void CreateMany<T0, T1, T2, T3, T4>(Span<Entity> created, in T0 a, in T1 b, in T2 c, in T3 d, in T4 e)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct where T4 : struct =>
        SpawnMany(created, [Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>(), Writable<T4>()])
            .With(a).With(b).With(c).With(d).With(e);

    /// <inheritdoc cref="CreateMany{T0}"/>
    public void CreateMany<T0, T1, T2, T3, T4, T5>(Span<Entity> created, in T0 a, in T1 b, in T2 c, in T3 d, in T4 e, in T5 f)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct where T4 : struct where T5 : struct =>
        SpawnMany(created, [Writable<T0>(), Writable<T1>(), Writable<T2>(), Writable<T3>(), Writable<T4>(), Writable<T5>()])
            .With(a).With(b).With(c).With(d).With(e).With(f);

    /// <summary>Brings a reserved entity to life. The caller fills in every component.</summary>
    internal Location Spawn(Entity reserved, Archetype archetype)
    {
        int row = archetype.AddRows(1);
        Settle(reserved, archetype, row);
        return new Location(archetype, row);
    }

    private Location Spawn(ReadOnlySpan<ComponentType> types)
    {
        ThrowIfQuerying();
        Archetype archetype = Archetypes.WithExactly(types);
        return Spawn(Entities.Reserve(), archetype);
    }

    private NewRows SpawnMany(Span<Entity> created, ReadOnlySpan<ComponentType> types)
    {
        ThrowIfQuerying();
        Archetype archetype = Archetypes.WithExactly(types);
        int firstRow = archetype.AddRows(created.Length);
        for (int i = 0; i < created.Length; i++)
        {
            created[i] = Entities.Reserve();
            Settle(created[i], archetype, firstRow + i);
        }

        return new NewRows(archetype, firstRow, created.Length);
    }

    private void Settle(Entity entity, Archetype archetype, int row)
    {
        archetype.Entities[row] = entity;
        Entities.Place(entity, archetype, row);
        Count++;
    }

    private readonly struct NewRows(Archetype archetype, int firstRow, int count)
    {
        public NewRows With<T>(in T component) where T : struct
        {
            archetype.Find<T>()!.Fill(firstRow, count, component);
            return this;
        }
    }
}
