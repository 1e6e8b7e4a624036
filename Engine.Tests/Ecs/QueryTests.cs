namespace Engine.Tests.Ecs;

public class QueryTests
{
    private static readonly QueryDescription Healthy = new QueryDescription().WithAll<Health>();
    private World _world;

    [SetUp]
    public void CreateWorld() => _world = new World();

    [Test]
    public void DescriptionsSelectByAllAnyAndNone()
    {
        Entity bare = _world.Create();
        Entity armored = _world.Create(new Health(), new Armor());
        Entity fast = _world.Create(new Health(), new Speed());
        Entity frozen = _world.Create(new Health(), new Speed(), new Frozen());
        Entity plain = _world.Create(new Health());

        Assert.That(_world.Matching(default), Is.EquivalentTo([bare, armored, fast, frozen, plain]));
        Assert.That(_world.Matching(Healthy.WithAll<Speed>()), Is.EquivalentTo([fast, frozen]));
        Assert.That(_world.Matching(Healthy.WithAny<Armor, Speed>().WithNone<Frozen>()), Is.EquivalentTo([armored, fast]));
        Assert.That(_world.Matching(Healthy.WithNone<Armor, Label, Team, Speed>()), Is.EquivalentTo([plain]));
    }

    [Test]
    public void DescriptionsAreEqualWhateverTheOrderOfCalls()
    {
        QueryDescription query = Healthy.WithAll<Armor>().WithNone<Frozen>();

        Assert.That(query, Is.EqualTo(new QueryDescription().WithNone<Frozen>().WithAll<Armor, Health, Armor>()));
        Assert.That(query, Is.Not.EqualTo(Healthy.WithAny<Armor>().WithNone<Frozen>()));
    }

    [Test]
    public void AContradictoryDescriptionIsRefused() =>
        Assert.That(() => Healthy.WithNone<Health>(), Throws.ArgumentException.With.Message.Contains("Health"));

    [Test]
    public void EveryFormOfCallbackGetsItsEntitysComponents()
    {
        _world.Create(new Frozen());
        Entity entity = _world.Create(new Health(1), new Armor(20), new Speed(300), new Team(4));
        List<double> sums = [];
        void Note(Entity visited, double sum) => sums.Add(visited == entity ? sum : -1);

        _world.Query(default, (ref Health a) => sums.Add(a.Value));
        _world.Query(default, (ref Health a, ref Armor b) => sums.Add(a.Value + b.Value));
        _world.Query(default, (ref Health a, ref Armor b, ref Speed c) => sums.Add(a.Value + b.Value + c.Value));
        _world.Query(default, (ref Health a, ref Armor b, ref Speed c, ref Team d) => sums.Add(a.Value + b.Value + c.Value + d.Value));
        _world.Query(default, (in Health a) => sums.Add(a.Value));
        _world.Query(default, (in Health a, in Armor b) => sums.Add(a.Value + b.Value));
        _world.Query(default, (in Health a, in Armor b, in Speed c) => sums.Add(a.Value + b.Value + c.Value));
        _world.Query(default, (in Health a, in Armor b, in Speed c, in Team d) => sums.Add(a.Value + b.Value + c.Value + d.Value));
        _world.Query(default, (Entity e, ref Health a) => Note(e, a.Value));
        _world.Query(default, (Entity e, ref Health a, ref Armor b) => Note(e, a.Value + b.Value));
        _world.Query(default, (Entity e, ref Health a, ref Armor b, ref Speed c) => Note(e, a.Value + b.Value + c.Value));
        _world.Query(default, (Entity e, ref Health a, ref Armor b, ref Speed c, ref Team d) => Note(e, 321 + d.Value));
        _world.Query(default, (Entity e, in Health a) => Note(e, a.Value));
        _world.Query(default, (Entity e, in Health a, in Armor b) => Note(e, a.Value + b.Value));
        _world.Query(default, (Entity e, in Health a, in Armor b, in Speed c) => Note(e, a.Value + b.Value + c.Value));
        _world.Query(default, (Entity e, in Health a, in Armor b, in Speed c, in Team d) => Note(e, 321 + d.Value));

        Assert.That(sums, Is.EqualTo(Enumerable.Repeat<double[]>([1, 21, 321, 325], 4).SelectMany(four => four)));
    }

    [Test]
    public void EveryFormOfJobWritesItsLastComponentAndIsTracked()
    {
        Entity entity = _world.Create(new Health(), new Armor(), new Speed(), new Team());
        using ChangeTracker teams = _world.Track(default, ComponentType.Of<Team>());
        teams.Clear();
        var job = new Increment();

        _world.InlineQuery<Increment, Health>(default, ref job);
        _world.InlineQuery<Increment, Health, Armor>(default, ref job);
        _world.InlineQuery<Increment, Health, Armor, Speed>(default, ref job);
        _world.InlineEntityQuery<Increment, Health>(default, ref job);
        _world.InlineEntityQuery<Increment, Health, Armor>(default, ref job);
        _world.InlineEntityQuery<Increment, Health, Armor, Speed>(default, ref job);
        Assert.That(teams.Changed(), Is.Empty);
        _world.InlineQuery<Increment, Health, Armor, Speed, Team>(default, ref job);
        _world.InlineEntityQuery<Increment, Health, Armor, Speed, Team>(default, ref job);

        Assert.That(teams.Changed(), Is.EqualTo([entity]));
        Assert.That(job.Last, Is.EqualTo(entity));
        Assert.That(
            (_world.Read<Health>(entity), _world.Read<Armor>(entity), _world.Read<Speed>(entity), _world.Read<Team>(entity)),
            Is.EqualTo((new Health(2), new Armor(2), new Speed(2), new Team(2))));
    }

