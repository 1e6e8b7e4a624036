namespace Engine;

/// <summary>A component that the engine maintains: users may read it and query for it, but not add, write or remove it.</summary>
internal interface IReadOnlyComponent
{
    /// <summary>A sentence for the error message, saying what to do instead.</summary>
    string WayOut { get; }
}

/// <summary>A component that refers to other entities, and has to put them in order when its own entity goes.</summary>
internal interface IDestroyHook
{
    /// <summary>Called on the default value of the component, while the entity is still whole.</summary>
    void BeforeDestroy(World world, Entity entity);
}

/// <summary>A component whose resource is disposed when its entity is destroyed. That must not throw, or touch the world.</summary>
internal readonly record struct Owned(IDisposable Resource);
