using System.Runtime.InteropServices;
using ImGuiNET;
using SDL;

namespace Engine.Hosting;

/// <summary>Hands the engine's input to Dear ImGui.</summary>
internal sealed unsafe class ImGuiInput
{
    private static nint _pasted;

    // A bit for each of the eight modifier keys, in the order of their numbers: left ones first.
    private int _modifiers;

    public static void UseDesktopClipboard(ImGuiIOPtr io)
    {
        io.GetClipboardTextFn = (nint)(delegate* unmanaged<nint, nint>)&Paste;
        io.SetClipboardTextFn = (nint)(delegate* unmanaged<nint, byte*, void>)&Copy;

        [UnmanagedCallersOnly]
        static nint Paste(nint state)
        {
            Marshal.FreeCoTaskMem(_pasted);
            return _pasted = Marshal.StringToCoTaskMemUTF8(SDL3.SDL_GetClipboardText());
        }

        [UnmanagedCallersOnly]
        static void Copy(nint state, byte* text) => SDL3.SDL_SetClipboardText(text);
    }

    /// <param name="scale">Pixels in each of ImGui's units.</param>
    public void Send(Input input, ImGuiIOPtr io, float scale)
    {
        // A hidden pointer must not press what it passes over.
        if (input.RelativeMouse)
            io.AddMousePosEvent(float.MinValue, float.MinValue);
        foreach (ref readonly var next in input.Pending)
        {
            switch (next.Kind)
            {
                case InputKind.Motion when !input.RelativeMouse:
                    io.AddMousePosEvent(next.Position.X / scale, next.Position.Y / scale);
                    break;
                case InputKind.Button when ButtonIndex.Of(next.Button) != ButtonIndex.Unknown:
                    io.AddMouseButtonEvent((int)next.Button, next.IsDown);
                    break;
                case InputKind.Wheel:
                    io.AddMouseWheelEvent(-next.Change.X, next.Change.Y);
                    break;
                case InputKind.Text:
                    io.AddInputCharacterUTF16(next.Character);
                    break;
                case InputKind.Key when next.Key is >= Key.LeftControl and <= Key.RightSuper:
                    SendModifier(io, next.Key - Key.LeftControl, next.IsDown);
                    break;
                case InputKind.Key when Translate(next.Key, next.Character) is not ImGuiKey.None and var key:
                    io.AddKeyEvent(key, next.IsDown);
                    break;
            }
        }
    }

    // Letters go by what they type, so that Ctrl+Z is where the user's keyboard says.
    private static ImGuiKey Translate(Key key, char character) => key switch
    {
        _ when char.IsAsciiLetterLower(character) => ImGuiKey.A + (character - 'a'),
        >= Key.A and <= Key.Z when character is '\0' or > '\x7f' => ImGuiKey.A + (key - Key.A),
        >= Key.Digit1 and <= Key.Digit9 => ImGuiKey._1 + (key - Key.Digit1),
        >= Key.F1 and <= Key.F12 => ImGuiKey.F1 + (key - Key.F1),
        Key.Digit0 => ImGuiKey._0,
        Key.Enter => ImGuiKey.Enter,
        Key.KeypadEnter => ImGuiKey.KeypadEnter,
        Key.Escape => ImGuiKey.Escape,
        Key.Backspace => ImGuiKey.Backspace,
        Key.Tab => ImGuiKey.Tab,
        Key.Space => ImGuiKey.Space,
        Key.Insert => ImGuiKey.Insert,
        Key.Delete => ImGuiKey.Delete,
        Key.Home => ImGuiKey.Home,
        Key.End => ImGuiKey.End,
        Key.PageUp => ImGuiKey.PageUp,
        Key.PageDown => ImGuiKey.PageDown,
        Key.Left => ImGuiKey.LeftArrow,
        Key.Right => ImGuiKey.RightArrow,
        Key.Up => ImGuiKey.UpArrow,
        Key.Down => ImGuiKey.DownArrow,
        _ => ImGuiKey.None,
    };

    private void SendModifier(ImGuiIOPtr io, int number, bool isDown)
    {
        ReadOnlySpan<ImGuiKey> roles = [ImGuiKey.ImGuiMod_Ctrl, ImGuiKey.ImGuiMod_Shift, ImGuiKey.ImGuiMod_Alt, ImGuiKey.ImGuiMod_Super];
        _modifiers = isDown ? _modifiers | (1 << number) : _modifiers & ~(1 << number);
        io.AddKeyEvent(roles[number % 4], (_modifiers & (0b1_0001 << (number % 4))) != 0);
        io.AddKeyEvent(ImGuiKey.LeftCtrl + number, isDown);
    }
}
