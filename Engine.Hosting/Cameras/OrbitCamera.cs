using Engine.Rendering;

namespace Engine.Hosting;

/// <summary>
/// Keeps an entity looking at a point: dragging with the left button circles it, dragging with the right or middle one moves the point,
/// and the wheel comes nearer. Give <see cref="Update"/> to <see cref="Game.OnUpdate"/>.
/// </summary>
public sealed class OrbitCamera
{
    private const float DistancePerNotch = 0.85f;

    private readonly Game _game;
    private readonly Entity _entity;

    /// <summary>Starts from where the entity is, turned to the target. From then on it sets the entity's position and rotation.</summary>
    public OrbitCamera(Game game, Entity entity, Vector3 target = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        (_game, _entity, Target) = (game, Checked.Placed(game.World, entity), target);
        var offset = game.World.Read<Transform>(entity).Position - target;
        Distance = offset.Length() is > 0 and var length ? length : 1;
        (Yaw, Pitch) = (MathF.Atan2(offset.X, offset.Z), MathF.Atan2(offset.Y, float.Hypot(offset.X, offset.Z)));
    }

    /// <summary>The point that it looks at.</summary>
    public Vector3 Target { get; set => field = Checked.Finite(value); }

    /// <summary>From the target, in metres.</summary>
    public float Distance { get; set => field = Checked.Positive(value); }

    /// <summary>The nearest that the wheel goes, in metres.</summary>
    public float MinDistance { get; set => field = Checked.Positive(value); } = 1e-4f;

    /// <summary>The farthest that the wheel goes, in metres.</summary>
    public float MaxDistance { get; set => field = Checked.Positive(value); } = 1e6f;

    /// <summary>Radians around the target: at 0 it is on the +Z side, and at a quarter turn on the +X side.</summary>
    public float Yaw { get; set => field = Checked.Finite(value); }

    /// <summary>Radians above the target, held within a quarter turn either way.</summary>
    public float Pitch { get; set => field = Math.Clamp(Checked.Finite(value), -MathF.PI / 2, MathF.PI / 2); }

    /// <summary>Radians for each unit of <see cref="Input.MouseMotion"/>.</summary>
    public float Sensitivity { get; set => field = Checked.Positive(value); } = 0.006f;

    /// <summary>Applies this frame's input. If nothing has changed, or once the entity is destroyed, it writes nothing.</summary>
    public void Update(GameTime time)
    {
        var (world, input) = (_game.World, _game.Input);
        if (!world.IsAlive(_entity))
            return;

        var turn = input.Drag(MouseButton.Left) * Sensitivity;
        (Yaw, Pitch) = (Yaw - turn.X, Pitch + turn.Y);
        if (input.Wheel.Y != 0)
            Distance = MathF.Max(MathF.Min(Distance * MathF.Pow(DistancePerNotch, input.Wheel.Y), MaxDistance), MinDistance);

        var placed = world.Read<Transform>(_entity) with { Rotation = Quaternion.CreateFromYawPitchRoll(Yaw, -Pitch, 0) };
        var pan = input.Drag(input.IsDown(MouseButton.Middle) ? MouseButton.Middle : MouseButton.Right) * MetresPerUnitOfMotion();
        Target += (placed.Up * pan.Y) - (placed.Right * pan.X);
        placed.Position = Target - (placed.Forward * Distance);
        if (placed != world.Read<Transform>(_entity))
            world.Set(_entity, placed);
    }

    // So that what lies at the target's depth stays under the pointer.
    private float MetresPerUnitOfMotion()
    {
        var camera = _game.World.TryGet(_entity, out Camera own) ? own : new Camera();
        var metres = camera.OrthographicHeight > 0 ? camera.OrthographicHeight : 2 * Distance * MathF.Tan(camera.FieldOfView / 2);
        return metres * _game.PixelDensity / MathF.Max(_game.Size.Height * camera.Viewport.Height, 1);
    }
}
