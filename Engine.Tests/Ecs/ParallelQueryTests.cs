namespace Engine.Tests.Ecs;

public class ParallelQueryTests
{
    private static readonly QueryDescription Counted = new QueryDescription().WithAll<Counter>();

    private World _world;

    [SetUp]
    public void CreateTwoArchetypes()
    {
        _world = new World();
        _world.CreateMany(new Entity[20_001], new Counter());
        _world.CreateMany(new Entity[700], new Counter(), Transform.Identity);
    }

    [Test]
    public void EveryRowIsVisitedOnceAndExactlyTheWrittenOnesAreMarked()
    {
        using ChangeTracker tracker = _world.Track(in Counted, ComponentType.Of<Counter>());
        for (int step = 1; step <= 40; step++)
        {
            tracker.Clear();
            _world.ParallelChunks(in Counted, new CountEvery(step));

            var marked = new List<int>();
            foreach (ChangedChunk changed in tracker)
            {
                foreach (RowRange rows in changed)
                    marked.AddRange(changed.Chunk.Entities.Slice(rows.Start, rows.Count).ToArray().Select(entity => entity.Index));
            }

            Assert.That(marked.Order().SequenceEqual(Enumerable.Range(0, _world.Count).Where(index => index % step == 0)), $"Step {step}");
        }

        int wrong = 0;
        _world.Query(in Counted, (Entity entity, in Counter counter) =>
            wrong += counter.Value == Enumerable.Range(1, 40).Count(step => entity.Index % step == 0) ? 0 : 1);
        Assert.That(wrong, Is.Zero);
    }

    [Test]
    public void ChunksRunOnSeveralThreadsAtOnce()
    {
        // Each thread waits in its first chunk until the other has arrived too.
        using var arrived = new CountdownEvent(Math.Min(2, Environment.ProcessorCount));
        var threads = new HashSet<int>();
        _world.ParallelChunks(in Counted, new Call(() =>
        {
            lock (threads)
            {
                if (threads.Add(Environment.CurrentManagedThreadId) && !arrived.IsSet)
                    arrived.Signal();
            }

            if (!arrived.Wait(TimeSpan.FromMinutes(1)))
                throw new TimeoutException();
        }));
        Assert.That(threads, Has.Count.AtLeast(arrived.InitialCount));
    }

    [Test]
    public void WhatAJobMayNotDoThrowsFromTheCallAndLeavesTheWorldUsable()
    {
        Assert.That(() => _world.ParallelChunks(in Counted, new Call(() => _world.Create(new Counter()))),
            Throws.InvalidOperationException.With.Message.Contains("CommandBuffer"));
        Assert.That(() => _world.ParallelChunks(in Counted, new Call(() => _world.ParallelChunks(in Counted, new CountEvery(1)))),
            Throws.InvalidOperationException.With.Message.Contains("inside ParallelChunks"));

        Entity late = _world.Create(new Counter());
        _world.ParallelChunks(in Counted, new CountEvery(1));
        _world.ParallelChunks(Counted.WithAll<WorldTransform>(), new Call(Assert.Fail));
        Assert.That((_world.Count, _world.Read<Counter>(late).Value), Is.EqualTo((20_702, 1)));
    }

    [Test]
    public void ASteadyQueryAllocatesNothing()
    {
        // The thread pool may grow its queue or start a thread in any one run.
        var allocated = new long[101];
        foreach (ref long bytes in allocated.AsSpan())
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            _world.ParallelChunks(in Counted, new CountEvery(7));
            bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That(allocated.Count(bytes => bytes > 0), Is.LessThan(10));
    }

    private record struct Counter(int Value);

    private readonly record struct CountEvery(int Step) : IChunkJob
    {
        public void Update(Chunk chunk)
        {
            for (int row = 0; row < chunk.Count; row++)
            {
                if (chunk.Entities[row].Index % Step == 0)
                    chunk.Write<Counter>(row).Value++;
            }
        }
    }

    private readonly record struct Call(Action Action) : IChunkJob
    {
        public void Update(Chunk chunk) => Action();
    }
}
