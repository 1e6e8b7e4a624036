using SDL;
using static SDL.SDL3;

namespace Engine.Hosting;

/// <summary>Opens gamepads as they are plugged in, gives each a slot, and turns their events into the engine's.</summary>
internal sealed unsafe class SdlGamepads : IDisposable
{
    private const SDL_JoystickID Free = 0;

    private readonly SDL_JoystickID[] _slots = new SDL_JoystickID[Input.GamepadCount];

    /// <summary>Null where the system has no support for gamepads; the game then does without them.</summary>
    public static SdlGamepads? TryStart() => SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_GAMEPAD) ? new SdlGamepads() : null;

    // The engine's buttons and axes are numbered as SDL's are.
    public void Translate(in SDL_Event source, Input input)
    {
        switch (source.Type)
        {
            case SDL_EventType.SDL_EVENT_GAMEPAD_ADDED when SlotOf(source.gdevice.which) < 0 && SlotOf(Free) is >= 0 and var slot:
                if (SDL_OpenGamepad(source.gdevice.which) is null)
                    break;
                _slots[slot] = source.gdevice.which;
                input.Post(InputEvent.ForConnection(slot, isConnected: true));
                break;
            case SDL_EventType.SDL_EVENT_GAMEPAD_REMOVED when SlotOf(source.gdevice.which) is >= 0 and var slot:
                SDL_CloseGamepad(SDL_GetGamepadFromID(_slots[slot]));
                _slots[slot] = Free;
                input.Post(InputEvent.ForConnection(slot, isConnected: false));
                break;
            case SDL_EventType.SDL_EVENT_GAMEPAD_BUTTON_DOWN or SDL_EventType.SDL_EVENT_GAMEPAD_BUTTON_UP
                when SlotOf(source.gbutton.which) is >= 0 and var slot:
                input.Post(InputEvent.ForButton(slot, (GamepadButton)source.gbutton.button, source.gbutton.down));
                break;
            case SDL_EventType.SDL_EVENT_GAMEPAD_AXIS_MOTION when SlotOf(source.gaxis.which) is >= 0 and var slot:
                var (axis, value) = ((GamepadAxis)source.gaxis.axis, MathF.Max(source.gaxis.value / (float)short.MaxValue, -1));
                if (axis <= GamepadAxis.RightTrigger)
                    input.Post(InputEvent.ForAxis(slot, axis, axis is GamepadAxis.LeftY or GamepadAxis.RightY ? -value : value));
                break;
        }
    }

    /// <summary>This also closes the gamepads.</summary>
    public void Dispose() => SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_GAMEPAD);

    private int SlotOf(SDL_JoystickID id) => Array.IndexOf(_slots, id);
}
