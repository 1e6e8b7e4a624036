using System.Diagnostics;
using System.Runtime.CompilerServices;
using Engine.Hosting;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Hosting;

/// <summary>Each test is a script that acts as a user would, and lets the game run until it sees the result.</summary>
[Platform("Linux"), NonParallelizable]
public class WindowTests
{
    private VirtualDisplay _display;

    [SetUp]
    public void StartDisplay() => _display = new VirtualDisplay();

    [TearDown]
    public void StopDisplay() => _display.Dispose();

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AWindowDrawsThroughResizingAndMinimising(TestDevice device)
    {
        using var folder = new ScratchFolder();
        using var game = new Game("test", TestGames.On(device) with { Headless = null, Size = (80, 60), Screenshot = folder["last.png"] });
        var now = default(GameTime);
        byte[] shown = null;
        game.AddRedCube();
        game.OnUpdate(time => now = time);
        Play(game, Script);

        var screenshot = TestGames.ReadPng(folder["last.png"]);
        Assert.That((screenshot.Width, screenshot.Height), Is.EqualTo((257, 129)));
        Assert.That(screenshot.Data, Is.EqualTo(shown).Within(1));
        Assert.That(game.Report.Values["frames"], Is.LessThanOrEqualTo(now.Frame + 1 - 10), "Skipped frames do not count.");

        IEnumerable<Wait> Script(string window)
        {
            yield return new(() => _display.Capture(80, 60).At(40, 30).IsRed());

            foreach (var (width, height) in new[] { (1, 1), (15, 200), (257, 129) })
            {
                _display.Do($"windowsize {window} {width} {height}");
                yield return new(() => game.Size == (width, height) && _display.Capture(width, height).At(width / 2, height / 2).IsRed());
            }

            _display.Do($"windowunmap {window}");
            yield return new(() => game.Size == (0, 0));
            var hiddenAt = now;
            yield return new(() => now.Frame == hiddenAt.Frame + 10);
            Assert.That(now.Total - hiddenAt.Total, Is.GreaterThan(0.1), "The loop rests while it cannot draw.");
            Assert.That(_display.Capture(257, 129).At(128, 64).IsRed(), Is.False);

            _display.Do($"windowmap {window} windowmove {window} 0 0");
            yield return new(() => game.Size == (257, 129) && _display.Capture(257, 129).At(128, 64).IsRed());
            var shownAt = now;
            yield return new(() => now.Frame == shownAt.Frame + 5);
            shown = _display.Capture(257, 129).Data;
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AWindowTakesKeysTextAndTheMouse(TestDevice device)
    {
        using var game = new Game("test", TestGames.On(device) with { Headless = false, Size = (120, 90) });
        var (input, camera, typed) = (game.Input, game.AddRedCube().Camera, "");
        game.OnUpdate(new FlyCamera(game, camera).Update);
        game.OnUpdate(_ => typed += input.Text.ToString());
        Play(game, Script);

        IEnumerable<Wait> Script(string window)
        {
            _display.Do("mousemove 30 20 click 1");
            yield return new(() => input.WasReleased(MouseButton.Left));
            Assert.That(input.MousePosition, Is.EqualTo(new Vector2(30, 20)));
            _display.Do("click 5");
            yield return new(() => input.Wheel == new Vector2(0, -1));

            _display.Do("keydown s");
            yield return new(() => input.WasPressed(Key.S) && input.IsDown(Key.S));
            _display.Do("keyup s");
            yield return new(() => input.WasReleased(Key.S) && !input.IsDown(Key.S));
            Assert.That(game.World.Read<Transform>(camera).Position.Z, Is.GreaterThan(4));

            input.AcceptsText = true;
            yield return new(() => true);
            _display.Do("type Hi!");
            yield return new(() => typed == "Hi!");

            _display.Do("mousedown 3");
            yield return new(() => input.RelativeMouse);
            yield return new(() => true);
            _display.Do("mousemove_relative 300 0");
            yield return new(() => game.World.Read<Transform>(camera).Forward.X > MathF.Sin(250 * 0.003f));
            _display.Do("mouseup 3");
            yield return new(() => !input.RelativeMouse);
        }
    }

    [Test]
    public void TheCubeDemoOpensAWindowByItselfAndClosesCleanly()
    {
        using var demo = ChildProcess.Demo(["cube", "--validate", "--size", "96x54"]);
        _display.AskToClose(_display.Find("Cube"));
        Assert.That(demo.Wait(), Is.EqualTo((0, "", "")));
    }

    [Test]
    public void ADisplayThatCannotBeOpenedIsOneClearError()
    {
        using var demo = ChildProcess.Demo(["cube"], ("DISPLAY", $"{_display.Name}.7"), ("SDL_VIDEO_DRIVER", "x11,offscreen"));
        var (code, _, error) = demo.Wait();
        Assert.That(code, Is.EqualTo(1));
        Assert.That(error.TrimEnd(), Does.Contain("display cannot be reached").And.Contain("--headless").And.Not.Contain("\n"));
    }

    private void Play(Game game, Func<string, IEnumerable<Wait>> script)
    {
        var window = _display.Find("test");
        _display.Do($"windowmove {window} 0 0 windowfocus {window}");
        using var steps = script(window).GetEnumerator();
        var (waiting, isDone) = (Stopwatch.StartNew(), false);
        game.OnUpdate(time =>
        {
            Assert.That(waiting.Elapsed, Is.LessThan(ChildProcess.Patience), isDone ? "The window did not close." : steps.Current?.Text);
            if (isDone || (time.Frame > 0 && !steps.Current.IsOver()))
                return;
            isDone = !steps.MoveNext();
            if (isDone)
                _display.AskToClose(window);
            waiting.Restart();
        });
        game.Run();
        Assert.That(isDone, "The run ended before the window was closed.");
    }

    private sealed record Wait(Func<bool> IsOver, [CallerArgumentExpression(nameof(IsOver))] string Text = "");
}
