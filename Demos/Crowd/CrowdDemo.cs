using System.CommandLine;
using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Crowd;

/// <summary>A thousand skinned and morphed figures, each with its own joints and its own place in one of five shared clips.</summary>
internal static class CrowdDemo
{
    public static GameCommand Command()
    {
        var figures = new Option<int>("--figures") { HelpName = "N", Description = "Animated figures.", DefaultValueFactory = _ => 1000 };
        return new GameCommand("crowd", "1,000 skinned, animated figures.", (options, given) => Run(options, given.GetValue(figures)))
        {
            figures.Between(1, 20_000),
        };
    }

    private static void Run(GameOptions options, int figures)
    {
        using var game = new Game("Crowd", options);
        var festival = new Festival(game.World, game.Renderer, figures);

        var from = new Vector3(0, 2.2f + festival.Radius * 0.1f, festival.Radius + 6.5f);
        var camera = game.World.Create(
            Transform.LookingAt(from, to: new(0, 0, festival.Radius * 0.68f - 2)), Camera.Perspective(MathF.PI / 4));
        var sun = new DirectionalLight { Color = new(1, 0.94f, 0.84f), ShadowDistance = 2 * festival.Radius + 10 };
        game.World.Create(Transform.LookingAt(from: new(-4, 5, 3), to: Vector3.Zero), sun);
        game.Renderer.Sky = new Sky { FogDensity = 0.003f };

        game.OnUpdate(new FlyCamera(game, camera).Update);
        game.OnUpdate(festival.Update);
        game.Run();
        game.Report.Print();
    }
}
