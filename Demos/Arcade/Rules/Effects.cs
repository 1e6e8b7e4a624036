using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Arcade;

/// <summary>A colour, and a material that shines in it.</summary>
internal readonly record struct Glow(Vector3 Color, MaterialHandle Material);

/// <summary>Sparks and flashes, and the end of all that has a lifetime.</summary>
internal sealed class Effects
{
    private const float Gravity = 16;

    private static readonly QueryDescription Fleeting = new QueryDescription().WithAll<Lifetime>();

    private readonly Game _game;
    private readonly CommandBuffer _commands;
    private readonly Random _random;
    private readonly MeshHandle _chip;
    private bool _hasFlashed;

    public Effects(Game game, CommandBuffer commands, Random random)
    {
        (_game, _commands, _random) = (game, commands, random);
        (_chip, HeroGlow) = (game.Renderer.AddMesh(Shapes.Cube()), AddGlow(Models.HeroColor));
    }

    public Glow HeroGlow { get; }

    public Glow AddGlow(Vector3 color) =>
        new(color, _game.Renderer.AddMaterial(new UnlitMaterial { Color = new((color * 8) + new Vector3(0.3f), 1), CastsShadows = false }));

    public void Burst(Vector2 place, Glow glow, int sparks, float speed)
    {
        for (var i = 0; i < sparks; i++)
        {
            var outwards = Ground.Direction(_random.Between(0, MathF.Tau)) * speed * _random.NextSingle();
            var transform = new Transform
            {
                Position = place.AtHeight(0.4f),
                Rotation = Quaternion.CreateFromYawPitchRoll(i, i + 1, 0),
                Scale = new(0.1f),
            };
            _commands.Create(transform, _chip, glow.Material, new Spark(outwards.AtHeight(_random.Between(2, 7))),
                new Lifetime(_random.Between(0.4f, 0.9f)), new Interpolated());
        }

        // Hundreds can die in one step, and one light stands for them all.
        if (!_hasFlashed)
            _commands.Create(Transform.At(place.AtHeight(1)), new PointLight { Color = glow.Color, Intensity = 16, Range = 4 },
                new Flash(), new Lifetime(0.25f));
        _hasFlashed = true;
    }

    public void Step(float seconds)
    {
        _hasFlashed = false;
        var (fall, age) = (new Fall(seconds), new Age(seconds, _commands));
        _game.World.InlineQuery<Fall, Transform, Spark>(Fleeting, ref fall);
        _game.World.InlineEntityQuery<Age, Lifetime>(Fleeting, ref age);
        _game.World.Query(Fleeting, static (ref PointLight light, ref Flash _) => light.Intensity *= 0.8f);
    }

    private readonly record struct Fall(float Seconds) : IForEach<Transform, Spark>
    {
        public void Update(ref Transform transform, ref Spark spark)
        {
            spark.Velocity -= Vector3.UnitY * Gravity * Seconds;
            if (transform.Position.Y < 0.05f && spark.Velocity.Y < 0)
                spark.Velocity *= new Vector3(0.6f, -0.4f, 0.6f);
            transform.Position += spark.Velocity * Seconds;
            transform.Scale *= 1 - (2 * Seconds);
        }
    }

    private readonly record struct Age(float Seconds, CommandBuffer Commands) : IForEachWithEntity<Lifetime>
    {
        public void Update(Entity entity, ref Lifetime lifetime)
        {
            lifetime.Seconds -= Seconds;
            if (lifetime.Seconds <= 0)
                Commands.Destroy(entity);
        }
    }
}
