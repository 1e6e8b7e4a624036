namespace Engine;

/// <summary>Messages are built here, out of line, so that the checks that throw them stay small enough to inline.</summary>
internal static class EcsErrors
{
    public static InvalidOperationException StructuralChangeInQuery() =>
        new("Entities cannot be created, destroyed or reparented, nor components added or removed, inside a query. " +
            "Record the change in a CommandBuffer and call Playback after the query.");

    public static InvalidOperationException NotAlive(Entity entity) =>
        new(entity == default
            ? "The default Entity is never alive. Use one that World.Create returned."
            : $"{entity} was destroyed, or belongs to another world. Check World.IsAlive before using an entity that you kept.");

    public static InvalidOperationException AwaitsPlayback(Entity entity) =>
        new($"{entity} was created by a CommandBuffer that has not been played back. Change it through that buffer, or call Playback.");

    public static InvalidOperationException Missing(Entity entity, Type component) =>
        new($"{entity} has no {component.Name}. " + (component.IsAssignableTo(typeof(IReadOnlyComponent))
            ? "The engine gives it only to some children: check with Has or TryGet. GetWorldMatrix works for any entity."
            : "Add it first, or check with Has or TryGet."));

    public static InvalidOperationException MissingFromChunk(Type component) =>
        new($"This chunk has no {component.Name}. Put it in the query's WithAll, or check with Chunk.Has.");

    public static InvalidOperationException AlreadyPresent(Entity entity, Type component) =>
        new($"{entity} already has a {component.Name}. Use Set to replace it.");

    public static InvalidOperationException ReadOnly(IReadOnlyComponent component) =>
        new($"{component.GetType().Name} is maintained by the engine and can only be read. {component.WayOut}");
}
