using System.CommandLine;
using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Streaming;

/// <summary>A flight round a ring of floating islands that together take ten times the memory that they are allowed.</summary>
internal static class StreamingDemo
{
    /// <summary>A level may stray by this share of the picture's height, so that a flight needs the same meshes at any size.</summary>
    private const float MaxError = 1 / 150f;

    public static GameCommand Command()
    {
        var budget = new Option<int>("--budget") { HelpName = "MIB", Description = "Room for meshes.", DefaultValueFactory = _ => 16 };
        var policy = new Option<string>("--policy") { Description = "Which islands stay resident.", DefaultValueFactory = _ => "recent" };
        var speed = new Option<float>("--speed") { HelpName = "M/S", Description = "How fast to fly.", DefaultValueFactory = _ => 90 };
        var regenerate = new Option<bool>("--regenerate") { Description = "Keep no island in memory; build each again when it is needed." };
        var map = new Option<bool>("--map") { Description = "Show which islands are resident." };
        return new GameCommand("streaming", "A flight through 170 MiB of islands under a memory budget.", (options, given) =>
        {
            var bytes = (long)given.GetValue(budget) << 20;
            var eviction = given.GetValue(policy) == "recent" ? EvictionPolicy.Budget(bytes) : EvictionPolicy.LeastFrequentlyUsed(bytes);
            Run(options, eviction, given.GetValue(speed), keepsMeshes: !given.GetValue(regenerate), given.GetValue(map));
        })
        {
            // The coarsest levels, which always stay, take over 2 MiB.
            budget.AtLeast(3), policy.AcceptOnlyFromAmong("recent", "frequent"), speed.Between(0, 100_000), regenerate, map,
        };
    }

    private static void Run(GameOptions options, EvictionPolicy policy, float speed, bool keepsMeshes, bool showsMap)
    {
        var map = new ResidencyMap(policy);
        using var game = new Game("Streaming", options with { Renderer = new RendererOptions { Eviction = showsMap ? map : policy } });
        var renderer = game.Renderer;
        var islands = Archipelago.AddTo(game, keepsMeshes);
        if (showsMap)
            map.Show(renderer, islands);

        renderer.Sky = Clouds.CreateSky(renderer);
        var sun = new DirectionalLight { Color = new(1, 0.9f, 0.74f), Intensity = 4.5f, CastsShadows = false };
        game.World.Create(Transform.LookingAt(new Vector3(0.8f, 0.55f, -0.45f), Vector3.Zero), sun);
        var camera = game.World.Create(Transform.Identity, Camera.Perspective(near: 0.5f));
        var streamer = new Streamer(game);
        game.OnUpdate(time =>
        {
            var metres = (float)(time.Total * speed % Archipelago.Length);
            game.World.Set(camera, Transform.LookingAt(Archipelago.Route(metres), Archipelago.Route(metres + 60) - Vector3.UnitY * 9));
            renderer.Culling.MaxErrorPixels = game.Size.Height * MaxError;
            streamer.Update(metres + 12, time);
        });

        game.Report.Add("totalMeshBytes", () => renderer.ResourceStatistics.TotalMeshBytes);
        game.Report.Add("peakResidentMeshBytes", () => renderer.ResourceStatistics.PeakResidentMeshBytes);
        game.Report.Add("loads", () => renderer.ResourceStatistics.Loads);
        game.Report.Add("evictions", () => renderer.ResourceStatistics.Evictions);
        using (map)
            game.Run();
        game.Report.Print();
    }
}
