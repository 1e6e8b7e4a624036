namespace Engine.Tests.Ecs;

/// <summary>The examples of docs/ecs.md, which copies them from here.</summary>
public class ManualTests
{
    [Test]
    public void TheExamplesWork()
    {
        var world = new World();
        Entity ship = world.Create(Transform.At(0, 1, 0), new Velocity(Vector3.UnitX));
        world.Get<Transform>(ship).Position.Y += 2;

        var moving = new QueryDescription().WithAll<Transform, Velocity>().WithNone<Frozen>();

        world.Query(in moving, (ref Transform transform, ref Velocity velocity) => transform.Position += velocity.Value / 60);

        var move = new Move(Seconds: 1f / 60);
        world.InlineQuery<Move, Transform, Velocity>(in moving, ref move);

        foreach (Chunk chunk in world.Chunks(in moving))
        {
            Span<Transform> transforms = chunk.Write<Transform>();
            ReadOnlySpan<Velocity> velocities = chunk.Read<Velocity>();
            for (int i = 0; i < transforms.Length; i++)
                transforms[i].Position += velocities[i].Value / 60;
        }

        Assert.That(world.Read<Transform>(ship).Position.X, Is.EqualTo(0.05f).Within(1e-6f));

        var positions = new Dictionary<Entity, Vector3>();
        using ChangeTracker tracker = world.Track(in moving, ComponentType.Of<Transform>());

        // Every frame:
        foreach (Entity gone in tracker.Removed)
            positions.Remove(gone);
        foreach (ChangedChunk changed in tracker)
        {
            ReadOnlySpan<Transform> transforms = changed.Chunk.Read<Transform>();
            foreach (RowRange rows in changed)
                for (int row = rows.Start; row < rows.Start + rows.Count; row++)
                    positions[changed.Chunk.Entities[row]] = transforms[row].Position;
        }

        tracker.Clear();

        Assert.That(positions[ship].Y, Is.EqualTo(3));

        Entity turret = world.Create(Transform.At(0, 0.5f, 0));
        world.SetParent(turret, ship);
        Vector3 muzzle = world.GetWorldMatrix(turret).Translation;

        Assert.That(muzzle.Y, Is.EqualTo(3.5f));

        world.ParallelChunks(in moving, new Fall(Metres: 0.1f));

        Assert.That(world.Read<Transform>(ship).Position.Y, Is.EqualTo(2.9f).Within(1e-6f));

        var commands = new CommandBuffer(world);
        world.Query(in moving, (Entity entity, in Transform transform) =>
        {
            if (transform.Position.Y > 2)
                commands.Destroy(entity);
        });
        commands.Playback();

        Assert.That(world.Count, Is.Zero);
    }

    private record struct Velocity(Vector3 Value);

    private readonly record struct Fall(float Metres) : IChunkJob
    {
        public void Update(Chunk chunk)
        {
            foreach (ref Transform transform in chunk.Write<Transform>())
                transform.Position.Y -= Metres;
        }
    }

    private readonly record struct Move(float Seconds) : IForEach<Transform, Velocity>
    {
        public void Update(ref Transform transform, ref Velocity velocity) => transform.Position += velocity.Value * Seconds;
    }
}
