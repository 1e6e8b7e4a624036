namespace Engine.Tests.Animation;

public class PlayerTests
{
    /// <summary>X is ten times the time, for two seconds.</summary>
    private static readonly AnimationClip Slide = new("slide", AnimationChannel.Translation(0, [0, 2], [Vector3.Zero, new(20, 0, 0)]));
    private static readonly AnimationClip Far = new("far", AnimationChannel.Translation(0, [0], [new(100, 0, 0)]));
    private static readonly AnimationClip Big = new("big", AnimationChannel.Scale(0, [0], [new(5)]));

    private World _world;
    private AnimationSystem _system;
    private Entity _entity;

    private ref AnimationPlayer Player => ref _world.Get<AnimationPlayer>(_entity);

    private Transform Pose => _world.Read<Transform>(_entity);

    [SetUp]
    public void StartSliding()
    {
        _world = new World();
        _system = new AnimationSystem(_world);
        _entity = _world.Create(Transform.At(-4, 0, 0));
        _world.Add(_entity, new AnimationPlayer([_entity], Slide));
        _system.Update(0.7);
    }

    [TearDown]
    public void Stop() => _system.Dispose();

    [Test]
    public void AClipStartsAtZeroAndLoopsBothWays()
    {
        Assert.That(Pose.Position.X, Is.Zero);
        AssertX(after: 0.5, 5);
        AssertX(after: 6, 5);
        Player.Speed = -2;
        AssertX(after: 0.5, 15);
        Assert.That(Player.IsFinished, Is.False);
    }

    [Test]
    public void WithoutALoopTheLastPoseHoldsAndNothingMoreIsMarked()
    {
        Player.Loops = false;
        AssertX(after: 5, 20);
        Assert.That((Player.IsFinished, Player.Time), Is.EqualTo((true, 2.0)));

        using var tracker = _world.Track(new QueryDescription().WithAll<Transform>(), ComponentType.Of<Transform>());
        tracker.Clear();
        _system.Update(1);
        foreach (var changed in tracker)
            Assert.Fail($"{changed.Chunk.Entities[0]} was written.");

        Player.Speed = -1;
        Player.Play(Slide);
        AssertX(after: 1, 20);
        AssertX(after: 0.5, 15);
    }

    [TestCase(1.5, 15)]
    [TestCase(2, 20)]
    [TestCase(4.5, 5)]
    public void ATimeThatIsSetIsShownExactly(double time, float expected)
    {
        Player.Time = time;
        AssertX(after: 0.3, expected);
    }

    [Test]
    public void TheOldClipPlaysOnWhileItFades()
    {
        Player.Play(Far, fadeSeconds: 1);
        AssertX(after: 0.25, 0.75f * 2.5f + 25);
        AssertX(after: 0.5, 0.25f * 7.5f + 75);
        Assert.That(Player.IsFading);
        AssertX(after: 0.5, 100);
        Assert.That(Player.IsFading, Is.False);
    }

    [Test]
    public void AFadeThatIsCutShortGoesOnFromWhereItWas()
    {
        Player.Play(Far, fadeSeconds: 1);
        AssertX(after: 0.5, 52.5f);
        Player.Play(Big, fadeSeconds: 2);
        AssertX(after: 0, 52.5f);
        AssertX(after: 1, (52.5f - 4) / 2);
        Assert.That(Pose.Scale.X, Is.EqualTo(3));
    }

    [Test]
    public void WhatTheNewClipDoesNotMoveGoesBackAndIsTheUsersAgain()
    {
        Player.Play(Big);
        AssertX(after: 1, -4);
        _world.Get<Transform>(_entity).Position.X = 7;
        Player.Play(null, fadeSeconds: 1);
        AssertX(after: 1, 7);
        Assert.That(Pose.Scale, Is.EqualTo(Vector3.One));

        Player.Play(Far, fadeSeconds: 1);
        AssertX(after: 0.5, 53.5f);
    }

    [Test]
    public void RotationsAndWeightsFadeToo()
    {
        _world.Add(_entity, new MorphWeights([0.2f, 0.4f, 0.6f]));
        var turn = AnimationChannel.Rotation(0, [0], [Quaternion.CreateFromAxisAngle(Vector3.UnitX, 2)]);
        Player.Play(new AnimationClip("both", turn, AnimationChannel.Weights(0, [0], [1, 0])), fadeSeconds: 4);
        _system.Update(1);

        Assert.That(Pose.Rotation.X, Is.EqualTo(MathF.Sin(0.25f)).Within(1e-6f));
        Assert.That(_world.Read<MorphWeights>(_entity).Values.ToArray(), Is.EqualTo([0.4f, 0.3f, 0.6f]).Within(1e-6f));
    }

    [Test]
    public void PlayersShareAClipAndSkipTargetsThatAreGone()
    {
        var (other, gone) = (_world.Create(Transform.Identity), _world.Create(Transform.Identity));
        _world.Create(new AnimationPlayer([other], Slide) { Time = 1, Speed = 0.5f });
        _world.Create(new AnimationPlayer([gone], Slide));
        _world.Create(new AnimationPlayer([_world.Create(new MorphWeights(1))], Slide));
        _world.Create(default(AnimationPlayer));
        _system.Update(0);
        _world.Destroy(gone);

        AssertX(after: 1, 10);
        Assert.That(_world.Read<Transform>(other).Position.X, Is.EqualTo(15));

        _world.Destroy(new QueryDescription().WithAll<AnimationPlayer>());
        _system.Update(0);
        Assert.That(_system.PlaybackCount, Is.Zero);
    }

    [Test]
    public void EntitiesCreatedFromOneValueHaveTheirOwnWeightsAndQueriesSeeWrites()
    {
        var twins = new Entity[2];
        _world.CreateMany(twins, new MorphWeights(2));
        _world.Get<MorphWeights>(twins[0])[1] = 1;
        Assert.That(twins.Select(twin => _world.Read<MorphWeights>(twin)[1]), Is.EqualTo([1f, 0]));

        var morphed = new QueryDescription().WithAll<MorphWeights>();
        using var tracker = _world.Track(morphed, ComponentType.Of<MorphWeights>());
        tracker.Clear();
        _world.Query(in morphed, (ref MorphWeights weights) => weights[0] = 0.5f);
        var marked = 0;
        foreach (var changed in tracker)
        {
            foreach (var rows in changed)
                marked += rows.Count;
        }

        Assert.That(marked, Is.EqualTo(2));
    }

    [Test]
    public void BadValuesAreRefusedAtTheCall()
    {
        Assert.That(() => new AnimationPlayer([], Slide), Throws.ArgumentException.With.Message.Contains("\"slide\" moves target 0"));
        Assert.Throws<ArgumentOutOfRangeException>(() => Player.Time = double.NaN);
        Assert.Throws<ArgumentOutOfRangeException>(() => Player.Speed = float.PositiveInfinity);
        Assert.Throws<ArgumentOutOfRangeException>(() => Player.Play(Far, -1));
        Assert.That(() => new MorphWeights(2)[2], Throws.InstanceOf<ArgumentException>().With.Message.Contains("2 morph weights"));
        Assert.That(
            () => new SkinBinding([_entity], new Matrix4x4[2]), Throws.ArgumentException.With.Message.Contains("2 matrices for 1 joints"));
        AssertX(after: 1, 10);
    }

    private void AssertX(double after, float expected)
    {
        _system.Update(after);
        Assert.That(Pose.Position.X, Is.EqualTo(expected).Within(1e-4f));
    }
}
