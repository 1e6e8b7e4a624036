namespace Engine.Tests.Ecs;

public class CommandBufferTests
{
    private World _world;
    private CommandBuffer _commands;

    [SetUp]
    public void CreateWorld()
    {
        _world = new World();
        _commands = new CommandBuffer(_world);
    }

    [Test]
    public void ACreatedEntityIsTheSameBeforeAndAfterPlayback()
    {
        Entity created = _commands.Create(new Health(1));
        Entity other = _world.Create(new Target(created));
        _commands.Add(created, new Armor(2));

        Assert.That(other.Index, Is.Not.EqualTo(created.Index));
        Assert.That(_world.IsAlive(created), Is.False);
        Assert.That(() => _world.Read<Health>(created), Throws.InvalidOperationException.With.Message.Contains("Playback"));
        _commands.Playback();

        Assert.That(_world.Matching(new QueryDescription().WithAll<Health, Armor>()), Is.EqualTo([created]));
        Assert.That(_world.Read<Armor>(_world.Read<Target>(other).Entity).Value, Is.EqualTo(2));
    }

    [Test]
    public void CreationInsideAQueryWaitsForPlayback()
    {
        _world.CreateMany(new Entity[3], new Health(5));
        _world.Query(default, (in Health health) => _commands.Create(health, new Frozen()));
        Assert.That(_world.Count, Is.EqualTo(3));

        _commands.Playback();
        _commands.Playback();

        Assert.That(_world.Count, Is.EqualTo(6));
    }

    [Test]
    public void CommandsForAnEntityThatIsGoneAreSkipped()
    {
        Entity victim = _world.Create(new Health(1));
        _commands.Destroy(victim);
        _commands.Destroy(victim);
        _commands.Set(victim, new Health(2));
        _commands.Add<Frozen>(victim);
        _world.Destroy(victim);
        Entity successor = _world.Create(new Health(3));
        _commands.Destroy(_commands.Create());

        _commands.Playback();

        Assert.That(_world.Matching(new QueryDescription().WithNone<Frozen>()), Is.EqualTo([successor]));
        Assert.That(_world.Read<Health>(successor).Value, Is.EqualTo(3));
    }

    [Test]
    public void AnEntityThatIsAlreadyDeadIsRefusedAtTheCall()
    {
        Entity dead = _world.Create();
        _world.Destroy(dead);

        Assert.That(() => _commands.Destroy(dead), Throws.InvalidOperationException.With.Message.Contains(dead.ToString()));
        Assert.That(() => _commands.Add<Frozen>(default), Throws.InvalidOperationException);
        Assert.That(_commands.IsEmpty);
    }

    [Test]
    public void AFailingCommandLosesNoOther()
    {
        Entity entity = _world.Create();
        _commands.Add(entity, new Health(1));
        _commands.Set(entity, new Speed(2));
        _commands.Add(entity, new Armor(3));

        Assert.That(_commands.Playback, Throws.InvalidOperationException.With.Message.Contains("Speed"));
        _commands.Playback();

        Assert.That((_world.Read<Health>(entity).Value, _world.Read<Armor>(entity).Value), Is.EqualTo((1, 3)));
    }

    [Test]
    public void ClearingGivesBackReservedEntities()
    {
        Entity dropped = _commands.Create(new Health(1));
        _commands.Clear();
        _commands.Playback();

        Assert.That(_world.Count, Is.Zero);
        Assert.That(_world.Create().Index, Is.EqualTo(dropped.Index));
        Assert.That(_world.IsAlive(dropped), Is.False);
    }

    [Test]
    public void SteadyChurnAllocatesNothing()
    {
        using ChangeTracker tracker = _world.Track(new QueryDescription().WithNone<Frozen>(), ComponentType.Of<Health>());
        var many = new Entity[600];

        Assert.That(Inspect.SteadyAllocation(() =>
        {
            _world.CreateMany(many, new Health(1));
            foreach (Entity entity in many)
            {
                _commands.Create(new Health(2), new Label("text"));
                _commands.Set(entity, new Health(3));
                _commands.Add<Frozen>(entity);
                _commands.Remove<Health>(entity);
                _commands.Destroy(entity);
            }

            _commands.Playback();
            _world.Destroy(new QueryDescription().WithAll<Label>());
            tracker.Clear();
        }), Is.Zero);
    }

    private record struct Target(Entity Entity);
}
