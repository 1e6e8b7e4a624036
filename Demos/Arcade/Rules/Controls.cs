using Engine;
using Engine.Hosting;

namespace Demos.Arcade;

/// <summary>What the player wants of one step, whatever the device.</summary>
/// <param name="Aim">Zero keeps the last direction.</param>
internal readonly record struct Intent(Vector2 Move, Vector2 Aim, bool Fires, bool Nova = false, bool Starts = false, bool Pauses = false);

internal sealed class Controls(Game game, Entity camera)
{
    private static readonly Plane AtBoltHeight = new(Vector3.UnitY, -Weapons.Height);

    private bool _aimsByMouse;

    public Intent Read(Vector2 hero)
    {
        var (input, pad) = (game.Input, game.Input.Gamepads[0]);
        var move = new Vector2(input.Axis(Key.A, Key.D), input.Axis(Key.W, Key.S)) + OnGround(pad.LeftStick);

        // The arrows and the right stick both aim and fire.
        var aim = new Vector2(input.Axis(Key.Left, Key.Right), input.Axis(Key.Up, Key.Down)) + OnGround(pad.RightStick);
        var clicks = input.IsDown(MouseButton.Left) || input.WasPressed(MouseButton.Left);
        var fires = clicks || aim != Vector2.Zero;
        _aimsByMouse = aim == Vector2.Zero && (_aimsByMouse || clicks || input.MouseMotion != Vector2.Zero);
        if (_aimsByMouse && game.GetRay(camera, input.MousePosition) is var ray && ray.DistanceTo(AtBoltHeight) is { } distance)
            aim = ray.At(distance).Place() - hero;

        return new Intent(move.AtMost(1), aim, fires)
        {
            Nova = input.WasPressed(Key.Space) || input.WasPressed(MouseButton.Right) || pad.WasPressed(GamepadButton.RightShoulder),
            Starts = input.WasPressed(Key.Enter) || pad.WasPressed(GamepadButton.South),
            Pauses = input.WasPressed(Key.Escape) || pad.WasPressed(GamepadButton.Start),
        };
    }

    private static Vector2 OnGround(Vector2 stick) => new(stick.X, -stick.Y);
}
