namespace Engine;

/// <summary>The values of one component type that a <see cref="CommandBuffer"/> holds, unboxed, until playback.</summary>
internal abstract class PendingComponents
{
    public abstract void AddOrReplace(World world, Entity entity, int value);

    public abstract void Set(World world, Entity entity, int value);

    public abstract void RemoveIfPresent(World world, Entity entity);

    public abstract void Clear();
}

internal sealed class PendingComponents<T> : PendingComponents where T : struct
{
    private readonly List<T> _values = [];

    /// <summary>Returns the number by which a command refers to the value.</summary>
    public int Keep(in T component)
    {
        _values.Add(component);
        return _values.Count - 1;
    }

    public override void AddOrReplace(World world, Entity entity, int value)
    {
        if (world.Has<T>(entity))
            world.Set(entity, _values[value]);
        else
            world.Add(entity, _values[value]);
    }

    public override void Set(World world, Entity entity, int value) => world.Set(entity, _values[value]);

    public override void RemoveIfPresent(World world, Entity entity)
    {
        if (world.Has<T>(entity))
            world.Remove<T>(entity);
    }

    public override void Clear() => _values.Clear();
}
