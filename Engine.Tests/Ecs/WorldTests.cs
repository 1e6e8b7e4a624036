using System.Runtime.CompilerServices;

namespace Engine.Tests.Ecs;

public class WorldTests
{
    private World _world;

    [SetUp]
    public void CreateWorld() => _world = new World();

    [Test]
    public void TheDefaultEntityIsNeverAlive()
    {
        Assert.That(_world.IsAlive(default), Is.False);
        _world.Create(new Health(1));
        Assert.That(_world.IsAlive(default), Is.False);
        Assert.That(() => _world.Read<Health>(default), Throws.InvalidOperationException.With.Message.Contains("default"));
    }

    [Test]
    public void ADestroyedEntityNeverReadsItsSuccessor([Values] bool inBulk)
    {
        Entity old = _world.Create(new Health(1));
        if (inBulk)
            _world.Destroy(new QueryDescription().WithAll<Health>());
        else
            _world.Destroy(old);
        Entity successor = _world.Create(new Health(2));

        Assert.That(successor.Index, Is.EqualTo(old.Index));
        Assert.That(_world.IsAlive(old), Is.False);
        Action[] uses =
        [
            () => _world.Read<Health>(old), () => _world.Get<Health>(old), () => _world.TryGet(old, out Health _),
            () => _world.Has<Health>(old), () => _world.Set(old, new Health(3)), () => _world.Add<Frozen>(old),
            () => _world.Remove<Health>(old), () => _world.Destroy(old),
        ];
        foreach (Action use in uses)
            Assert.That(use, Throws.InvalidOperationException.With.Message.Contains($"{old} was destroyed"));
        Assert.That(_world.Read<Health>(successor).Value, Is.EqualTo(2));
    }

    [Test]
    public void EveryFormOfCreationStoresEveryComponent([Range(1, 6)] int count, [Values("one", "many", "buffered")] string form)
    {
        (Health a, Armor b, Speed c, Label d, Team e, Frozen f) = (new(1), new(2), new(3), new("four"), new(5), new());
        var commands = new CommandBuffer(_world);
        var many = new Entity[1100];
        Entity Last(Action create)
        {
            create();
            return many[^1];
        }

        Func<Entity>[] creators = form switch
        {
            "one" =>
            [
                () => _world.Create(a), () => _world.Create(a, b), () => _world.Create(a, b, c), () => _world.Create(a, b, c, d),
                () => _world.Create(a, b, c, d, e), () => _world.Create(a, b, c, d, e, f),
            ],
            "many" =>
            [
                () => Last(() => _world.CreateMany(many, a)), () => Last(() => _world.CreateMany(many, a, b)),
                () => Last(() => _world.CreateMany(many, a, b, c)), () => Last(() => _world.CreateMany(many, a, b, c, d)),
                () => Last(() => _world.CreateMany(many, a, b, c, d, e)), () => Last(() => _world.CreateMany(many, a, b, c, d, e, f)),
            ],
            _ =>
            [
                () => commands.Create(a), () => commands.Create(a, b), () => commands.Create(a, b, c), () => commands.Create(a, b, c, d),
                () => commands.Create(a, b, c, d, e), () => commands.Create(a, b, c, d, e, f),
            ],
        };
        Entity entity = creators[count - 1]();
        commands.Playback();

        object Stored<T>() where T : struct => _world.TryGet(entity, out T component) ? component : null;
        object[] stored = [Stored<Health>(), Stored<Armor>(), Stored<Speed>(), Stored<Label>(), Stored<Team>(), Stored<Frozen>()];
        Assert.That(stored.OfType<object>(), Is.EqualTo(new object[] { a, b, c, d, e, f }[..count]));
        Assert.That(_world.Count, Is.EqualTo(form == "many" ? many.Length : 1));
    }

    [Test]
    public void MisuseNamesTheComponentAndChangesNothing()
    {
        Entity entity = _world.Create(new Health(1));

        Assert.That(() => _world.Add(entity, new Health(2)), Throws.InvalidOperationException.With.Message.Match("Health.*Set"));
        Assert.That(() => _world.Set(entity, new Armor(2)), Throws.InvalidOperationException.With.Message.Match("Armor.*Add"));
        Assert.That(() => _world.Remove<Armor>(entity), Throws.InvalidOperationException.With.Message.Contains("Armor"));
        Assert.That(() => _world.Create(new Armor(1), new Armor(2)), Throws.ArgumentException.With.Message.Contains("Armor"));
        Assert.That(_world.Count, Is.EqualTo(1));
        Assert.That(_world.Read<Health>(entity).Value, Is.EqualTo(1));
    }

    [Test]
    public void AComponentCanBeAddedFromTheRowThatItVacates()
    {
        Entity entity = _world.Create(new Box<Health> { Content = new Health(1) });
        _world.Create(new Box<Health> { Content = new Health(2) });

        _world.Add(entity, in _world.Read<Box<Health>>(entity).Content);

        Assert.That(_world.Read<Health>(entity).Value, Is.EqualTo(1));
    }

    [Test]
    public void HundredsOfComponentTypesFitOnOneEntity()
    {
        Entity entity = _world.Create();
        int added = AddNested<Health>(entity, levels: 8);

        Assert.That(added, Is.EqualTo(511));
        Assert.That(_world.Locate(entity).Archetype.Types, Has.Length.EqualTo(511));
        Assert.That(_world.CountEntities(new QueryDescription().WithAll<Health, Crate<Crate<Crate<Health>>>>()), Is.EqualTo(1));
    }

    [Test]
    public void ADescriptionStatesItsLimit()
    {
        Assert.That(_world.CountEntities(Excluding<Health>(default, count: 32)), Is.Zero);
        Assert.That(() => Excluding<Health>(default, count: 33), Throws.ArgumentException.With.Message.Contains("32"));
    }

    [Test]
    public void NothingKeepsTheReferencesOfADestroyedEntity()
    {
        var commands = new CommandBuffer(_world);
        using ChangeTracker tracker = _world.Track(default, ComponentType.Of<Label>());
        WeakReference text = CreateUseAndDestroy(commands);

        GC.Collect();

        Assert.That(text.IsAlive, Is.False);
        GC.KeepAlive(commands);
    }

    [Test]
    public void AnEntityCostsLittleMoreThanItsComponents()
    {
        var entities = new Entity[100_000];
        using ChangeTracker tracker = _world.Track(default, ComponentType.Of<Speed>());
        long before = GC.GetAllocatedBytesForCurrentThread();
        _world.CreateMany(entities, new Speed(1));

        // 8 for the component, 8 for its entity, and 16 for a slot in a table whose outgrown arrays count here too.
        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before) / entities.Length, Is.LessThan(64));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference CreateUseAndDestroy(CommandBuffer commands)
    {
        string text = new('x', 10);
        Entity entity = commands.Create(new Label(text));
        commands.Playback();
        _world.Query(default, (ref Label _) => { });
        _world.Add<Frozen>(entity);
        _world.Destroy(entity);
        return new WeakReference(text);
    }

    private int AddNested<T>(Entity entity, int levels) where T : struct
    {
        _world.Add<T>(entity);
        return levels == 0 ? 1 : 1 + AddNested<Box<T>>(entity, levels - 1) + AddNested<Crate<T>>(entity, levels - 1);
    }

    private static QueryDescription Excluding<T>(QueryDescription query, int count) where T : struct =>
        count == 0 ? query : Excluding<Crate<T>>(query.WithNone<T>(), count - 1);

    private struct Box<T>
    {
        public T Content;
    }

    private struct Crate<T>;
}
