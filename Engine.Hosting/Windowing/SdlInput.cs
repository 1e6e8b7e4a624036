using System.Runtime.InteropServices;
using System.Text;
using SDL;

namespace Engine.Hosting;

/// <summary>Turns SDL's events into the engine's.</summary>
internal static unsafe class SdlInput
{
    /// <param name="density">Pixels in each of the units in which SDL gives positions.</param>
    public static void Translate(in SDL_Event source, float density, Input input)
    {
        switch (source.Type)
        {
            case SDL_EventType.SDL_EVENT_KEY_DOWN or SDL_EventType.SDL_EVENT_KEY_UP when !source.key.repeat:
                // SDL's scancodes are USB usage numbers too, and its key codes are characters wherever a key has one.
                var character = (uint)source.key.key <= char.MaxValue ? (char)source.key.key : '\0';
                input.Post(InputEvent.ForKey((Key)source.key.scancode, source.key.down, character));
                break;
            case SDL_EventType.SDL_EVENT_MOUSE_MOTION:
                var motion = source.motion;
                input.Post(InputEvent.ForMotion(new Vector2(motion.x, motion.y) * density, new Vector2(motion.xrel, motion.yrel)));
                break;
            case SDL_EventType.SDL_EVENT_MOUSE_BUTTON_DOWN or SDL_EventType.SDL_EVENT_MOUSE_BUTTON_UP:
                if (ButtonOf(source.button.Button) is { } button)
                    input.Post(InputEvent.ForButton(button, source.button.down));
                break;
            case SDL_EventType.SDL_EVENT_MOUSE_WHEEL:
                input.Post(InputEvent.ForWheel(new Vector2(source.wheel.x, source.wheel.y)));
                break;
            case SDL_EventType.SDL_EVENT_TEXT_INPUT:
                PostText(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(source.text.text), input);
                break;
            case SDL_EventType.SDL_EVENT_DROP_FILE when source.drop.data is not null:
                input.Post(InputEvent.ForFile(Marshal.PtrToStringUTF8((nint)source.drop.data)!));
                break;
        }
    }

    private static MouseButton? ButtonOf(SDLButton button) => button switch
    {
        SDLButton.SDL_BUTTON_LEFT => MouseButton.Left,
        SDLButton.SDL_BUTTON_RIGHT => MouseButton.Right,
        SDLButton.SDL_BUTTON_MIDDLE => MouseButton.Middle,
        SDLButton.SDL_BUTTON_X1 => MouseButton.Back,
        SDLButton.SDL_BUTTON_X2 => MouseButton.Forward,
        _ => null,
    };

    private static void PostText(ReadOnlySpan<byte> utf8, Input input)
    {
        Span<char> characters = utf8.Length <= 256 ? stackalloc char[utf8.Length] : new char[utf8.Length];
        foreach (var character in characters[..Encoding.UTF8.GetChars(utf8, characters)])
            input.Post(InputEvent.ForText(character));
    }
}
