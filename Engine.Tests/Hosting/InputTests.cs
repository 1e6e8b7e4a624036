using Engine.Hosting;

namespace Engine.Tests.Hosting;

public class InputTests
{
    [Test]
    public void APressAndAReleaseEachLastOneFrame()
    {
        var input = new Input();
        (bool, bool, bool) Space() => (input.WasPressed(Key.Space), input.IsDown(Key.Space), input.WasReleased(Key.Space));
        input.Play(InputEvent.ForKey(Key.Space, true));
        Assert.That(Space(), Is.EqualTo((true, true, false)));
        input.Play(InputEvent.ForKey(Key.Space, true));
        Assert.That(Space(), Is.EqualTo((false, true, false)));
        input.Play(InputEvent.ForKey(Key.Space, false));
        Assert.That(Space(), Is.EqualTo((false, false, true)));
        input.Play(InputEvent.ForKey(Key.Space, true), InputEvent.ForKey(Key.Space, false));
        Assert.That(Space(), Is.EqualTo((true, false, true)));
        input.Play(InputEvent.ForKey((Key)500, true));
        Assert.That((Space(), input.IsDown((Key)500)), Is.EqualTo(((false, false, false), false)));
    }

    [Test]
    public void MotionWheelAndTextAddUpWithinAFrame()
    {
        var input = new Input { AcceptsText = true };
        input.Play(InputEvent.ForMotion(new(5, 5), new(1, 2)), InputEvent.ForMotion(new(8, 9), new(3, 4)),
            InputEvent.ForWheel(new(0, 1)), InputEvent.ForWheel(new(0, 0.5f)), InputEvent.ForText('h'), InputEvent.ForText('é'));
        Assert.That((input.MousePosition, input.MouseMotion, input.Wheel.Y, input.Text.ToString()),
            Is.EqualTo((new Vector2(8, 9), new Vector2(4, 6), 1.5f, "hé")));
        input.Play();
        Assert.That((input.MousePosition, input.MouseMotion, input.Wheel.Y, input.Text.ToString()),
            Is.EqualTo((new Vector2(8, 9), Vector2.Zero, 0f, "")));
    }

    [Test]
    public unsafe void DroppedFilesLastOneFrame()
    {
        var input = new Input();
        fixed (byte* path = "/models/café.glb"u8)
            SdlInput.Translate(new() { drop = new() { type = SDL.SDL_EventType.SDL_EVENT_DROP_FILE, data = path } }, 1, input);
        input.Simulate.Drop("b.glb");
        input.Play();
        Assert.That(input.DroppedFiles, Is.EqualTo(["/models/café.glb", "b.glb"]));
        input.Play();
        Assert.That(input.DroppedFiles, Is.Empty);
    }

