using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.SplitScreen;

/// <summary>Two cameras share the window, and a third draws a map to a texture. Layers decide what each of them sees.</summary>
internal static class SplitScreenDemo
{
    private const float TrackRadius = 12;

    private static readonly Layers MapOnly = Layers.Only(1);

    public static GameCommand Command() => new("split-screen", "Two views of a race, each with a minimap drawn to a texture.", Run);

    private static void Run(GameOptions options)
    {
        using var game = new Game("Split screen", options);
        var (world, renderer) = (game.World, game.Renderer);
        AddTrack(world, renderer);
        var sun = new DirectionalLight { ShadowDistance = 45, ShadowMapSize = 1024 };
        world.Create(Transform.LookingAt(from: new(3, 5, 2), to: Vector3.Zero), sun);
        renderer.Sky = new Sky { FogDensity = 0.006f };

        var map = renderer.AddRenderTexture(256, 256, "minimap");
        var fromAbove = Camera.Orthographic(height: 34, far: 40) with { Target = map, Layers = Layers.Default | MapOnly };
        world.Create(Transform.LookingAt(from: new(0, 20, 0), to: Vector3.Zero), fromAbove);
        var showsMap = renderer.AddMaterial(new UnlitMaterial { ColorTexture = map, CastsShadows = false });

        Entity[] karts =
        [
            AddPlayer(world, renderer, showsMap, new(0.8f, 0.05f, 0.03f, 1), new Viewport(0, 0, 0.498f, 1), own: Layers.Only(2)),
            AddPlayer(world, renderer, showsMap, new(0.03f, 0.2f, 0.85f, 1), new Viewport(0.502f, 0, 0.498f, 1), own: Layers.Only(3)),
        ];
        game.OnUpdate(time =>
        {
            for (var i = 0; i < karts.Length; i++)
            {
                var (angle, lane) = ((float)(time.Total * (0.5 - 0.06 * i)) + 0.4f * i, TrackRadius + 2 * i - 1);
                world.Set(karts[i], Transform.LookingAt(OnCircle(angle, lane), OnCircle(angle + 0.1f, lane)));
            }
        });
        game.Run();
    }

    private static Entity AddPlayer(World world, Renderer renderer, MaterialHandle showsMap, Vector4 color, Viewport viewport, Layers own)
    {
        var kart = world.Create(Transform.Identity);
        var (paint, rubber) = (Paint(renderer, color, roughness: 0.3f), Paint(renderer, new(0.03f, 0.03f, 0.03f, 1)));
        Attach(kart, Transform.At(0, 0.32f, 0), Shapes.Box(new(0.8f, 0.25f, 1.6f)), paint, Layers.Default);
        Attach(kart, Transform.At(0, 0.6f, 0.15f), Shapes.Sphere(0.24f), paint, Layers.Default);
        for (var i = 0; i < 4; i++)
        {
            var wheel = Transform.At(i % 2 - 0.5f, 0.24f, i / 2 - 0.5f);
            wheel.RotateZ(MathF.PI / 2);
            Attach(kart, wheel, Shapes.Cylinder(0.24f, 0.22f), rubber, Layers.Default);
        }
        var marker = renderer.AddMaterial(new UnlitMaterial { Color = color, CastsShadows = false });
        Attach(kart, Transform.At(0, 5, 0), Shapes.Sphere(1.3f), marker, MapOnly);

        // The map hangs before the camera, on a layer that the other player does not see.
        var lens = Camera.Perspective() with { Viewport = viewport, Layers = Layers.Default | own };
        var camera = world.Create(Transform.LookingAt(from: new(0.8f, 2.2f, 4.6f), to: new(-0.8f, 1.2f, -3)), lens);
        world.SetParent(camera, kart);
        var white = renderer.AddMaterial(new UnlitMaterial { CastsShadows = false });
        Attach(camera, Transform.At(0, 0.37f, -1), Shapes.Quad(0.32f), showsMap, own);
        Attach(camera, Transform.At(0, 0.37f, -1.001f), Shapes.Quad(0.335f), white, own);
        return kart;

        void Attach(Entity parent, Transform place, Mesh mesh, MaterialHandle material, Layers layers) =>
            world.SetParent(world.Create(place, renderer.AddMesh(mesh), material, layers), parent);
    }

    private static void AddTrack(World world, Renderer renderer)
    {
        var (grass, asphalt) = (Paint(renderer, new(0.16f, 0.34f, 0.08f, 1)), Paint(renderer, new(0.13f, 0.13f, 0.15f, 1)));

        // In tiles, because software drivers lose centimetres of depth across a triangle of hundreds of metres.
        var tile = renderer.AddMesh(Shapes.Plane(16));
        for (var i = 0; i < 21 * 21; i++)
            world.Create(Transform.At(16 * (i % 21 - 10), -0.08f, 16 * (i / 21 - 10)), tile, grass);
        world.Create(Transform.At(0, -0.05f, 0), renderer.AddMesh(Shapes.Cylinder(TrackRadius + 2.5f, 0.1f, segments: 96)), asphalt);
        world.Create(Transform.Identity, renderer.AddMesh(Shapes.Cylinder(TrackRadius - 2.5f, 0.1f, segments: 96)), grass);

        MaterialHandle[] stripes = [Paint(renderer, new(0.85f, 0.85f, 0.8f, 1)), Paint(renderer, new(0.7f, 0.08f, 0.05f, 1))];
        var kerb = renderer.AddMesh(Shapes.Box(new(0.35f, 0.2f, 1.3f)));
        for (var (i, count) = (0, 70); i < count; i++)
        {
            var (angle, radius) = (MathF.Tau * i / count, TrackRadius + 2.5f);
            world.Create(Transform.LookingAt(OnCircle(angle, radius), OnCircle(angle + 0.01f, radius)), kerb, stripes[i % 2]);
        }

        var (crown, trunk) =
            (renderer.AddMesh(Shapes.Cone(0.9f, 2.6f, segments: 12)), renderer.AddMesh(Shapes.Cylinder(0.15f, 1, segments: 8)));
        var (needles, bark) = (Paint(renderer, new(0.04f, 0.2f, 0.07f, 1)), Paint(renderer, new(0.2f, 0.1f, 0.05f, 1)));
        var random = new Random(1);
        for (var i = 0; i < 120; i++)
        {
            var foot = OnCircle(2.4f * i, i < 12 ? 2.3f * MathF.Sqrt(i + 0.5f) : TrackRadius + 4.5f + 18 * random.NextSingle());
            world.Create(Transform.At(foot with { Y = 0.4f }), trunk, bark);
            world.Create(Transform.At(foot with { Y = 1.8f + 0.4f * random.NextSingle() }), crown, needles);
        }
    }

    private static MaterialHandle Paint(Renderer renderer, Vector4 color, float roughness = 0.9f) =>
        renderer.AddMaterial(new PbrMaterial { BaseColor = color, Roughness = roughness });

    private static Vector3 OnCircle(float angle, float radius) => radius * new Vector3(MathF.Cos(angle), 0, -MathF.Sin(angle));
}
