using Engine.Hosting;
using Engine.Tests.Support;
using ImGuiNET;
using SDL;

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
        using var game = new Game("test", TestGames.On(device) with
        {
            Headless = null,
            Size = (80, 60),
            ScreenshotPath = folder["last.png"],
        });
        var now = default(GameTime);
        Picture shown = null;
        var (cube, _) = game.AddRedCube();
        game.OnUpdate(time => now = time);
        _display.Play(game, Script);

        var screenshot = Picture.Load(folder["last.png"]);
        Assert.That((screenshot.Width, screenshot.Height), Is.EqualTo((257, 129)));
        Assert.That(screenshot.CountDifferent(shown, levels: 1), Is.Zero);
        Assert.That(game.Report.Values["frames"], Is.LessThanOrEqualTo(now.Frame + 1 - 10), "Skipped frames do not count.");

        IEnumerable<Wait> Script(string window)
        {
            yield return new(() => _display.Capture(80, 60)[40, 30].IsRed());

            foreach (var (width, height) in new[] { (1, 1), (15, 200), (257, 129) })
            {
                // From its usual place the cube would be less than the one pixel across, and be dropped.
                game.World.Set(cube, Transform.At(0, 0, width == 1 ? 3 : 0));
                _display.Do($"windowsize {window} {width} {height}");
                yield return new(() => game.Size == (width, height) && _display.Capture(width, height)[width / 2, height / 2].IsRed());
            }

            _display.Do($"windowunmap {window}");
            yield return new(() => game.Size == (0, 0));
            var hiddenAt = now;
            yield return new(() => now.Frame == hiddenAt.Frame + 10);
            Assert.That(now.Total - hiddenAt.Total, Is.GreaterThan(0.1), "The loop rests while it cannot draw.");
            Assert.That(_display.Capture(257, 129)[128, 64].IsRed(), Is.False);

            _display.Do($"windowmap {window} windowmove {window} 0 0");
            yield return new(() => game.Size == (257, 129) && _display.Capture(257, 129)[128, 64].IsRed());
            var shownAt = now;
            yield return new(() => now.Frame == shownAt.Frame + 5);
            shown = _display.Capture(257, 129);
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AWindowTakesKeysTextAndTheMouse(TestDevice device)
    {
        using var game = new Game("test", TestGames.On(device) with { Headless = false, Size = (120, 90) });
        var (input, camera, typed) = (game.Input, game.AddRedCube().Camera, "");
        game.OnUpdate(new FlyCamera(game, camera).Update);
        game.OnUpdate(_ => typed += input.Text.ToString());
        _display.Play(game, Script);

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
    public void OnADenseDisplayTheInterfaceIsLargerAndTakesClicksAndText()
    {
        _display.Set("SDL_VIDEO_X11_SCALING_FACTOR", "2");
        using var game = new Game("test", TestGames.Small with { Headless = false, Size = (200, 100), VSync = false });
        var (name, reachedGame) = ("", false);
        game.AddRedCube();
        game.OnUpdate(_ => reachedGame |= game.Input.WasPressed(MouseButton.Left) || game.Input.WasPressed(Key.A));
        game.OnGui(() => GuiTests.Panel(new Vector2(60, 30), () => ImGui.InputText("##name", ref name, 20)));
        _display.Play(game, Script);
        Assert.That(reachedGame, Is.False);

        IEnumerable<Wait> Script(string window)
        {
            Assert.That(game.DisplayScale, Is.EqualTo(2));
            yield return new(() => _display.Capture(200, 100) is var shown && shown[118, 58] == Rgb.Blue && shown[122, 62] != Rgb.Blue);
            _display.Do("mousemove 70 30 click 1");
            yield return new(() => ImGui.GetIO().WantTextInput);
            yield return new(() => true);
            _display.Do("type ab");
            yield return new(() => name == "ab");

            game.VSync = true;
            _display.Do("key ctrl+a ctrl+c End ctrl+v");
            yield return new(() => name == "abab");
            Assert.That(SDL3.SDL_GetClipboardText(), Is.EqualTo("ab"));
        }
    }

    [Test]
    public void AGamepadThatIsPluggedInLaterIsReadUntilItIsUnplugged()
    {
        using var game = new Game("test", TestGames.Small with { Headless = false });
        game.AddRedCube();
        _display.Play(game, Script);

        IEnumerable<Wait> Script(string window)
        {
            var taken = game.Input.Gamepads.Where(slot => slot.IsConnected).ToArray();
            var pad = game.Input.Gamepads.Except(taken).First();
            using (var plugged = new VirtualGamepad())
            {
                yield return new(() => pad.IsConnected);
                plugged.Set(SDL_GamepadAxis.SDL_GAMEPAD_AXIS_LEFTY, short.MinValue);
                plugged.Set(SDL_GamepadAxis.SDL_GAMEPAD_AXIS_RIGHT_TRIGGER, short.MaxValue);
                plugged.Press(SDL_GamepadButton.SDL_GAMEPAD_BUTTON_DPAD_RIGHT);
                yield return new(() => pad.IsDown(GamepadButton.Right) && pad.LeftStick == Vector2.UnitY && pad.RightTrigger == 1);
            }
            yield return new(() => !pad.IsConnected);
            Assert.That((pad.IsDown(GamepadButton.Right), pad.LeftStick, pad.RightTrigger), Is.EqualTo((false, Vector2.Zero, 0f)));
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
}
