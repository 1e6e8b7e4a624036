namespace Engine.Hosting;

/// <summary>
/// Makes an entity with no parent trail another and look at it. Give <see cref="Update"/> to <see cref="Game.OnUpdate"/>,
/// after whatever moves the target.
/// </summary>
public sealed class FollowCamera
{
    private readonly World _world;
    private readonly Entity _entity;
    private (Vector3 Position, float Yaw)? _followed;

    /// <summary>Its first update puts the entity in its place at once.</summary>
    public FollowCamera(Game game, Entity entity, Entity target) : this(game.World, entity, target)
    {
    }

    internal FollowCamera(World world, Entity entity, Entity target) =>
        (_world, _entity, Target) = (world, Checked.Placed(world, entity), Checked.Placed(world, target));

    /// <summary>What it follows, which may have a parent. While that is not alive, the camera stays where it is.</summary>
    public Entity Target { get; set; }

    /// <summary>Its place, in metres from the target.</summary>
    public Vector3 Offset { get; set => field = Checked.Finite(value); } = new(0, 3, 6);

    /// <summary>The point that it looks at, in metres from the target.</summary>
    public Vector3 LookOffset { get; set => field = Checked.Finite(value); }

    /// <summary>
    /// Whether both offsets turn with the target's heading, so that +Z is behind it. If not, they are along the world's axes.
    /// </summary>
    public bool TurnsWithTarget { get; set; }

    /// <summary>The seconds in which it makes up half of the way, at any frame rate. Zero follows rigidly.</summary>
    public float Lag { get; set => field = Checked.NotNegative(value); } = 0.1f;

    /// <summary>Makes the next update jump, as after the target has been moved far away.</summary>
    public void Snap() => _followed = null;

    /// <summary>Moves towards its place.</summary>
    public void Update(GameTime time)
    {
        if (!_world.IsAlive(_entity) || !_world.IsAlive(Target))
            return;
        var target = _world.GetWorldMatrix(Target);
        var (position, yaw) = (target.Translation, TurnsWithTarget ? MathF.Atan2(target.M31, target.M33) : 0);
        if (!float.IsFinite(Vector3.Sum(position) + yaw))
            return;
        if (_followed is { } last && Lag > 0)
        {
            var left = MathF.Pow(0.5f, time.Delta / Lag);
            position += (last.Position - position) * left;
            yaw += MathF.IEEERemainder(last.Yaw - yaw, MathF.Tau) * left;
        }
        _followed = (position, yaw);

        var heading = Quaternion.CreateFromAxisAngle(Vector3.UnitY, yaw);
        ref var transform = ref _world.Get<Transform>(_entity);
        transform.Position = position + Vector3.Transform(Offset, heading);
        transform.Rotation = Offset == LookOffset ? heading : heading * Transform.LookingAt(Offset, LookOffset).Rotation;
    }
}
