using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>
/// Holds entities and their components, which are structs. Use a world from one thread at a time; separate worlds share nothing.
/// </summary>
/// <remarks>
/// Creating, destroying, adding and removing are structural changes: they move components in memory. They therefore end the life of
/// every reference and span obtained earlier, and they throw inside a query, where a <see cref="CommandBuffer"/> takes their place.
/// </remarks>
public sealed partial class World
{
    private readonly List<Entity> _doomed = [];
    private int _runningQueries;

    /// <summary>The number of living entities.</summary>
    public int Count { get; private set; }

    internal EntityTable Entities { get; } = new();

    internal ArchetypeTable Archetypes { get; } = new();

    /// <summary>False for a destroyed entity, the default one, and one that waits for <see cref="CommandBuffer.Playback"/>.</summary>
    public bool IsAlive(Entity entity) => Entities.IsAlive(entity);

    /// <summary>Destroys a living entity, and its descendants if it has any.</summary>
    public void Destroy(Entity entity)
    {
        ThrowIfQuerying();
        foreach (IDestroyHook hook in Locate(entity).Archetype.DestroyHooks)
            hook.BeforeDestroy(this, entity);
        DestroyWithoutHooks(entity);
    }

    /// <summary>Destroys the entities that match at the time of the call, and their descendants.</summary>
    public void Destroy(in QueryDescription query)
    {
        ThrowIfQuerying();

        // Hooks destroy and move other entities, so the list is made first.
        _doomed.Clear();
        foreach (Chunk chunk in Chunks(query))
            _doomed.AddRange(chunk.Entities);

        // Going backwards takes the last row each time, which leaves no gap to fill.
        for (int i = _doomed.Count - 1; i >= 0; i--)
        {
            if (IsAlive(_doomed[i]))
                Destroy(_doomed[i]);
        }
    }

    /// <summary>The number of entities that match, at a cost that follows the number of archetypes and not of entities.</summary>
    public int CountEntities(in QueryDescription query)
    {
        int count = 0;
        foreach (Archetype archetype in Matching(query))
            count += archetype.Count;
        return count;
    }

    /// <summary>The matching entities as spans of components, for <c>foreach</c>. This is the fastest kind of query.</summary>
    public ChunkQuery Chunks(in QueryDescription query) => new(this, Matching(query));

    /// <summary>
    /// Starts recording which matching entities change. Those that exist now count as changed. Dispose of the tracker to stop.
    /// </summary>
    /// <param name="entities">The entities to follow.</param>
    /// <param name="watched">The components whose writing, addition or removal is a change. The query need not name them.</param>
    public ChangeTracker Track(in QueryDescription entities, params ReadOnlySpan<ComponentType> watched)
    {
        foreach (ComponentType type in watched)
            ArgumentNullException.ThrowIfNull(type, nameof(watched));

        var tracker = new ChangeTracker(this, entities, watched.ToArray());
        Archetypes.Add(tracker);
        return tracker;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Location Locate(Entity entity) => Entities.Locate(entity);

    internal void DestroyWithoutHooks(Entity entity)
    {
        Location location = Locate(entity);
        if (location.Has<Owned>())
            location.Unmarked<Owned>().Resource.Dispose();
        location.Archetype.RemoveRow(location.Row);
        RelocateFiller(location);
        Entities.Free(entity);
        Count--;
    }

    internal void ThrowIfQuerying()
    {
        if (_runningQueries != 0)
            throw EcsErrors.StructuralChangeInQuery();
    }

    // The archetype's last entity has moved into the vacated row, unless that row was itself the last.
    private void RelocateFiller(Location vacated)
    {
        if (vacated.Row < vacated.Archetype.Count)
            Entities.Place(vacated.Entity, vacated.Archetype, vacated.Row);
    }

    /// <summary>Forbids structural changes from its creation until its first release.</summary>
    internal struct QueryLock
    {
        private World? _world;

        public QueryLock(World world)
        {
            world.ThrowIfParallel();
            _world = world;
            world._runningQueries++;
        }

        public void Release()
        {
            if (_world is not null)
                _world._runningQueries--;
            _world = null;
        }
    }
}
