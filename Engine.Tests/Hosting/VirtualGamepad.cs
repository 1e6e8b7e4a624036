using SDL;
using static SDL.SDL3;

namespace Engine.Tests.Hosting;

/// <summary>A gamepad that exists only inside this process's SDL, and sends the events of a real one.</summary>
internal sealed unsafe class VirtualGamepad : IDisposable
{
    private readonly SDL_JoystickID _id;

    public VirtualGamepad()
    {
        var description = new SDL_VirtualJoystickDesc
        {
            version = (uint)sizeof(SDL_VirtualJoystickDesc),
            type = (ushort)SDL_JoystickType.SDL_JOYSTICK_TYPE_GAMEPAD,
            naxes = 6,
            nbuttons = 15,
        };
        _id = SDL_AttachVirtualJoystick(&description);
        Assert.That((uint)_id, Is.Not.Zero, SDL_GetError());
    }

    public void Set(SDL_GamepadAxis axis, short value) => SDL_SetJoystickVirtualAxis(SDL_GetJoystickFromID(_id), (int)axis, value);

    public void Press(SDL_GamepadButton button) => SDL_SetJoystickVirtualButton(SDL_GetJoystickFromID(_id), (int)button, true);

    public void Dispose() => SDL_DetachVirtualJoystick(_id);
}
