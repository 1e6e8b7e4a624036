namespace Engine;

/// <summary>
/// Keeps <see cref="HiddenByAncestor"/> in step with the hierarchy. Its cost follows the entities whose visibility changed.
/// </summary>
public sealed class VisibilitySystem : IDisposable
{
    private readonly World _world;
    private readonly ChangeTracker _hiddenParents;
    private readonly ChangeTracker _children;
    private readonly Stack<Entity> _toCheck = new();

    /// <summary>Starts to follow a world, counting all that it already has.</summary>
    public VisibilitySystem(World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        _world = world;
        _hiddenParents = world.Track(new QueryDescription().WithAll<Hidden, ChildLinks>(), ComponentType.Of<Hidden>());
        _children = world.Track(new QueryDescription().WithAll<ParentLink>(), ComponentType.Of<ParentLink>());
    }

    /// <summary>Adds and removes the tags, which is a structural change.</summary>
    public void Update()
    {
        _world.ThrowIfQuerying();
        Collect(_hiddenParents, checkChildren: true);
        Collect(_children, checkChildren: false);

        // In any order: a tag that changes has those below it checked again.
        while (_toCheck.TryPop(out Entity entity))
        {
            bool isHidden = _world.GetParent(entity) is { } parent && (_world.Has<Hidden>(parent) || _world.Has<HiddenByAncestor>(parent));
            if (isHidden == _world.Has<HiddenByAncestor>(entity))
                continue;

            if (isHidden)
                _world.AddAsOwner(entity, default(HiddenByAncestor));
            else
                _world.RemoveAsOwner<HiddenByAncestor>(entity);
            Check(entity, checkChildren: true);
        }
    }

    /// <summary>Stops following the world. Its tags stay as they are.</summary>
    public void Dispose()
    {
        _hiddenParents.Dispose();
        _children.Dispose();
    }

    private void Collect(ChangeTracker tracker, bool checkChildren)
    {
        foreach (Entity entity in tracker.Removed)
        {
            if (_world.IsAlive(entity))
                Check(entity, checkChildren);
        }

        foreach (ChangedChunk changed in tracker)
        {
            foreach (RowRange rows in changed)
            {
                foreach (Entity entity in changed.Chunk.Entities.Slice(rows.Start, rows.Count))
                    Check(entity, checkChildren);
            }
        }

        tracker.Clear();
    }

    private void Check(Entity entity, bool checkChildren)
    {
        if (!checkChildren)
        {
            _toCheck.Push(entity);
            return;
        }

        foreach (Entity child in _world.GetChildren(entity))
            _toCheck.Push(child);
    }
}
