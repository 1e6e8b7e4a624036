using Engine.Hosting;

namespace Engine.Tests.Hosting;

public class FixedStepTests
{
    [Test]
    public void SystemsRunByTheirOrderAndFixedOnesFirst()
    {
        using var game = new Game("test", TestGames.Blind with { Frames = 2 });
        var calls = "";
        game.OnUpdate(_ => calls += "e ", order: 5);
        game.OnUpdate(time =>
        {
            calls += "c";
            if (time.Frame == 0)
                game.OnUpdate(_ => calls += "!", order: -1);
        });
        game.OnUpdate(_ => calls += "d");
        game.OnFixedUpdate(_ => calls += "b", order: 9);
        game.OnFixedUpdate(_ => calls += "a");
        game.Run();
        Assert.That(calls, Is.EqualTo("abcde ab!cde "));
    }

    [TestCase(60, 600)]
    [TestCase(25, 250)]
    [TestCase(144, 1440)]
    public void StepsKeepTheirRateAndEachPressIsSeenByOne(int rate, int expected)
    {
        using var game = new Game("test", TestGames.Blind with { Frames = 600 }) { FixedStepsPerSecond = rate };
        var (steps, presses, notches) = (new List<GameTime>(), 0, 0f);
        game.OnFixedUpdate(steps.Add);
        game.OnFixedUpdate(_ => (presses, notches) = (presses + (game.Input.WasPressed(Key.Space) ? 1 : 0), notches + game.Input.Wheel.Y));
        game.OnUpdate(time =>
        {
            if (time.Frame % 7 != 0)
                return;
            game.Input.Simulate.Tap(Key.Space);
            game.Input.Simulate.Scroll(2);
        });
        game.Run();
        Assert.That((steps.Count, presses, notches), Is.EqualTo((expected, 86, 172f)));
        Assert.That((steps[^1].Delta, steps[^1].Frame), Is.EqualTo((1f / rate, expected - 1)));
        Assert.That(steps[^1].Total, Is.EqualTo(10 - (1.0 / rate)).Within(1e-9));
        Assert.That(() => game.FixedStepsPerSecond = double.NaN, Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void AnInterpolatedEntityMovesEvenlyOneStepBehindItsTruePlace([Values(10, 60, 100)] int rate)
    {
        using var game = new Game("test", TestGames.Blind with { Frames = 30 }) { FixedStepsPerSecond = rate };
        var entity = game.World.Create(Transform.At(5, 0, 0), new Interpolated());
        game.OnFixedUpdate(time =>
        {
            ref var transform = ref game.World.Get<Transform>(entity);
            Assert.That(transform.Position.X, Is.EqualTo(5 + time.Total).Within(1e-4));
            transform.Position.X += time.Delta;
            transform.RotateY(time.Delta);
        });
        game.OnUpdate(time =>
        {
            var (shown, seconds) = (game.World.Read<Transform>(entity), Math.Max(time.Total + time.Delta - (1.0 / rate), 0));
            Assert.That(shown.Position.X, Is.EqualTo(5 + seconds).Within(1e-4));
            Assert.That(-shown.Forward.X, Is.EqualTo(Math.Sin(seconds)).Within(1e-4));
        });
        game.Run();
    }

    [Test]
    public void JumpsAndNewEntitiesAreNotSmoothedAndRestMarksNothing()
    {
        using var game = new Game("test", TestGames.Blind with { Frames = 20 }) { FixedStepsPerSecond = 20 };
        var world = game.World;
        var (inStep, inUpdate) =
            (world.Create(Transform.Identity, new Interpolated()), world.Create(Transform.Identity, new Interpolated()));
        using var moved = world.Track(new QueryDescription().WithAll<Interpolated>(), ComponentType.Of<Transform>());
        var seen = new HashSet<float>();
        game.OnFixedUpdate(time =>
        {
            if (time.Frame != 1)
                return;
            world.Set(inStep, Transform.At(100, 0, 0));
            world.Set(inStep, new Interpolated());
            world.Create(Transform.At(200, 0, 0), new Interpolated());
        });
        game.OnUpdate(time =>
        {
            if (time.Frame == 3)
                world.Set(inUpdate, Transform.At(300, 0, 0));
            if (time.Frame == 10)
                moved.Clear();
            world.Query(new QueryDescription(), (in Transform transform) => seen.Add(transform.Position.X));
        });
        game.Run();
        Assert.That(seen, Is.EquivalentTo([0f, 100, 200, 300]));
        Assert.That(world.Read<Transform>(inUpdate).Position.X, Is.EqualTo(300));
        foreach (var changed in moved)
            Assert.Fail($"{changed.Chunk.Count} entities at rest were marked.");
    }
}
