using System.Runtime.InteropServices;

namespace Engine.Hosting;

/// <summary>
/// The keyboard, the mouse and the gamepads. All of it changes once a frame, before the updates; use it on the thread that runs them.
/// In a fixed update, "since the last frame" means since the last fixed step, so that each press is seen by exactly one step.
/// </summary>
public sealed class Input
{
    internal const int GamepadCount = 4;

    private readonly bool[] _isDown = new bool[ButtonIndex.Count];
    private readonly InputChanges _sinceFrame = new(), _sinceStep = new();
    private readonly List<InputEvent> _pending = new(64);
    private InputChanges _changes;

    internal Input()
    {
        _changes = _sinceFrame;
        Gamepads = [.. Enumerable.Range(0, GamepadCount).Select(slot => new Gamepad(this, slot))];
        Simulate = new InputSimulator(this);
    }

    /// <summary>In pixels from the picture's top left.</summary>
    public Vector2 MousePosition { get; private set; }

    /// <summary>How far the mouse moved since the last frame, right and down, in the desktop's units whatever its pixel density.</summary>
    public Vector2 MouseMotion => _changes.Motion;

    /// <summary>Notches since the last frame: Y is away from the user, and X to the right. A touchpad gives fractions.</summary>
    public Vector2 Wheel => _changes.Wheel;

    /// <summary>What was typed since the last frame, in the user's layout, while <see cref="AcceptsText"/> was on.</summary>
    public ReadOnlySpan<char> Text => CollectionsMarshal.AsSpan(_changes.Text);

    /// <summary>The paths of the files and folders that were dropped on the window since the last frame. The list is reused.</summary>
    public IReadOnlyList<string> DroppedFiles => _changes.Files;

    /// <summary>Four slots. A gamepad takes the first free one when it is plugged in, and keeps it until it is unplugged.</summary>
    public IReadOnlyList<Gamepad> Gamepads { get; }

    /// <summary>Acts as a user would, with a window or without: for tests, replays and demonstrations.</summary>
    public InputSimulator Simulate { get; }

    /// <summary>Hides the pointer and holds it in the window, so that <see cref="MouseMotion"/> never meets an edge.</summary>
    public bool RelativeMouse { get; set; }

    /// <summary>
    /// Turns <see cref="Text"/> on. It is off at first, since an input method may then take keys and show its own window.
    /// </summary>
    public bool AcceptsText { get; set; }

    /// <summary>What the next <see cref="BeginFrame"/> will apply, in order.</summary>
    internal ReadOnlySpan<InputEvent> Pending => CollectionsMarshal.AsSpan(_pending);

    /// <summary>Whether the key is held now.</summary>
    public bool IsDown(Key key) => IsDown(ButtonIndex.Of(key));

    /// <summary>Whether the key went down since the last frame, even if it is up again. Holding it does not repeat this.</summary>
    public bool WasPressed(Key key) => Was(ButtonIndex.Of(key), ButtonChange.Pressed);

    /// <summary>Whether the key came up since the last frame, even if it is down again.</summary>
    public bool WasReleased(Key key) => Was(ButtonIndex.Of(key), ButtonChange.Released);

    /// <summary>Whether the button is held now.</summary>
    public bool IsDown(MouseButton button) => IsDown(ButtonIndex.Of(button));

    /// <summary>Whether the button went down since the last frame, even if it is up again.</summary>
    public bool WasPressed(MouseButton button) => Was(ButtonIndex.Of(button), ButtonChange.Pressed);

    /// <summary>Whether the button came up since the last frame, even if it is down again.</summary>
    public bool WasReleased(MouseButton button) => Was(ButtonIndex.Of(button), ButtonChange.Released);

    /// <summary>-1, 0 or 1, as the two keys are held. A tap that fell between two frames counts for one frame.</summary>
    public int Axis(Key negative, Key positive) => (Holds(positive) ? 1 : 0) - (Holds(negative) ? 1 : 0);

    internal bool IsInStep => _changes == _sinceStep;

    internal bool Holds(Key key) => IsDown(key) || WasPressed(key);

    /// <summary>The motion, if the button was held for any of it.</summary>
    internal Vector2 Drag(MouseButton button) => IsDown(button) || WasReleased(button) ? MouseMotion : Vector2.Zero;

    internal bool IsDown(int button) => _isDown[button];

    internal bool Was(int button, ButtonChange change) => (_changes.Buttons[button] & change) != 0;

    internal void Post(in InputEvent input) => _pending.Add(input);

    internal void BeginStep() => _changes = _sinceStep;

    internal void EndStep()
    {
        _sinceStep.Clear();
        _changes = _sinceFrame;
    }

    /// <summary>Applies what was posted, less what a user interface took. Releases always count, so that nothing stays held.</summary>
    internal void BeginFrame(bool mouseIsTaken = false, bool keyboardIsTaken = false)
    {
        _sinceFrame.Clear();
        foreach (ref readonly var input in Pending)
        {
            switch (input.Kind)
            {
                case InputKind.Key when !(keyboardIsTaken && input.IsDown):
                    SetButton(ButtonIndex.Of(input.Key), input.IsDown);
                    break;
                case InputKind.Button when !(mouseIsTaken && input.IsDown):
                    SetButton(ButtonIndex.Of(input.Button), input.IsDown);
                    break;
                case InputKind.Motion:
                    MousePosition = input.Position;
                    _sinceFrame.Motion += mouseIsTaken ? Vector2.Zero : input.Change;
                    break;
                case InputKind.Wheel when !mouseIsTaken:
                    _sinceFrame.Wheel += input.Change;
                    break;
                case InputKind.Text when AcceptsText && !keyboardIsTaken:
                    _sinceFrame.Text.Add(input.Character);
                    break;
                case InputKind.File:
                    _sinceFrame.Files.Add(input.Path!);
                    break;
                case InputKind.GamepadButton or InputKind.GamepadAxis or InputKind.GamepadConnection:
                    Gamepads[input.Slot].Apply(input);
                    break;
            }
        }
        _pending.Clear();
        _sinceStep.Add(_sinceFrame);
    }

    internal void SetButton(int button, bool isDown)
    {
        if (button == ButtonIndex.Unknown || _isDown[button] == isDown)
            return;
        _isDown[button] = isDown;
        _sinceFrame.Buttons[button] |= isDown ? ButtonChange.Pressed : ButtonChange.Released;
    }
}
