using Demos.Arcade;
using Engine.Hosting;
using Engine.Tests.Hosting;
using Engine.Tests.Support;

namespace Engine.Tests.Demos;

[NonParallelizable]
public class ArcadeTests
{
    [Test]
    public void AMatchIsPlayedPausedLostAndStartedAgain()
    {
        var log = new TestLog();
        using var game = new Game("test", TestGames.Blind with { Logger = log });
        var (match, user) = (ArcadeDemo.SetUp(game, firstWave: 20), game.Input.Simulate);
        game.Play(Script());
        Assert.That(log.Messages, Is.Empty);

        IEnumerable<int> Script()
        {
            Assert.That((match.Phase, match.Score, Count<Beetle>() > 1000), Is.EqualTo((Phase.Title, 0, true)));
            user.Tap(Key.Enter);
            yield return 1;
            var firedBefore = match.Weapons.BoltsFired;
            Assert.That((match.Phase, match.Wave, match.Hero.Health), Is.EqualTo((Phase.Playing, 20, 5)));
            Assert.That(Count<Beetle>(), Is.InRange(800, 802));

            // Circle and sweep the guns around, with a nova whenever there is one.
            for (var frame = 0; frame < 630; frame++)
            {
                user.MoveSticks(left: Ground.Direction(frame / 40f) / 2, right: Ground.Direction(frame / 12f));
                if (frame > 200 && match.NovaCharge == 1)
                    user.Tap(GamepadButton.RightShoulder);
                yield return 1;
            }
            Assert.That((match.Phase, match.Wave), Is.EqualTo((Phase.Playing, 21)));
            Assert.That(match.Swarm.Kills, Is.GreaterThan(1500));
            Assert.That(match.Weapons.BoltsFired - firedBefore, Is.GreaterThan(4000));
            Assert.That(match.Score, Is.InRange(10 * match.Swarm.Kills, 25 * match.Swarm.Kills));

            user.Disconnect();
            user.Tap(Key.Escape);
            yield return 1;
            var paused = (Phase.Paused, match.Score, match.SecondsInWave, game.World.Count);
            yield return 20;
            Assert.That((match.Phase, match.Score, match.SecondsInWave, game.World.Count), Is.EqualTo(paused));

            // Standing still, the hero is overrun, a hit at a time.
            user.Tap(Key.Escape);
            for (var (frame, health) = (0, match.Hero.Health); match.Phase != Phase.Lost; (frame, health) = (frame + 1, match.Hero.Health))
            {
                yield return 1;
                Assert.That((frame < 1200, health - match.Hero.Health is 0 or 1), Is.EqualTo((true, true)));
            }
            var score = match.Score;
            user.Press(Key.Left);
            yield return 70;
            Assert.That((match.Hero.Health, match.Score, Count<Bolt>(), Count<Spark>()), Is.EqualTo((0, score, 0, 0)));

            user.Tap(GamepadButton.South);
            yield return 1;
            Assert.That((match.Phase, match.Wave, match.Score, match.Best, match.Hero.Health),
                Is.EqualTo((Phase.Playing, 20, 0, score, 5)));
            Assert.That(Count<Beetle>(), Is.InRange(800, 802));
        }

        int Count<T>() where T : struct => game.World.CountEntities(new QueryDescription().WithAll<T>());
    }

    [Test]
    public void TheTitleShowsTheSameBattleOnEveryDriver()
    {
        using var folder = new ScratchFolder();
        var pictures = TestDevices.All.Select(device =>
        {
            string[] arguments =
                ["--headless", "--frames", "1", "--size", "160x90", "--screenshot", folder["title.png"], .. device.Arguments];
            Assert.That(ArcadeDemo.Command().Run(arguments, new() { Output = TextWriter.Null }), Is.Zero);
            return Picture.Load(folder["title.png"]);
        }).ToArray();
        Assert.That(pictures[0].Pixels.Count(TestGames.IsRed), Is.GreaterThan(1000), "beetles");
        Assert.That(pictures[0].MeanDifference(pictures[^1]), Is.LessThan(3));
    }

    [Platform("Linux"), TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ItsWindowTakesKeysAndTheMouseAndSurvivesResizingAndMinimising(TestDevice device)
    {
        using var display = new VirtualDisplay();
        using var game = new Game("test", TestGames.On(device) with { Headless = false, Size = (64, 36) });
        var match = ArcadeDemo.SetUp(game, firstWave: 1);
        display.Play(game, Script);

        IEnumerable<Wait> Script(string window)
        {
            display.Do("key Return keydown d");
            yield return new(() => match is { Phase: Phase.Playing, Hero.Position.X: > 0.2f });
            var fired = match.Weapons.BoltsFired;
            display.Do("keyup d mousemove 2 18 mousedown 1");
            yield return new(() => match.Weapons.BoltsFired > fired && match.Hero.Aim.X < -0.9f);

            display.Do($"mouseup 1 windowunmap {window}");
            yield return new(() => match.Phase == Phase.Paused && game.Size == (0, 0));

            // The first of the red bars that show the hero's health lies at 48, 37 of 720.
            display.Do($"windowsize {window} 120 90 windowmap {window} windowmove {window} 0 0");
            yield return new(() => game.Size == (120, 90) && display.Capture(120, 90)[6, 4] is { R: > 240, G: < 80 });
        }
    }
}
