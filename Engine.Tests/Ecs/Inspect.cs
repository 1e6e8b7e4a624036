namespace Engine.Tests.Ecs;

/// <summary>Turns the ECS's span-based results into lists, and measures allocation.</summary>
internal static class Inspect
{
    public static List<Entity> Changed(this ChangeTracker tracker)
    {
        List<Entity> entities = [];
        foreach (ChangedChunk changed in tracker)
        {
            int before = entities.Count;
            foreach (RowRange rows in changed)
                entities.AddRange(changed.Chunk.Entities.Slice(rows.Start, rows.Count));
            Assert.That(entities, Has.Count.GreaterThan(before), "A chunk with no changes was visited.");
        }

        return entities;
    }

    public static List<Entity> Matching(this World world, in QueryDescription query)
    {
        List<Entity> entities = [];
        foreach (Chunk chunk in world.Chunks(query))
            entities.AddRange(chunk.Entities);
        return entities;
    }

    public static bool IsNear(this Matrix4x4 left, Matrix4x4 right) =>
        Enumerable.Range(0, 4).All(row => Vector4.Distance(left[row], right[row]) < 1e-4f * (1 + left[row].Length()));

    /// <summary>The bytes that a frame allocates once a few frames before it have grown every buffer.</summary>
    public static long SteadyAllocation(Action frame)
    {
        for (int i = 0; i < 3; i++)
            frame();
        long before = GC.GetAllocatedBytesForCurrentThread();
        frame();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
