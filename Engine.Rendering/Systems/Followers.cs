namespace Engine.Rendering;

/// <summary>Something that must be worked out again when certain entities move or morph.</summary>
internal abstract class Follower
{
    public bool IsDue { get; set; }

    /// <summary>Set for good, once it follows nothing.</summary>
    public bool IsGone { get; set; }
}

/// <summary>
/// Finds the followers of entities that have changed. Followed entities are tagged, so that moving any other costs it nothing.
/// Following and leaving are therefore structural changes.
/// </summary>
internal sealed class Followers<T> : IDisposable where T : Follower
{
    private readonly World _world;
    private readonly ChangeTracker _tracker;
    private (List<T>? All, int Present)[] _ofEntity = [];

    public Followers(World world)
    {
        _world = world;
        _tracker = world.Track(
            new QueryDescription().WithAll<Followed>(), ComponentType.Of<Transform>(), ComponentType.Of<WorldTransform>(),
            ComponentType.Of<MorphWeights>());
    }

    /// <summary>Those that are due, each once. The caller resets and clears them.</summary>
    public List<T> Due { get; } = [];

    public void MakeDue(T follower)
    {
        if (!follower.IsDue)
            Due.Add(follower);
        follower.IsDue = true;
    }

    /// <summary>Call it first in each frame, since a new entity may have the index of one that has died.</summary>
    public void CollectChanges()
    {
        foreach (var entity in _tracker.Removed)
        {
            // The systems of another renderer may have tagged it.
            if (entity.Index >= _ofEntity.Length || _world.IsAlive(entity))
                continue;
            Notify(entity);
            _ofEntity[entity.Index] = default;
        }
        foreach (var changed in _tracker)
        {
            foreach (var (start, count) in changed)
            {
                foreach (var entity in changed.Chunk.Entities.Slice(start, count))
                    Notify(entity);
            }
        }
    }

    /// <summary>Call it last in each frame: what was tagged or untagged since <see cref="CollectChanges"/> is no news.</summary>
    public void EndFrame() => _tracker.Clear();

    public void Follow(T follower, Entity entity)
    {
        if (entity.Index >= _ofEntity.Length)
            Array.Resize(ref _ofEntity, Math.Max(64, entity.Index * 2));
        ref var followers = ref _ofEntity[entity.Index];
        (followers.All ??= []).Add(follower);
        if (followers.Present++ > 0)
            return;
        if (!_world.Has<Followed>(entity))
            _world.Add<Followed>(entity);
        _world.Get<Followed>(entity).Count++;
    }

    /// <summary>For a follower that is gone. Those are swept out in batches, so that leaving takes constant time.</summary>
    public void Leave(Entity entity)
    {
        if (!_world.IsAlive(entity))
            return;
        ref var followers = ref _ofEntity[entity.Index];
        if (--followers.Present * 2 < followers.All!.Count)
            followers.All.RemoveAll(static follower => follower.IsGone);
        if (followers.Present == 0 && --_world.Get<Followed>(entity).Count == 0)
            _world.Remove<Followed>(entity);
    }

    public void Dispose() => _tracker.Dispose();

    private void Notify(Entity entity)
    {
        if (entity.Index >= _ofEntity.Length || _ofEntity[entity.Index].All is not { } all)
            return;
        foreach (var follower in all)
            MakeDue(follower);
    }
}

/// <summary>The tag of a joint, or of a source of morph weights. It counts the renderers that follow the entity.</summary>
internal record struct Followed(int Count);
