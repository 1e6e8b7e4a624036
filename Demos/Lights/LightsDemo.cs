using System.CommandLine;
using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Lights;

/// <summary>A thousand fireflies in a field of columns at night. Each pixel is lit only by the few that are near it.</summary>
internal static class LightsDemo
{
    public static GameCommand Command()
    {
        var lights = new Option<int>("--lights") { HelpName = "N", Description = "Moving lights.", DefaultValueFactory = _ => 1000 };
        return new GameCommand("lights", "A thousand moving lights.", (options, given) => Run(options, given.GetValue(lights)))
        {
            lights.Between(1, 16_000),
        };
    }

    private static void Run(GameOptions options, int count)
    {
        using var game = new Game("Lights", options);
        var (world, renderer) = (game.World, game.Renderer);

        // The field grows with the count, so that the lights lie as thickly as ever.
        var radius = MathF.Sqrt(count) + 3;
        renderer.Sky = new Sky
        {
            Zenith = new(0.002f, 0.004f, 0.014f),
            Horizon = new(0.012f, 0.018f, 0.04f),
            Ground = Vector3.Zero,
            FogDensity = 0.012f,
        };
        AddColumns(world, renderer, radius);

        var random = new Random(1);
        var bulb = renderer.AddMesh(Shapes.Sphere(0.06f, segments: 8));
        Vector3[] colors = [new(1, 0.35f, 0.05f), new(1, 0.08f, 0.25f), new(0.05f, 0.55f, 1), new(0.15f, 1, 0.45f), new(0.5f, 0.2f, 1)];
        var glows = Array.ConvertAll(colors, color =>
            renderer.AddMaterial(new UnlitMaterial { Color = new(color * 12, 1), CastsShadows = false }));
        for (var i = 0; i < count; i++)
        {
            var firefly = new Firefly(radius * MathF.Sqrt(random.NextSingle()), random.NextSingle() * MathF.Tau,
                0.5f + random.NextSingle());
            var light = new PointLight { Color = colors[i % colors.Length], Intensity = 1.6f, Range = 3 };
            world.Create(Transform.Identity, bulb, glows[i % colors.Length], light, firefly);
        }

        var searchlight = new SpotLight
        {
            Color = new(1, 0.9f, 0.75f),
            Intensity = 700,
            InnerAngle = 0.3f,
            OuterAngle = 0.4f,
            CastsShadows = true,
        };
        world.Create(Transform.LookingAt(new(-12, 11, -4), Vector3.Zero), searchlight with { ShadowMapSize = 1024 });
        var camera = world.Create(Transform.LookingAt(new(4, 8, 21), new(0, 0, 3)), Camera.Perspective() with { Bloom = 0.6f });

        var flying = new QueryDescription().WithAll<Transform, Firefly>();
        game.OnUpdate(new FlyCamera(game, camera).Update);
        game.OnUpdate(time =>
        {
            var fly = new Fly((float)time.Total);
            world.InlineQuery<Fly, Transform, Firefly>(in flying, ref fly);
        });
        game.Run();
    }

    private static void AddColumns(World world, Renderer renderer, float radius)
    {
        var stone = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.8f, 0.78f, 0.74f, 1), Roughness = 0.7f });
        var chrome = renderer.AddMaterial(new PbrMaterial { Metallic = 1, Roughness = 0.35f });
        var floor = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.45f, 0.45f, 0.47f, 1), Roughness = 0.35f });
        var (column, ball) = (renderer.AddMesh(Shapes.Cylinder(0.4f, segments: 20)), renderer.AddMesh(Shapes.Sphere(0.45f, segments: 20)));
        world.Create(Transform.Identity, renderer.AddMesh(Shapes.Plane(radius * 40)), floor);

        // A sunflower's spiral spreads them evenly.
        for (var i = 1; 2.2f * MathF.Sqrt(i) < radius; i++)
        {
            var (sin, cos) = MathF.SinCos(i * 2.39996f);
            var (foot, height) = (new Vector3(cos, 0, sin) * 2.2f * MathF.Sqrt(i), 1.6f + MathF.Sin(i * 1.7f));
            world.Create(Transform.At(foot with { Y = height / 2 }) with { Scale = new(1, height, 1) }, column, stone);
            world.Create(Transform.At(foot with { Y = height + 0.45f }), ball, i % 3 == 0 ? chrome : stone);
        }
    }

    private record struct Firefly(float Orbit, float Phase, float Speed);

    private readonly record struct Fly(float Seconds) : IForEach<Transform, Firefly>
    {
        public void Update(ref Transform transform, ref Firefly firefly)
        {
            var (sin, cos) = MathF.SinCos(firefly.Phase + Seconds * firefly.Speed / (firefly.Orbit + 1));
            transform.Position =
                new(cos * firefly.Orbit, 0.9f + 0.55f * MathF.Sin(Seconds * firefly.Speed + firefly.Phase * 40), sin * firefly.Orbit);
        }
    }
}
