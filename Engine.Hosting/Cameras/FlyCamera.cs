namespace Engine.Hosting;

/// <summary>
/// Flies an entity: W, A, S and D move it, Q and E lower and raise it, Shift hurries, dragging with the right button looks around
/// and the wheel changes the speed. Give <see cref="Update"/> to <see cref="Game.OnUpdate"/>.
/// </summary>
public sealed class FlyCamera
{
    private const float Hurry = 4;
    private const float SpeedPerNotch = 1.25f;
    private const float MostPitch = MathF.PI / 2;

    // Far enough for any scene, and short of where a spun wheel would reach zero or infinity and never return.
    private const float Slowest = 1e-3f, Fastest = 1e6f;

    private readonly World _world;
    private readonly Input _input;
    private readonly Entity _entity;

    /// <summary>Starts from the entity's <see cref="Transform"/>, which other code may go on changing.</summary>
    public FlyCamera(Game game, Entity entity) : this(game.World, game.Input, entity)
    {
    }

    internal FlyCamera(World world, Input input, Entity entity) =>
        (_world, _input, _entity) = (world, input, Checked.Placed(world, entity));

    /// <summary>In metres a second, also while the game is paused.</summary>
    public float Speed { get; set => field = Checked.Positive(value); } = 5;

    /// <summary>Radians for each unit of <see cref="Input.MouseMotion"/>.</summary>
    public float Sensitivity { get; set => field = Checked.Positive(value); } = 0.003f;

    /// <summary>Applies this frame's input. With none, or once the entity is destroyed, it writes nothing.</summary>
    public void Update(GameTime time)
    {
        if (_input.WasPressed(MouseButton.Right) || _input.WasReleased(MouseButton.Right))
            _input.RelativeMouse = _input.IsDown(MouseButton.Right);
        if (_input.Wheel.Y != 0)
            Speed = Math.Clamp(Speed * MathF.Pow(SpeedPerNotch, _input.Wheel.Y), Slowest, Fastest);

        var turn = _input.Drag(MouseButton.Right) * Sensitivity;
        var wish = new Vector3(_input.Axis(Key.A, Key.D), _input.Axis(Key.Q, Key.E), _input.Axis(Key.S, Key.W));
        if ((turn == Vector2.Zero && wish == Vector3.Zero) || !_world.IsAlive(_entity))
            return;

        ref var transform = ref _world.Get<Transform>(_entity);
        if (turn != Vector2.Zero)
            transform.Rotation = Turned(transform, turn);
        var direction = transform.Right * wish.X + Vector3.UnitY * wish.Y + transform.Forward * wish.Z;
        var speed = _input.Holds(Key.LeftShift) || _input.Holds(Key.RightShift) ? Speed * Hurry : Speed;
        transform.Position += direction / MathF.Max(direction.Length(), 1) * speed * time.UnscaledDelta;
    }

    private static Quaternion Turned(in Transform transform, Vector2 turn)
    {
        // From the right-hand axis, which unlike the forward one still tells the heading when looking straight down.
        var yaw = MathF.Atan2(-transform.Right.Z, transform.Right.X);
        var pitch = MathF.Atan2(transform.Forward.Y, transform.Up.Y);
        return Quaternion.CreateFromYawPitchRoll(yaw - turn.X, Math.Clamp(pitch - turn.Y, -MostPitch, MostPitch), 0);
    }
}
