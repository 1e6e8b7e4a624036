using static Engine.Hosting.Checked;

namespace Engine.Hosting;

/// <summary>
/// Makes input that the game and its user interface cannot tell from a user's. It arrives in the next frame, in order, and what is
/// pressed stays down until it is released. Use it on the thread that runs the game.
/// </summary>
public sealed class InputSimulator
{
    private readonly Input _input;

    internal InputSimulator(Input input) => _input = input;

    /// <summary>Holds a key down.</summary>
    public void Press(Key key) => _input.Post(InputEvent.ForKey(key, isDown: true));

    /// <summary>Lets a key go.</summary>
    public void Release(Key key) => _input.Post(InputEvent.ForKey(key, isDown: false));

    /// <summary>Presses and releases a key.</summary>
    public void Tap(Key key)
    {
        Press(key);
        Release(key);
    }

    /// <summary>Holds a button of the mouse down.</summary>
    public void Press(MouseButton button) => _input.Post(InputEvent.ForButton(button, isDown: true));

    /// <summary>Lets a button of the mouse go.</summary>
    public void Release(MouseButton button) => _input.Post(InputEvent.ForButton(button, isDown: false));

    /// <summary>Presses and releases a button of the mouse.</summary>
    public void Tap(MouseButton button)
    {
        Press(button);
        Release(button);
    }

    /// <summary>Holds a gamepad's button down. Any use of a gamepad's slot, from 0 to 3, connects it.</summary>
    public void Press(GamepadButton button, int gamepad = 0) => _input.Post(InputEvent.ForButton(Slot(gamepad), button, isDown: true));

    /// <summary>Lets a gamepad's button go.</summary>
    public void Release(GamepadButton button, int gamepad = 0) => _input.Post(InputEvent.ForButton(Slot(gamepad), button, isDown: false));

    /// <summary>Presses and releases a gamepad's button.</summary>
    public void Tap(GamepadButton button, int gamepad = 0)
    {
        Press(button, gamepad);
        Release(button, gamepad);
    }

    /// <summary>Holds both sticks, each from -1 to 1, right and up, before the dead zone.</summary>
    public void MoveSticks(Vector2 left, Vector2 right, int gamepad = 0) =>
        MoveAxes(gamepad, GamepadAxis.LeftX, least: -1, [Finite(left).X, left.Y, Finite(right).X, right.Y]);

    /// <summary>Holds both triggers, each from 0 to 1.</summary>
    public void PullTriggers(float left, float right, int gamepad = 0) =>
        MoveAxes(gamepad, GamepadAxis.LeftTrigger, least: 0, [Finite(left), Finite(right)]);

    /// <summary>Unplugs a gamepad.</summary>
    public void Disconnect(int gamepad = 0) => _input.Post(InputEvent.ForConnection(Slot(gamepad), isConnected: false));

    /// <summary>Moves the mouse to a place, in pixels from the picture's top left.</summary>
    public void MoveMouse(Vector2 position)
    {
        var from = _input.MousePosition;
        foreach (ref readonly var earlier in _input.Pending)
            from = earlier.Kind == InputKind.Motion ? earlier.Position : from;
        _input.Post(InputEvent.ForMotion(Finite(position), position - from));
    }

    /// <summary>Turns the wheel by some notches away from the user.</summary>
    public void Scroll(float notches) => _input.Post(InputEvent.ForWheel(new Vector2(0, Finite(notches))));

    /// <summary>Enters text. It presses no keys.</summary>
    public void Type(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
            _input.Post(InputEvent.ForText(character));
    }

    /// <summary>Drops a file on the window.</summary>
    public void Drop(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        _input.Post(InputEvent.ForFile(path));
    }

    private static int Slot(int gamepad) => (uint)gamepad < Input.GamepadCount
        ? gamepad
        : throw new ArgumentOutOfRangeException(nameof(gamepad), gamepad, $"Gamepads go from 0 to {Input.GamepadCount - 1}.");

    private void MoveAxes(int gamepad, GamepadAxis first, float least, ReadOnlySpan<float> values)
    {
        for (var i = 0; i < values.Length; i++)
            _input.Post(InputEvent.ForAxis(Slot(gamepad), first + i, Math.Clamp(values[i], least, 1)));
    }
}
