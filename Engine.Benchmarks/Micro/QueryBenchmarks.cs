using BenchmarkDotNet.Attributes;

namespace Engine.Benchmarks;

/// <summary>Each tier of query moves 100,000 entities. A tracker watches them, as the renderer's would.</summary>
public class QueryBenchmarks
{
    private const int Count = 100_000;

    private static readonly QueryDescription Moving = new QueryDescription().WithAll<Transform, Velocity>();

    private readonly World _world = new();
    private readonly Transform[] _transforms = new Transform[Count];
    private readonly Velocity[] _velocities = new Velocity[Count];

    public QueryBenchmarks()
    {
        var velocity = new Velocity(new(0.01f));
        Array.Fill(_transforms, Transform.Identity);
        Array.Fill(_velocities, velocity);
        _world.CreateMany(new Entity[Count], Transform.Identity, velocity);
        _world.Track(Moving, ComponentType.Of<Transform>());
    }

    [Benchmark(Baseline = true)]
    public void PlainArrays() => Move.All(_transforms, _velocities);

    [Benchmark]
    public void Chunks()
    {
        foreach (var chunk in _world.Chunks(Moving))
            Move.All(chunk.Write<Transform>(), chunk.Read<Velocity>());
    }

    [Benchmark]
    public void ParallelChunks() => _world.ParallelChunks(Moving, new Move());

    [Benchmark]
    public void Struct()
    {
        var move = new Move();
        _world.InlineQuery<Move, Transform, Velocity>(Moving, ref move);
    }

    [Benchmark]
    public void Lambda() =>
        _world.Query(Moving, static (ref Transform transform, ref Velocity velocity) => transform.Position += velocity.Value);

    private record struct Velocity(Vector3 Value);

    private readonly struct Move : IForEach<Transform, Velocity>, IChunkJob
    {
        public static void All(Span<Transform> transforms, ReadOnlySpan<Velocity> velocities)
        {
            for (var i = 0; i < transforms.Length; i++)
                transforms[i].Position += velocities[i].Value;
        }

        public void Update(ref Transform transform, ref Velocity velocity) => transform.Position += velocity.Value;

        public void Update(Chunk chunk) => All(chunk.Write<Transform>(), chunk.Read<Velocity>());
    }
}
