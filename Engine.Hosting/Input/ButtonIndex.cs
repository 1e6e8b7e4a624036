namespace Engine.Hosting;

/// <summary>
/// Numbers the buttons of all devices in one range. Those that the engine does not know share a number that is never pressed.
/// </summary>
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
