namespace Engine;

/// <summary>Keeps every <see cref="WorldTransform"/> in step with the transforms above it. Run it after the game's systems.</summary>
public sealed class TransformSystem : IDisposable
{
    private readonly World _world;
    private readonly ChangeTracker _tracker;
    private readonly List<Entity> _changed = [];
    private readonly List<Entity> _climbed = [];
    private readonly Stack<Location> _parentsToVisit = new();
    private State[] _states = [];

    /// <summary>Follows the entities that have a parent or children. Moving any other entity costs this system nothing.</summary>
    public TransformSystem(World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        _world = world;
        _tracker = world.Track(
            new QueryDescription().WithAny<ParentLink, ChildLinks>(), ComponentType.Of<Transform>(), ComponentType.Of<ParentLink>());
    }

    /// <summary>What one update has learnt about an entity. It is stale if it or an ancestor changed.</summary>
    private enum State : byte { Unknown, Stale, Current }

    /// <summary>How many world transforms the last update worked out.</summary>
    internal int UpdatedCount { get; private set; }

    /// <summary>Recomputes each world transform at or below a change once, and marks it as changed.</summary>
    public void Update()
    {
        UpdatedCount = 0;
        CollectChanges();

        foreach (Entity entity in _changed)
        {
            Location node = _world.Locate(entity);
            Entity parent = HierarchyLinks.ParentOf(node);
            if (IsStale(parent))
                continue; // The pass down from the highest change covers this one.

            if (parent != default)
                Recompute(node, Hierarchy.LastWorldMatrix(_world.Locate(parent)));
            if (node.Has<ChildLinks>())
                RecomputeDescendants(node);
        }

        Forget(_changed);
        Forget(_climbed);
    }

    /// <summary>Stops following the world. Its hierarchy stays as it is.</summary>
    public void Dispose() => _tracker.Dispose();

    private void CollectChanges()
    {
        foreach (ChangedChunk changed in _tracker)
        {
            foreach (RowRange rows in changed)
                _changed.AddRange(changed.Chunk.Entities.Slice(rows.Start, rows.Count));
        }

        _tracker.Clear();
        if (_changed.Count > 0 && _states.Length < _world.Entities.IndexLimit)
            _states = new State[_world.Entities.IndexLimit * 2];
        foreach (Entity entity in _changed)
            _states[entity.Index] = State.Stale;
    }

    // The answer is noted for every entity on the way up, so that no path is climbed twice in an update.
    private bool IsStale(Entity entity)
    {
        int firstClimbed = _climbed.Count;
        while (entity != default && _states[entity.Index] == State.Unknown)
        {
            _climbed.Add(entity);
            entity = HierarchyLinks.ParentOf(_world.Locate(entity));
        }

        State state = entity == default ? State.Current : _states[entity.Index];
        for (int i = firstClimbed; i < _climbed.Count; i++)
            _states[_climbed[i].Index] = state;
        return state == State.Stale;
    }

    private void RecomputeDescendants(Location top)
    {
        _parentsToVisit.Push(top);
        while (_parentsToVisit.TryPop(out Location parent))
        {
            Matrix4x4 parentMatrix = Hierarchy.LastWorldMatrix(parent);
            for (Entity child = HierarchyLinks.FirstChildOf(parent); child != default;)
            {
                Location node = _world.Locate(child);
                Recompute(node, parentMatrix);
                if (node.Has<ChildLinks>())
                    _parentsToVisit.Push(node);
                child = node.Unmarked<ParentLink>().NextSibling;
            }
        }
    }

    private void Recompute(Location node, in Matrix4x4 parentMatrix)
    {
        node.Marked<WorldTransform>() = new WorldTransform(Hierarchy.LocalMatrix(node) * parentMatrix);
        UpdatedCount++;
    }

    private void Forget(List<Entity> entities)
    {
        foreach (Entity entity in entities)
            _states[entity.Index] = State.Unknown;
        entities.Clear();
    }
}
