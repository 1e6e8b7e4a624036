using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Arcade;

/// <summary>The hero's bolts, from the muzzle to a beetle or the end of their range.</summary>
internal sealed class Weapons(Game game, CommandBuffer commands, Swarm swarm, Random random)
{
    public const float Height = 0.55f;

    private const float Speed = 22, Seconds = 0.9f, Spread = 0.06f;
    private const int StepsToReload = 4, NovaBolts = 720;

    private static readonly QueryDescription Bolts = new QueryDescription().WithAll<Transform, Bolt>();
    private static readonly PointLight Glow = new() { Color = Models.HeroColor, Intensity = 7, Range = 4 };

    private readonly MeshHandle _mesh = game.Renderer.AddMesh(Models.Bolt());
    private readonly MaterialHandle _material = game.Renderer.AddMaterial(new UnlitMaterial
    {
        Color = new(Models.HeroColor * 7, 1),
        CastsShadows = false,
    });
    private int _reloading;

    public int BoltsFired { get; private set; }

    /// <summary>Fires a fan, unless the last one has only just left.</summary>
    public void Fire(Vector2 from, Vector2 aim, int bolts)
    {
        if (_reloading > 0)
            return;
        _reloading = StepsToReload;
        for (var i = 0; i < bolts; i++)
        {
            var angle = aim.Angle() + ((i - ((bolts - 1) / 2f) + random.Between(-0.4f, 0.4f)) * Spread);
            Launch(from + (aim * 0.9f), angle, Speed * random.Between(0.9f, 1.1f), isLit: i == bolts / 2);
        }
    }

    public void FireNova(Vector2 from)
    {
        for (var i = 0; i < NovaBolts; i++)
            Launch(from, i * MathF.Tau / NovaBolts, Speed * (1 - (i % 4 * 0.15f)), isLit: i % 60 == 0);
    }

    public void Step(GameTime time)
    {
        _reloading--;
        foreach (var chunk in game.World.Chunks(Bolts))
        {
            var transforms = chunk.Write<Transform>();
            var bolts = chunk.Read<Bolt>();
            for (var row = 0; row < chunk.Count; row++)
            {
                transforms[row].Position += bolts[row].Velocity.AtHeight(0) * time.Delta;
                if (swarm.Find(transforms[row].Position.Place(), radius: 0.12f) is not { } beetle)
                    continue;
                swarm.Hurt(beetle, damage: 1, time);
                commands.Destroy(chunk.Entities[row]);
            }
        }
    }

    private void Launch(Vector2 from, float angle, float speed, bool isLit)
    {
        var direction = Ground.Direction(angle);
        var transform = new Transform { Position = from.AtHeight(Height), Rotation = Ground.Facing(direction) };
        var bolt = commands.Create(transform, _mesh, _material, new Bolt(direction * speed), new Lifetime(Seconds), new Interpolated());
        if (isLit)
            commands.Add(bolt, Glow);
        BoltsFired++;
    }
}
