using System.Runtime.CompilerServices;

namespace Engine;

// The components of a single entity. All of these throw if the entity is not alive.
public sealed partial class World
{
    /// <summary>Whether a living entity has the component.</summary>
    public bool Has<T>(Entity entity) where T : struct => Locate(entity).Has<T>();

    /// <summary>
    /// The component, for writing: this entity is marked as changed now, so write before trackers are next read.
    /// The reference lasts until the next structural change.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Get<T>(Entity entity) where T : struct
    {
        ComponentType.ThrowIfReadOnly<T>();
        return ref Locate(entity).Marked<T>();
    }

    /// <summary>The component, marking nothing. The reference lasts until the next structural change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly T Read<T>(Entity entity) where T : struct => ref Locate(entity).Unmarked<T>();

    /// <summary>Copies the component if the living entity has it, marking nothing.</summary>
    public bool TryGet<T>(Entity entity, out T component) where T : struct
    {
        (Archetype archetype, int row) = Locate(entity);
        Column<T>? column = archetype.Find<T>();
        component = column is null ? default : column[row];
        return column is not null;
    }

    /// <summary>Replaces a component that the entity has, and marks it as changed. It is allowed inside a query.</summary>
    public void Set<T>(Entity entity, in T component) where T : struct => Get<T>(entity) = component;

    /// <summary>Adds <c>new T()</c>, which suits tags.</summary>
    public void Add<T>(Entity entity) where T : struct => Add(entity, new T());

    /// <summary>Adds a component that the entity does not have yet. This is a structural change.</summary>
    public void Add<T>(Entity entity, in T component) where T : struct
    {
        ComponentType.ThrowIfReadOnly<T>();
        AddAsOwner(entity, component);
    }

    /// <summary>Removes a component that the entity has. This is a structural change.</summary>
    public void Remove<T>(Entity entity) where T : struct
    {
        ComponentType.ThrowIfReadOnly<T>();
        RemoveAsOwner<T>(entity);
    }

    // Taken by value, because the caller's reference may point into a row that is about to be overwritten.
    internal void AddAsOwner<T>(Entity entity, T component) where T : struct
    {
        ThrowIfQuerying();
        Location location = Locate(entity);
        if (location.Has<T>())
            throw EcsErrors.AlreadyPresent(entity, typeof(T));
        Move(entity, location, ComponentType.Of<T>()).Unmarked<T>() = component;
    }

    internal void RemoveAsOwner<T>(Entity entity) where T : struct
    {
        ThrowIfQuerying();
        Location location = Locate(entity);
        if (!location.Has<T>())
            throw EcsErrors.Missing(entity, typeof(T));
        Move(entity, location, ComponentType.Of<T>());
    }

    private Location Move(Entity entity, Location source, ComponentType difference)
    {
        Archetype target = Archetypes.Neighbour(source.Archetype, difference);
        int row = source.Archetype.MoveRow(source.Row, target, difference);
        Entities.Place(entity, target, row);
        RelocateFiller(source);
        return new Location(target, row);
    }
}
