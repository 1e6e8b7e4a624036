namespace Engine.Hosting;

internal enum InputKind { Key, Button, Motion, Wheel, Text, File, GamepadButton, GamepadAxis, GamepadConnection }

/// <summary>Something that the user did, in terms that owe nothing to where it came from.</summary>
internal readonly record struct InputEvent(InputKind Kind)
{
    public Key Key { get; private init; }

    public MouseButton Button { get; private init; }

    public bool IsDown { get; private init; }

    /// <summary>The text; or for a key, what it types in the user's layout, which shortcuts go by.</summary>
    public char Character { get; private init; }

    public Vector2 Position { get; private init; }

    public Vector2 Change { get; private init; }

    public string? Path { get; private init; }

    public int Slot { get; private init; }

    public GamepadButton GamepadButton { get; private init; }

    public GamepadAxis Axis { get; private init; }

    public float Value { get; private init; }

    public static InputEvent ForKey(Key key, bool isDown, char character = '\0') =>
        new(InputKind.Key) { Key = key, IsDown = isDown, Character = character };

    public static InputEvent ForButton(MouseButton button, bool isDown) => new(InputKind.Button) { Button = button, IsDown = isDown };

    public static InputEvent ForMotion(Vector2 position, Vector2 change) => new(InputKind.Motion) { Position = position, Change = change };

    public static InputEvent ForWheel(Vector2 notches) => new(InputKind.Wheel) { Change = notches };

    public static InputEvent ForText(char character) => new(InputKind.Text) { Character = character };

    public static InputEvent ForFile(string path) => new(InputKind.File) { Path = path };

    public static InputEvent ForButton(int slot, GamepadButton button, bool isDown) =>
        new(InputKind.GamepadButton) { Slot = slot, GamepadButton = button, IsDown = isDown };

    public static InputEvent ForAxis(int slot, GamepadAxis axis, float value) =>
        new(InputKind.GamepadAxis) { Slot = slot, Axis = axis, Value = value };

    public static InputEvent ForConnection(int slot, bool isConnected) =>
        new(InputKind.GamepadConnection) { Slot = slot, IsDown = isConnected };
}
