namespace Engine.Rendering;

/// <summary>Links objects and the entities that they were made for, rigid or deformed. Links are checked when read, and so never undone.</summary>
internal sealed class ObjectOwners(World world)
{
    private (ObjectHandle Object, Entity Entity)[] _byIndex = [];
    private ObjectHandle[] _byEntity = [];

    public void Set(ObjectHandle handle, Entity entity)
    {
        if (handle.Id.Index >= _byIndex.Length)
            Array.Resize(ref _byIndex, Math.Max(64, handle.Id.Index * 2));
        if (entity.Index >= _byEntity.Length)
            Array.Resize(ref _byEntity, Math.Max(64, entity.Index * 2));
        (_byIndex[handle.Id.Index], _byEntity[entity.Index]) = ((handle, entity), handle);
    }

    /// <summary>The entity's latest object, which may have been removed; or the default.</summary>
    public ObjectHandle ObjectOf(Entity entity) =>
        entity.Index < _byEntity.Length && Find(_byEntity[entity.Index]) == entity ? _byEntity[entity.Index] : default;

    /// <summary>Null if the entity is dead, or the object is not of this world.</summary>
    public Entity? Find(ObjectHandle handle) =>
        handle.Id.Index < _byIndex.Length && _byIndex[handle.Id.Index] is var (known, entity) && known == handle && world.IsAlive(entity)
            ? entity
            : null;
}
