using System.Runtime.CompilerServices;
using Engine.Tests.Ecs;

namespace Engine.Tests.Scene;

public class HierarchyTests
{
    private World _world;
    private TransformSystem _system;

    [SetUp]
    public void CreateWorld()
    {
        _world = new World();
        _system = new TransformSystem(_world);
    }

    [TearDown]
    public void StopSystem() => _system.Dispose();

    [Test]
    public void ACycleIsRefusedAndChangesNothing()
    {
        Entity[] chain = Chain(3);

        foreach (Entity descendant in chain)
            Assert.That(() => _world.SetParent(chain[0], descendant), Throws.InvalidOperationException.With.Message.Contains("cycle"));
        Assert.That(() => new CommandBuffer(_world).SetParent(chain[0], chain[0]), Throws.InvalidOperationException);
        Assert.That(chain.Select(_world.GetParent), Is.EqualTo(new Entity?[] { null, chain[0], chain[1] }));
    }

    [Test]
    public void AChainTenThousandDeepNeedsNoStack()
    {
        // A frame for each link could not fit in a stack this small.
        Entity[] chain = Chain(10_000);
        (float current, float cached) = (0, 0);
        var thread = new Thread(() =>
        {
            _world.Get<Transform>(chain[0]).Position.X = 2;
            current = _world.GetWorldMatrix(chain[^1]).Translation.X;
            _system.Update();
            cached = WorldX(chain[^1]);
            _world.Destroy(chain[0]);
        }, maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();

        Assert.That((current, cached, _system.UpdatedCount, _world.Count), Is.EqualTo((10_001f, 10_001f, 9_999, 0)));
    }

    [Test]
    public void AnUpdateRecomputesAndMarksOnlyChangedSubtreesOnce()
    {
        Entity[] chain = Chain(10), still = Chain(10);
        Entity loner = _world.Create(Transform.Identity);
        using ChangeTracker moved = _world.Track(new QueryDescription().WithAll<WorldTransform>(), ComponentType.Of<WorldTransform>());
        _system.Update();
        moved.Clear();

        foreach (Entity entity in new[] { chain[9], chain[4], chain[7], loner })
            _world.Get<Transform>(entity).Position.X += 10;
        _world.Add<Frozen>(still[3]);
        _system.Update();

        Assert.That(moved.Changed(), Is.EquivalentTo(chain[4..]));
        Assert.That(_system.UpdatedCount, Is.EqualTo(6));
        Assert.That(WorldX(chain[9]), Is.EqualTo(40));
        _system.Update();
        Assert.That(_system.UpdatedCount, Is.Zero);
    }

    [Test]
    public void LinkingAndUnlinkingLeavesSiblingsAlone()
    {
        Entity parent = _world.Create();
        var children = new Entity[4];
        _world.CreateMany(children, Transform.Identity);
        foreach (Entity child in children[..3])
            _world.SetParent(child, parent);
        _system.Update();

        _world.Destroy(children[1]);
        _world.SetParent(children[3], parent);
        _system.Update();

        Assert.That(_system.UpdatedCount, Is.EqualTo(1));
        Assert.That(_world.GetChildren(parent).ToList(), Is.EqualTo([children[0], children[2], children[3]]));
    }

    [Test]
    public void EntitiesThatLeaveAHierarchyKeepNoTraceOfIt()
    {
        Entity[] chain = Chain(2);
        _world.ClearParent(chain[1]);

        foreach (Entity entity in chain)
            Assert.That(_world.Locate(entity).Archetype.Types, Is.EqualTo([ComponentType.Of<Transform>()]));
    }

    [Test]
    public void DescendantsGoWithTheirAncestor([Values("alone", "in bulk", "in playback")] string how)
    {
        Entity[] chain = Chain(5);
        _world.Add<Frozen>(chain[1]);
        _world.Add<Frozen>(chain[3]);
        var commands = new CommandBuffer(_world);
        commands.Destroy(chain[1]);
        commands.Destroy(chain[3]);

        if (how == "alone")
            _world.Destroy(chain[1]);
        else if (how == "in bulk")
            _world.Destroy(new QueryDescription().WithAll<Frozen>());
        else
            commands.Playback();

        Assert.That(_world.Matching(default), Is.EqualTo([chain[0]]));
        Assert.That(_world.GetChildren(chain[0]).ToList(), Is.Empty);
    }

    [Test]
    public void ACommandBufferBuildsAHierarchyFromInsideAQuery()
    {
        Entity ship = _world.Create(Transform.At(5, 0, 0));
        var commands = new CommandBuffer(_world);
        Entity turret = default;
        foreach (Chunk chunk in _world.Chunks(default))
        {
            turret = commands.Create(Transform.At(1, 0, 0));
            commands.SetParent(turret, ship);
            Assert.That(() => _world.SetParent(turret, ship), Throws.InvalidOperationException.With.Message.Contains("inside a query"));
        }

        commands.Playback();

        Assert.That(_world.GetParent(turret), Is.EqualTo(ship));
        Assert.That(WorldX(turret), Is.EqualTo(6));
    }

    [Test]
    public void AChildRecordedForADoomedParentGoesWithIt()
    {
        Entity ship = _world.Create();
        var commands = new CommandBuffer(_world);
        commands.Destroy(ship);
        commands.SetParent(commands.Create(), ship);

        commands.Playback();

        Assert.That(_world.Count, Is.Zero);
    }

    [Test]
    public void AWorldTransformIsOneMatrixThatUsersCanOnlyRead()
    {
        Entity[] chain = Chain(2);
        Action[] writes =
        [
            () => _world.Remove<WorldTransform>(chain[1]), () => _world.Add<WorldTransform>(chain[0]),
            () => _world.Set(chain[1], new WorldTransform()), () => _world.Create(new WorldTransform()),
            () => new CommandBuffer(_world).Remove<WorldTransform>(chain[1]),
        ];

        foreach (Action write in writes)
            Assert.That(write, Throws.InvalidOperationException.With.Message.Contains("WorldTransform is maintained by the engine"));
        Assert.That(Unsafe.BitCast<WorldTransform, Matrix4x4>(_world.Read<WorldTransform>(chain[1])).Translation.X, Is.EqualTo(2));
    }

    [Test]
    public void MovingAndRelinkingAllocatesNothing()
    {
        Entity[] chain = Chain(100);
        var commands = new CommandBuffer(_world);

        Assert.That(Inspect.SteadyAllocation(() =>
        {
            _world.Get<Transform>(chain[10]).RotateY(0.1f);
            commands.ClearParent(chain[50]);
            commands.SetParent(chain[50], chain[49]);
            commands.Playback();
            _system.Update();
        }), Is.Zero);
    }

    private float WorldX(Entity entity) => _world.Read<WorldTransform>(entity).Matrix.Translation.X;

    /// <summary>Each entity is a metre along X from the one before, which is its parent.</summary>
    private Entity[] Chain(int length)
    {
        var chain = new Entity[length];
        _world.CreateMany(chain, Transform.At(1, 0, 0));
        for (int i = 1; i < length; i++)
            _world.SetParent(chain[i], chain[i - 1]);
        return chain;
    }
}
