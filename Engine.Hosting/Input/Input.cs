using System.Runtime.InteropServices;

namespace Engine.Hosting;

/// <summary>The keyboard and the mouse. All of it changes once a frame, before the updates; use it on the thread that runs them.</summary>
public sealed class Input
{
    private readonly ButtonStates _keys = new((int)Key.RightSuper + 1);
    private readonly ButtonStates _buttons = new((int)MouseButton.Forward + 1);
    private readonly List<InputEvent> _pending = new(64);
    private readonly List<char> _text = new(16);

    internal Input()
    {
    }

    /// <summary>In pixels from the picture's top left.</summary>
    public Vector2 MousePosition { get; private set; }

    /// <summary>How far the mouse moved since the last frame, right and down, in the desktop's units whatever its pixel density.</summary>
    public Vector2 MouseMotion { get; private set; }

    /// <summary>Notches since the last frame: Y is away from the user, and X to the right. A touchpad gives fractions.</summary>
    public Vector2 Wheel { get; private set; }

    /// <summary>What was typed since the last frame, in the user's layout, while <see cref="AcceptsText"/> was on.</summary>
    public ReadOnlySpan<char> Text => CollectionsMarshal.AsSpan(_text);

    /// <summary>Hides the pointer and holds it in the window, so that <see cref="MouseMotion"/> never meets an edge.</summary>
    public bool RelativeMouse { get; set; }

    /// <summary>Turns <see cref="Text"/> on. It is off at first, since an input method may then take keys and show its own window.</summary>
    public bool AcceptsText { get; set; }

    /// <summary>What the next <see cref="BeginFrame"/> will apply, in order.</summary>
    internal ReadOnlySpan<InputEvent> Pending => CollectionsMarshal.AsSpan(_pending);

    /// <summary>Whether the key is held now.</summary>
    public bool IsDown(Key key) => _keys.Has((int)key, ButtonState.Down);

    /// <summary>Whether the key went down since the last frame, even if it is up again. Holding it does not repeat this.</summary>
    public bool WasPressed(Key key) => _keys.Has((int)key, ButtonState.Pressed);

    /// <summary>Whether the key came up since the last frame, even if it is down again.</summary>
    public bool WasReleased(Key key) => _keys.Has((int)key, ButtonState.Released);

    /// <summary>Whether the button is held now.</summary>
    public bool IsDown(MouseButton button) => _buttons.Has((int)button, ButtonState.Down);

    /// <summary>Whether the button went down since the last frame, even if it is up again.</summary>
    public bool WasPressed(MouseButton button) => _buttons.Has((int)button, ButtonState.Pressed);

    /// <summary>Whether the button came up since the last frame, even if it is down again.</summary>
    public bool WasReleased(MouseButton button) => _buttons.Has((int)button, ButtonState.Released);

    internal void Post(in InputEvent input) => _pending.Add(input);

    /// <summary>Applies what was posted, less what a user interface took. Releases always count, so that nothing stays held.</summary>
    internal void BeginFrame(bool mouseIsTaken = false, bool keyboardIsTaken = false)
    {
        _keys.ForgetChanges();
        _buttons.ForgetChanges();
        _text.Clear();
        (MouseMotion, Wheel) = (Vector2.Zero, Vector2.Zero);
        foreach (ref readonly var input in Pending)
        {
            switch (input.Kind)
            {
                case InputKind.Key when !(keyboardIsTaken && input.IsDown):
                    _keys.Set((int)input.Key, input.IsDown);
                    break;
                case InputKind.Button when !(mouseIsTaken && input.IsDown):
                    _buttons.Set((int)input.Button, input.IsDown);
                    break;
                case InputKind.Motion:
                    MousePosition = input.Position;
                    MouseMotion += mouseIsTaken ? Vector2.Zero : input.Change;
                    break;
                case InputKind.Wheel when !mouseIsTaken:
                    Wheel += input.Change;
                    break;
                case InputKind.Text when AcceptsText && !keyboardIsTaken:
                    _text.Add(input.Character);
                    break;
            }
        }
        _pending.Clear();
    }
}
