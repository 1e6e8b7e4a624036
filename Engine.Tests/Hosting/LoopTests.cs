using Engine.Hosting;

namespace Engine.Tests.Hosting;

public class LoopTests
{
    [Test]
    public void ARemovedSystemStopsAtOnce()
    {
        using var game = new Game("test", TestGames.Blind with { Frames = 3 });
        var (calls, level) = ("", new List<IDisposable>());
        level.Add(game.OnFixedUpdate(_ => calls += "f"));
        game.OnUpdate(time => level.GetRange(0, time.Frame > 0 ? 2 : 0).ForEach(system => system.Dispose()));
        level.Add(game.OnUpdate(_ => calls += "u"));
        game.OnUpdate(_ => calls += ". ");
        game.Run();
        Assert.That(calls, Is.EqualTo("fu. f. . "));
    }

    [TestCase(0, 0)]
    [TestCase(0.5, 10)]
    [TestCase(3, 60)]
    public void StepsAndAnimationsFollowTheTimeScale(double scale, int expectedSteps)
    {
        using var game = new Game("test", TestGames.Blind with { Frames = 20 }) { TimeScale = scale };
        var (entity, steps, last) = (game.World.Create(Transform.Identity), 0, default(GameTime));
        var glide = new AnimationClip("glide", AnimationChannel.Translation(0, [0, 10], [Vector3.Zero, new(10, 0, 0)]));
        game.World.Add(entity, new AnimationPlayer([entity], glide));
        game.OnFixedUpdate(_ => steps++);
        game.OnUpdate(time => last = time);
        game.Run();

        Assert.That((steps, last.Delta, last.UnscaledDelta, last.Total),
            Is.EqualTo((expectedSteps, (float)(scale / 60), 1 / 60f, 19 * scale / 60)));
        Assert.That(game.World.Read<Transform>(entity).Position.X, Is.EqualTo(last.Total).Within(1e-5));
        Assert.That(() => game.TimeScale = -1, Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void APressInAPauseReachesUpdatesButNoLaterStep()
    {
        using var game = new Game("test", TestGames.Blind with { Frames = 4 }) { TimeScale = 0 };
        var (steps, presses) = (0, 0);
        game.Input.Simulate.Tap(Key.Space);
        game.OnFixedUpdate(_ => (steps, presses) = (steps + 1, presses + (game.Input.WasPressed(Key.Space) ? 1 : 0)));
        game.OnUpdate(_ => game.TimeScale += game.Input.WasPressed(Key.Space) ? 1 : 0);
        game.Run();
        Assert.That((steps, presses), Is.EqualTo((3, 0)));
    }

    [Test]
    public void WhatASystemAwaitsGoesOnInALaterFrameOnTheGamesThreadAndItsFailureEndsTheRun()
    {
        using var game = new Game("test", TestGames.Blind);
        var (outer, frame, resumed) = (SynchronizationContext.Current, 0L, (Thread: 0, Frame: 0L));
        var loading = new TaskCompletionSource();
        game.OnUpdate(time => frame = time.Frame);
        game.OnUpdate(async time =>
        {
            if (time.Frame == 3)
            {
                var loader = new Thread(loading.SetResult);
                loader.Start();
                loader.Join();
            }
            if (time.Frame > 0)
                return;
            await loading.Task;
            resumed = (Environment.CurrentManagedThreadId, frame);
            throw new InvalidDataException("The level is broken.");
        });

        Assert.That(game.Run, Throws.TypeOf<InvalidDataException>());
        Assert.That(resumed, Is.EqualTo((Environment.CurrentManagedThreadId, 3)));
        Assert.That(SynchronizationContext.Current, Is.SameAs(outer));
    }
}
