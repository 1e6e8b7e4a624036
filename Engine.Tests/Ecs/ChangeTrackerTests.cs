namespace Engine.Tests.Ecs;

public class ChangeTrackerTests
{
    private static readonly QueryDescription Active = new QueryDescription().WithAll<Health>().WithNone<Frozen>();
    private readonly Entity[] _entities = new Entity[1500];
    private World _world;
    private ChangeTracker _tracker;

    [SetUp]
    public void CreateTrackedWorld()
    {
        _world = new World();
        _world.CreateMany(_entities, new Health(1), new Speed(1));
        _tracker = _world.Track(Active, ComponentType.Of<Health>(), ComponentType.Of<Label>());
        _tracker.Clear();
    }

    [TearDown]
    public void StopTracking() => _tracker.Dispose();

    [Test]
    public void ANewTrackerSeesEverythingAndIsClearedOnItsOwn()
    {
        using ChangeTracker late = _world.Track(Active, ComponentType.Of<Health>());
        Assert.That(late.Changed(), Is.EqualTo(_entities));

        _world.Get<Health>(_entities[700]).Value++;
        late.Clear();

        Assert.That(late.Changed(), Is.Empty);
        Assert.That(_tracker.Changed(), Is.EqualTo([_entities[700]]));
    }

    [Test]
    public void ReadsAndUnwatchedWritesMarkNothing()
    {
        _world.Read<Health>(_entities[0]);
        _world.TryGet(_entities[1], out Health _);
        _world.Get<Speed>(_entities[2]).Value++;
        _world.Add<Armor>(_entities[3]);
        _world.Remove<Speed>(_entities[4]);
        _world.Query(Active, (ref Health health, ref Speed speed) => speed.Value += health.Value);
        _world.Query(Active, (ref Health health) => health = new Health(1));
        foreach (Chunk chunk in _world.Chunks(Active))
            chunk.Read<Health>();

        Assert.That(_tracker.Changed(), Is.Empty);
        Assert.That(_tracker.Removed.Length, Is.Zero);
    }

    [Test]
    public void ConditionalWritesComeBackAsTheLongestRuns()
    {
        _world.Query(Active, (Entity entity, ref Health health) =>
        {
            if (entity.Index is 0 or (>= 60 and < 200) or 511 or 1499)
                health.Value++;
        });

        List<(Entity, RowRange)> runs = [];
        foreach (ChangedChunk changed in _tracker)
        {
            foreach (RowRange rows in changed)
                runs.Add((changed.Chunk.Entities[0], rows));
        }

        (Entity first, Entity third) = (_entities[0], _entities[1024]);
        (Entity, RowRange)[] expected = [(first, new(0, 1)), (first, new(60, 140)), (first, new(511, 1)), (third, new(475, 1))];
        Assert.That(runs, Is.EqualTo(expected));
    }

    [Test]
    public void WritesBeforeAnExceptionAreMarked()
    {
        Assert.That(() => _world.Query(Active, (Entity entity, ref Health health) =>
        {
            health.Value++;
            if (entity == _entities[600])
                throw new FormatException();
        }), Throws.InstanceOf<FormatException>());

        Assert.That(_tracker.Changed(), Is.EqualTo(_entities[..601]));
    }

    [Test]
    public void NestedQueriesOfOneColumnEachKeepTheirWrites()
    {
        _world.Query(Active, (Entity outer, ref Health health) =>
        {
            if (outer != _entities[5])
                return;
            health.Value++;
            _world.Query(Active, (Entity inner, ref Health other) => other.Value += inner == _entities[900] ? 1 : 0);
        });

        Assert.That(_tracker.Changed(), Is.EqualTo([_entities[5], _entities[900]]));
    }

    [Test]
    public void AWatchedOptionalComponentMarksWhenAddedReplacedOrRemoved()
    {
        Entity entity = _entities[3];
        Action[] changes =
        [
            () => _world.Add(entity, new Label("first")),
            () => _world.Query(Active, (ref Label label) => label.Text = "second"),
            () => _world.Remove<Label>(entity),
        ];
        foreach (Action change in changes)
        {
            change();
            Assert.That(_tracker.Changed(), Is.EqualTo([entity]));
            _tracker.Clear();
        }
    }

    [Test]
    public void MarksFollowTheirEntitiesWhenRowsMove()
    {
        _world.Get<Health>(_entities[^1]).Value++;
        _world.Get<Health>(_entities[1]).Value++;
        _world.Get<Health>(_entities[600]).Value++;
        _world.Destroy(_entities[0]);
        _world.Destroy(_entities[600]);
        _world.Add<Armor>(_entities[1]);

        Assert.That(_tracker.Changed(), Is.EquivalentTo([_entities[^1], _entities[1]]));
    }

    [Test]
    public void AnEntityThatLeavesAndReturnsIsRemovedOnceAndChanged()
    {
        Entity entity = _entities[7];
        for (int i = 0; i < 3; i++)
        {
            _world.Add<Frozen>(entity);
            _world.Remove<Frozen>(entity);
        }

        Assert.That(_tracker.Changed(), Is.EqualTo([entity]));
        _world.Destroy(entity);
        Assert.That(_tracker.Removed.ToArray(), Is.EqualTo([entity]));
    }

    [Test]
    public void ADisposedTrackerIsDetachedAndRefusesUse()
    {
        _tracker.Dispose();

        Assert.That(_world.Locate(_world.Create(new Health(), new Team())).Archetype.Find<Health>().Watchers, Is.Empty);
        Assert.That(_world.Locate(_entities[0]).Archetype.Find<Health>().Watchers, Is.Empty);
        Assert.That(() => _tracker.Changed(), Throws.InstanceOf<ObjectDisposedException>());
    }
}
