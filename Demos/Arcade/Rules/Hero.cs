using Engine;
using Engine.Hosting;

namespace Demos.Arcade;

/// <summary>The player's robot.</summary>
internal sealed class Hero
{
    public const int FullHealth = 5;
    public const float Radius = 0.4f;

    private const float Speed = 7.5f, Grip = 12, SafeSeconds = 1.2f;

    private readonly World _world;
    private readonly Robot _robot;
    private Vector2 _velocity;
    private float _safeFor;

    public Hero(Game game)
    {
        _world = game.World;
        Entity = _world.Create(Transform.Identity, new Interpolated());
        _robot = new Robot(game, Entity);
    }

    public Entity Entity { get; }

    public Vector2 Position { get; private set; }

    public Vector2 Aim { get; private set; } = Vector2.UnitY;

    public int Health { get; private set; }

    public void Revive()
    {
        (Position, _velocity, Health, _safeFor) = (Vector2.Zero, Vector2.Zero, FullHealth, 0);

        // Or it would be seen to slide back to the middle.
        _world.Set(Entity, new Interpolated());
    }

    public void Step(Intent intent, float seconds)
    {
        _velocity = Vector2.Lerp(_velocity, intent.Move * Speed, Grip * seconds);
        Position = (Position + (_velocity * seconds)).AtMost(Arena.Radius - 1);
        if ((intent.Aim == Vector2.Zero ? intent.Move : intent.Aim) is var aim && aim.Length() > 0.01f)
            Aim = Vector2.Normalize(aim);

        ref var transform = ref _world.Get<Transform>(Entity);
        transform.Position = Position.AtHeight(0);
        transform.Rotation = Quaternion.Lerp(transform.Rotation, Ground.Facing(Aim), 25 * seconds);

        _safeFor -= seconds;
        var pose = Health == 0 ? Pose.Fallen : intent.Move == Vector2.Zero ? Pose.Standing : Pose.Running;
        _robot.Show(pose, isVisible: Health == 0 || _safeFor <= 0 || _safeFor % 0.3f > 0.08f);
    }

    /// <summary>For a moment after a hit, it cannot be hit again.</summary>
    public bool TryHurt()
    {
        if (_safeFor > 0)
            return false;
        (Health, _safeFor) = (Health - 1, SafeSeconds);
        return true;
    }
}
