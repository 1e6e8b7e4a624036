using System.CommandLine;
using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Stress;

/// <summary>A town of 50,000 objects, seen by a camera and three shadow cascades.</summary>
internal static class StressDemo
{
    public static GameCommand Command()
    {
        var objects = new Option<int>("--objects") { HelpName = "N", Description = "Drawable objects.", DefaultValueFactory = _ => 50_000 };
        var moving = new Option<double>("--moving")
        {
            HelpName = "PERCENT",
            Description = "Objects that move every frame.",
            DefaultValueFactory = _ => 10,
        };
        var churn = new Option<int>("--churn")
        {
            HelpName = "N",
            Description = "Replace N objects, a mesh, a material and a texture every frame.",
        };
        var view = new Option<string>("--view") { Description = "Where the camera starts.", DefaultValueFactory = _ => "overview" };
        var noLod = new Option<bool>("--no-lod") { Description = "Full detail only, and nothing dropped for being small." };
        var bruteForce = new Option<bool>("--brute-force") { Description = "As --no-lod, with no culling and no cached shadows." };
        var antiAliasing = new Option<AntiAliasing>("--anti-aliasing")
        {
            Description = "Default: None, which software drivers can afford.",
        };
        var parallel = new Option<bool>("--parallel") { Description = "With --moving 100, move and extract the objects on all cores." };

        return new GameCommand("stress", "A town of 50,000 objects.", (options, given) => Run(options, new Settings(
            given.GetValue(objects), given.GetValue(moving), given.GetValue(churn), given.GetValue(view) == "street",
            given.GetValue(noLod), given.GetValue(bruteForce), given.GetValue(parallel), given.GetValue(antiAliasing))))
        {
            objects.Between(1, 10_000_000), moving.Between(0, 100), churn.AtLeast(0), view.AcceptOnlyFromAmong("overview", "street"),
            noLod, bruteForce, antiAliasing, parallel,
        };
    }

    private static void Run(GameOptions options, Settings settings)
    {
        using var game = new Game("Stress", options);

        // First, so that its buffers are gone before the town takes its memory.
        var copyFloor = CopyFloor.Measure(settings.Objects);
        game.Report.Add("copyFloorMs", () => copyFloor);

        (options.Output ?? Console.Out).WriteLine($"Building a town of {settings.Objects} objects...");
        var town = Town.Generate(settings.Objects);
        var scene = new TownScene(game.World, game.Renderer, town, settings.MovingPercent) { MovesInParallel = settings.IsParallel };

        var (from, to) = settings.IsStreet ? town.Street : town.Overview;
        var lens = Camera.Perspective(near: 0.3f) with { AntiAliasing = settings.AntiAliasing, Bloom = 0 };
        var camera = game.World.Create(Transform.LookingAt(from, to), lens);
        var shadowDistance = settings.IsStreet ? 250 : from.Length() + town.Radius;
        var sun = new DirectionalLight { Color = new(1, 0.93f, 0.82f), Intensity = 3.6f, ShadowDistance = shadowDistance };
        game.World.Create(Transform.LookingAt(Vector3.Zero, Town.SunDirection), sun);
        game.Renderer.Sky = new Sky { FogDensity = 0.06f / town.Radius };

        var culling = game.Renderer.Culling;
        culling.LevelsOfDetail = culling.SmallObjects = !settings.NoLod && !settings.BruteForce;
        culling.Frustum = culling.Occlusion = culling.CachedShadows = !settings.BruteForce;
        culling.MaxErrorPixels = 1.3f;

        game.ExtractsInParallel = settings.IsParallel;
        game.ShowsStatistics |= !game.IsHeadless;
        game.OnUpdate(new FlyCamera(game, camera) { Speed = settings.IsStreet ? 8 : 80 }.Update);
        game.OnUpdate(scene.Move);
        if (settings.Churn > 0)
            game.OnUpdate(_ => scene.Churn(settings.Churn));

        game.Run();
        game.Report.Print();
    }

    private sealed record Settings(
        int Objects, double MovingPercent, int Churn, bool IsStreet, bool NoLod, bool BruteForce, bool IsParallel,
        AntiAliasing AntiAliasing);
}
