namespace Engine.Hosting;

[Flags]
internal enum ButtonChange : byte { Pressed = 1, Released = 2 }

/// <summary>What happened in a span of time. Changes are kept as well as states, so that a tap between two frames is not lost.</summary>
internal sealed class InputChanges
{
    public ButtonChange[] Buttons { get; } = new ButtonChange[ButtonIndex.Count];

    public Vector2 Motion { get; set; }

    public Vector2 Wheel { get; set; }

    public List<char> Text { get; } = new(16);

    public List<string> Files { get; } = [];

    public void Add(InputChanges later)
    {
        for (var i = 0; i < Buttons.Length; i++)
            Buttons[i] |= later.Buttons[i];
        Motion += later.Motion;
        Wheel += later.Wheel;
        Text.AddRange(later.Text);
        Files.AddRange(later.Files);
    }

    public void Clear()
    {
        Array.Clear(Buttons);
        (Motion, Wheel) = (Vector2.Zero, Vector2.Zero);
        Text.Clear();
        Files.Clear();
    }
}

/// <summary>Numbers the buttons of all devices in one range. Those that the engine does not know share a number that is never pressed.</summary>
internal static class ButtonIndex
{
    public const int Unknown = 0;
    public const int Count = FirstOfGamepads + (Input.GamepadCount * PerGamepad);

    private const int FirstOfMouse = (int)Key.RightSuper + 1;
    private const int FirstOfGamepads = FirstOfMouse + (int)MouseButton.Forward + 1;
    private const int PerGamepad = (int)GamepadButton.Right + 1;

    public static int Of(Key key) => (uint)key < FirstOfMouse ? (int)key : Unknown;

    public static int Of(MouseButton button) => (uint)button <= (uint)MouseButton.Forward ? FirstOfMouse + (int)button : Unknown;

    public static int Of(int gamepad, GamepadButton button) =>
        (uint)button < PerGamepad ? FirstOfGamepads + (gamepad * PerGamepad) + (int)button : Unknown;
}