    [Test]
    public void StructuralChangesInsideAQueryThrowAndLeaveTheWorldIntact([Values("lambda", "chunks", "tracker")] string kind)
    {
        Entity entity = _world.Create(new Health(1));
        using ChangeTracker tracker = _world.Track(Healthy);
        var commands = new CommandBuffer(_world);
        commands.Add<Frozen>(entity);
        Action[] changes =
        [
            () => _world.Create(), () => _world.Create(new Health(2)), () => _world.CreateMany(new Entity[2], new Health(2)),
            () => _world.Destroy(entity), () => _world.Destroy(Healthy), () => _world.Add<Armor>(entity),
            () => _world.Remove<Health>(entity), commands.Playback,
        ];

        foreach (Action change in changes)
            Assert.That(() => Inside(kind, tracker, change), Throws.InvalidOperationException.With.Message.Contains("CommandBuffer"));

        Assert.That(_world.Matching(Healthy.WithNone<Armor, Frozen>()), Is.EqualTo([entity]));
        Assert.That(_world.Count, Is.EqualTo(1));
        commands.Playback();
        Assert.That(_world.Has<Frozen>(entity));
    }

    [Test]
    public void LeavingAnInnerQueryEarlyKeepsOnlyTheOuterLock()
    {
        _world.CreateMany(new Entity[1000], new Health(1));
        foreach (Chunk outer in _world.Chunks(Healthy))
        {
            foreach (Chunk inner in _world.Chunks(Healthy))
                break;
            Assert.That(() => _world.Create(), Throws.InvalidOperationException);
            break;
        }

        Assert.That(_world.IsAlive(_world.Create()));
    }

    [Test]
    public void AChunkRefusesAMissingComponentAndARowItLacks()
    {
        _world.Create(new Health(1));
        ChunkQuery.Enumerator chunks = _world.Chunks(Healthy).GetEnumerator();
        Assert.That(chunks.MoveNext());
        Chunk chunk = chunks.Current;

        Assert.That(chunk.Has<Armor>(), Is.False);
        Assert.That(() => chunk.Read<Armor>().Length, Throws.InvalidOperationException.With.Message.Contains("Armor"));
        Assert.That(() => chunk.Write<Health>(1), Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => chunk.Write<Health>(-1), Throws.InstanceOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void BuildingAndRunningQueriesAllocatesNothing()
    {
        _world.CreateMany(new Entity[1500], new Health(1), new Label("text"));
        using ChangeTracker tracker = _world.Track(Healthy, ComponentType.Of<Health>(), ComponentType.Of<Label>());

        Assert.That(Inspect.SteadyAllocation(() =>
        {
            QueryDescription query = new QueryDescription().WithAll<Health>().WithAny<Label, Armor>().WithNone<Frozen>();
            var job = new Increment();
            _world.Query(query, static (ref Health health, ref Label _) => health.Value++);
            _world.Query(query, static (Entity _, in Health _) => { });
            _world.InlineQuery<Increment, Health>(query, ref job);
            foreach (Chunk chunk in _world.Chunks(query))
                chunk.Write<Health>().Clear();
            foreach (ChangedChunk changed in tracker)
            {
                foreach (RowRange rows in changed)
                    changed.Chunk.Write<Health>(rows.Start).Value = _world.CountEntities(query);
            }

            tracker.Clear();
        }), Is.Zero);
    }

    private void Inside(string kind, ChangeTracker tracker, Action action)
    {
        if (kind == "lambda")
        {
            _world.Query(Healthy, (ref Health _) => action());
        }
        else if (kind == "chunks")
        {
            foreach (Chunk chunk in _world.Chunks(Healthy))
                action();
        }
        else
        {
            foreach (ChangedChunk chunk in tracker)
                action();
        }
    }

    private struct Increment :
        IForEach<Health>, IForEach<Health, Armor>, IForEach<Health, Armor, Speed>, IForEach<Health, Armor, Speed, Team>,
        IForEachWithEntity<Health>, IForEachWithEntity<Health, Armor>, IForEachWithEntity<Health, Armor, Speed>,
        IForEachWithEntity<Health, Armor, Speed, Team>
    {
        public Entity Last;

        public readonly void Update(ref Health a) => a.Value++;

        public readonly void Update(ref Health a, ref Armor b) => b.Value++;

        public readonly void Update(ref Health a, ref Armor b, ref Speed c) => c.Value++;

        public readonly void Update(ref Health a, ref Armor b, ref Speed c, ref Team d) => d.Value++;

        public readonly void Update(Entity entity, ref Health a) => a.Value++;

        public readonly void Update(Entity entity, ref Health a, ref Armor b) => b.Value++;

        public readonly void Update(Entity entity, ref Health a, ref Armor b, ref Speed c) => c.Value++;

        public void Update(Entity entity, ref Health a, ref Armor b, ref Speed c, ref Team d) => (Last, d.Value) = (entity, 2);
    }
}
