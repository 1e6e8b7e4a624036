namespace Engine.Tests.Ecs;

/// <summary>A query in a form that the model can evaluate, beside the real one.</summary>
internal sealed record ModelQuery(QueryDescription Real, Func<Dictionary<Type, object>, bool> Matches);

internal sealed record ModelTracker(ChangeTracker Real, ModelQuery Query, Type[] Watched)
{
    public HashSet<Entity> Changed { get; } = [];

    public HashSet<Entity> Removed { get; } = [];
}

/// <summary>What a world should do, written in the plainest way: a dictionary of boxed components for each entity.</summary>
internal sealed class ModelWorld
{
    public Dictionary<Entity, Dictionary<Type, object>> Entities { get; } = [];

    /// <summary>In the order of attachment.</summary>
    public List<(Entity Child, Entity Parent)> Links { get; } = [];

    public List<ModelTracker> Trackers { get; } = [];

    public List<Entity> Matching(ModelQuery query) => [.. Entities.Keys.Where(entity => query.Matches(Entities[entity]))];

    public Entity? ParentOf(Entity child) => Links.Where(link => link.Child == child).Select(link => (Entity?)link.Parent).FirstOrDefault();

    public List<Entity> ChildrenOf(Entity parent) => [.. Links.Where(link => link.Parent == parent).Select(link => link.Child)];

    public bool IsAtOrBelow(Entity entity, Entity top) => entity == top || (ParentOf(entity) is { } parent && IsAtOrBelow(parent, top));

    public Matrix4x4 WorldMatrix(Entity entity)
    {
        var local = (Transform)Entities[entity].GetValueOrDefault(typeof(Transform), Transform.Identity);
        return Matrix4x4.CreateScale(local.Scale) * Matrix4x4.CreateFromQuaternion(local.Rotation) *
            Matrix4x4.CreateTranslation(local.Position) * (ParentOf(entity) is { } parent ? WorldMatrix(parent) : Matrix4x4.Identity);
    }

    public void Create(Entity entity, params object[] components)
    {
        Entities.Add(entity, components.ToDictionary(component => component.GetType()));
        foreach (ModelTracker tracker in Trackers.Where(tracker => tracker.Query.Matches(Entities[entity])))
            tracker.Changed.Add(entity);
    }

    public void Destroy(Entity entity)
    {
        if (!Entities.Remove(entity, out Dictionary<Type, object> components))
            return;

        ChildrenOf(entity).ForEach(Destroy);
        SetParent(entity, null);
        foreach (ModelTracker tracker in Trackers.Where(tracker => tracker.Query.Matches(components)))
        {
            tracker.Changed.Remove(entity);
            tracker.Removed.Add(entity);
        }
    }

    /// <summary>Adds or replaces a component, or removes it if the value is null.</summary>
    public void Write(Entity entity, Type type, object value)
    {
        Dictionary<Type, object> components = Entities[entity];
        bool[] matched = [.. Trackers.Select(tracker => tracker.Query.Matches(components))];
        if (value is not null)
            components[type] = value;
        else if (!components.Remove(type))
            return;

        foreach ((ModelTracker tracker, bool before) in Trackers.Zip(matched))
        {
            if (tracker.Query.Matches(components))
            {
                if (!before || tracker.Watched.Contains(type))
                    tracker.Changed.Add(entity);
            }
            else if (before)
            {
                tracker.Changed.Remove(entity);
                tracker.Removed.Add(entity);
            }
        }
    }

    public void SetParent(Entity child, Entity? parent)
    {
        if (ParentOf(child) == parent)
            return;
        Links.RemoveAll(link => link.Child == child);
        if (parent is not null)
            Links.Add((child, parent.Value));
    }
}
