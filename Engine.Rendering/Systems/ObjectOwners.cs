namespace Engine.Rendering;

/// <summary>Links objects and the entities that they were made for, rigid or deformed. Links are checked when read.</summary>
internal sealed class ObjectOwners(World world)
{
    private (ObjectHandle Object, Entity Entity)[] _byIndex = [];
    private ObjectHandle[] _byEntity = [];

    /// <summary>The handle is the default for an entity that was skipped before it ever had an object.</summary>
    public void Set(ObjectHandle handle, Entity entity)
    {
        if (handle == default)
            return;
        if (handle.Id.Index >= _byIndex.Length)
            Array.Resize(ref _byIndex, Math.Max(64, handle.Id.Index * 2));
        if (entity.Index >= _byEntity.Length)
            Array.Resize(ref _byEntity, Math.Max(64, entity.Index * 2));
        (_byIndex[handle.Id.Index], _byEntity[entity.Index]) = ((handle, entity), handle);
    }

    /// <summary>Call it as an object is removed. <see cref="Find"/> still knows its entity, for the picks that are in flight.</summary>
    public void Unset(ObjectHandle handle)
    {
        ref var present = ref _byEntity[_byIndex[handle.Id.Index].Entity.Index];
        if (present == handle)
            present = default;
    }

    /// <summary>
    /// Whether an entity that has left one system is still to be drawn. Its object is then left for the system that describes it next,
    /// since it may be all that keeps its mesh and material alive.
    /// </summary>
    public bool IsDrawable(Entity entity) =>
        world.IsAlive(entity) && world.Has<Transform>(entity) && world.Has<MeshHandle>(entity) && world.Has<MaterialHandle>(entity);

    /// <summary>The entity's object, or the default.</summary>
    public ObjectHandle ObjectOf(Entity entity) =>
        entity.Index < _byEntity.Length && Find(_byEntity[entity.Index]) == entity ? _byEntity[entity.Index] : default;

    /// <summary>Null if the entity is dead, or the object is not of this world.</summary>
    public Entity? Find(ObjectHandle handle) =>
        handle.Id.Index < _byIndex.Length && _byIndex[handle.Id.Index] is var (known, entity) && known == handle && world.IsAlive(entity)
            ? entity
            : null;
}