    [Test]
    public void AGamepadHasARoundDeadZoneAndItsOwnButtons()
    {
        var input = new Input();
        var (first, third) = (input.Gamepads[0], input.Gamepads[2]);
        input.Simulate.MoveSticks(left: new(0.1f, -0.15f), right: new(0.36f, 0.48f), gamepad: 2);
        input.Simulate.PullTriggers(0.25f, 7, gamepad: 2);
        input.Simulate.Press(GamepadButton.South, gamepad: 2);
        input.Play();
        Assert.That((first.IsConnected, first.IsDown(GamepadButton.South)), Is.EqualTo((false, false)));
        Assert.That((third.IsConnected, third.WasPressed(GamepadButton.South)), Is.EqualTo((true, true)));
        Assert.That((third.LeftStick, third.LeftTrigger, third.RightTrigger), Is.EqualTo((Vector2.Zero, 0.25f, 1f)));
        Assert.That(Vector2.Distance(third.RightStick, new(0.3f, 0.4f)), Is.LessThan(1e-5));

        input.Simulate.Disconnect(gamepad: 2);
        input.Play();
        Assert.That((third.IsConnected, third.WasReleased(GamepadButton.South), third.RightStick), Is.EqualTo((false, true, Vector2.Zero)));
        Assert.That(() => input.Simulate.Tap(GamepadButton.Start, gamepad: 4), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => input.Simulate.MoveMouse(new(float.NaN, 0)), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void KeysHaveTheValuesOfTheirScancodes()
    {
        Dictionary<string, string> renamed = new()
        {
            ["None"] = "Unknown",
            ["Enter"] = "Return",
            ["Equal"] = "Equals",
            ["IsoBackslash"] = "NonUsBackslash",
            ["Menu"] = "Application",
            ["KeypadSubtract"] = "Kp_Minus",
            ["KeypadAdd"] = "Kp_Plus",
            ["KeypadDecimal"] = "Kp_Period",
            ["NumLock"] = "NumLockClear",
        };
        foreach (var key in Enum.GetValues<Key>())
        {
            var name = renamed.GetValueOrDefault($"{key}", $"{key}").Replace("Digit", "").Replace("Keypad", "Kp_");
            if (key >= Key.LeftControl)
                name = name.Replace("Left", "L").Replace("Right", "R").Replace("Control", "Ctrl").Replace("Super", "Gui");
            Assert.That($"{(SDL.SDL_Scancode)key}", Is.EqualTo($"SDL_SCANCODE_{name}").IgnoreCase);
        }
    }

    [TestCase(new[] { Key.W }, -5, 0, 0)]
    [TestCase(new[] { Key.S }, 5, 0, 0)]
    [TestCase(new[] { Key.A }, 0, 0, 5)]
    [TestCase(new[] { Key.D, Key.LeftShift }, 0, 0, -20)]
    [TestCase(new[] { Key.Q }, 0, -5, 0)]
    [TestCase(new[] { Key.E, Key.W }, -3.5355f, 3.5355f, 0)]
    [TestCase(new[] { Key.W, Key.S }, 0, 0, 0)]
    public void AFlyCameraMovesAlongItsOwnAxes(Key[] keys, float x, float y, float z)
    {
        var flown = Fly(Transform.LookingAt(Vector3.Zero, -Vector3.UnitX), [.. keys.Select(key => InputEvent.ForKey(key, true))]);
        Assert.That(Vector3.Distance(flown.Position, new(x, y, z)), Is.LessThan(1e-3f));
    }

    [Test]
    public void TheWheelChangesAFlyCamerasSpeed() => Assert.That(
        Fly(Transform.Identity, InputEvent.ForWheel(new(0, 2)), InputEvent.ForKey(Key.W, true)).Position.Z, Is.EqualTo(-5 * 1.25f * 1.25f));

    [Test]
    public void AFlyCameraTurnsOnlyWhileDraggedAndNeverTipsOver()
    {
        var drag = InputEvent.ForButton(MouseButton.Right, true);
        var quarter = MathF.PI / 2 / 0.003f;
        Assert.That(Fly(Transform.Identity, InputEvent.ForMotion(default, new(quarter, 0))), Is.EqualTo(Transform.Identity));
        Assert.That(Fly(Transform.Identity, drag, InputEvent.ForMotion(default, new(quarter, 0))).Forward.X, Is.EqualTo(1).Within(1e-5));

        var down = Fly(Transform.LookingAt(Vector3.Zero, Vector3.UnitX), drag, InputEvent.ForMotion(default, new(0, 3 * quarter)));
        Assert.That(down.Forward.Y, Is.EqualTo(-1).Within(1e-5));
        Assert.That(Fly(down, drag, InputEvent.ForMotion(default, new(0, -quarter))).Forward.X, Is.EqualTo(1).Within(1e-5));
    }

    private static Transform Fly(Transform start, params InputEvent[] events)
    {
        var (world, input) = (new World(), new Input());
        var entity = world.Create(start);
        input.Play(events);
        new FlyCamera(world, input, entity).Update(new GameTime(Delta: 1, 0, 0));
        return world.Read<Transform>(entity);
    }
}

internal static class TestInput
{
    public static void Play(this Input input, params InputEvent[] events)
    {
        foreach (var next in events)
            input.Post(next);
        input.BeginFrame();
    }
}
