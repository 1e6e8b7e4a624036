namespace Engine.Hosting;

/// <summary>A gamepad's button by its place, whatever is printed on it.</summary>
public enum GamepadButton
{
#pragma warning disable CS1591 // A button's name says all that there is to say.
    South, East, West, North, Back, Guide, Start, LeftStick, RightStick, LeftShoulder, RightShoulder, Up, Down, Left, Right,
#pragma warning restore CS1591
}

/// <summary>Sticks go from -1 to 1, right and up; triggers from 0 to 1.</summary>
internal enum GamepadAxis { LeftX, LeftY, RightX, RightY, LeftTrigger, RightTrigger }

/// <summary>One of <see cref="Input.Gamepads"/>. While nothing is plugged into it, it is at rest.</summary>
public sealed class Gamepad
{
    private readonly float[] _axes = new float[(int)GamepadAxis.RightTrigger + 1];
    private readonly Input _input;
    private readonly int _slot;

    internal Gamepad(Input input, int slot) => (_input, _slot) = (input, slot);

    /// <summary>Whether a gamepad has this slot.</summary>
    public bool IsConnected { get; private set; }

    /// <summary>
    /// The part of a stick's reach, from 0 to below 1, that counts as rest. The remainder is stretched, so there is no jump.
    /// </summary>
    public float DeadZone
    {
        get;
        set => field = value is >= 0 and < 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "It must be from 0 to below 1.");
    } = 0.2f;

    /// <summary>Right and up, with a length of at most 1.</summary>
    public Vector2 LeftStick => Stick(GamepadAxis.LeftX);

    /// <inheritdoc cref="LeftStick"/>
    public Vector2 RightStick => Stick(GamepadAxis.RightX);

    /// <summary>From 0 at rest to 1.</summary>
    public float LeftTrigger => _axes[(int)GamepadAxis.LeftTrigger];

    /// <inheritdoc cref="LeftTrigger"/>
    public float RightTrigger => _axes[(int)GamepadAxis.RightTrigger];

    /// <inheritdoc cref="Input.IsDown(MouseButton)"/>
    public bool IsDown(GamepadButton button) => _input.IsDown(ButtonIndex.Of(_slot, button));

    /// <inheritdoc cref="Input.WasPressed(MouseButton)"/>
    public bool WasPressed(GamepadButton button) => _input.Was(ButtonIndex.Of(_slot, button), ButtonChange.Pressed);

    /// <inheritdoc cref="Input.WasReleased(MouseButton)"/>
    public bool WasReleased(GamepadButton button) => _input.Was(ButtonIndex.Of(_slot, button), ButtonChange.Released);

    internal void Apply(in InputEvent input)
    {
        IsConnected = input.Kind != InputKind.GamepadConnection || input.IsDown;
        if (input.Kind == InputKind.GamepadButton)
            _input.SetButton(ButtonIndex.Of(_slot, input.GamepadButton), input.IsDown);
        else if (input.Kind == InputKind.GamepadAxis)
            _axes[(int)input.Axis] = input.Value;
        if (IsConnected)
            return;

        Array.Clear(_axes);
        for (var button = GamepadButton.South; button <= GamepadButton.Right; button++)
            _input.SetButton(ButtonIndex.Of(_slot, button), isDown: false);
    }

    private Vector2 Stick(GamepadAxis x)
    {
        var raw = new Vector2(_axes.AsSpan((int)x));
        var reach = raw.Length();
        return reach <= DeadZone ? Vector2.Zero : raw / reach * MathF.Min((reach - DeadZone) / (1 - DeadZone), 1);
    }
}
