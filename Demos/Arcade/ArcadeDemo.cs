using System.CommandLine;
using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Arcade;

/// <summary>
/// Nightswarm: a robot holds out against waves of glowing beetles. Rules/ runs in fixed steps; Looks/ makes what is seen.
/// </summary>
internal static class ArcadeDemo
{
    public static GameCommand Command()
    {
        var wave = new Option<int>("--wave")
        {
            HelpName = "N",
            Description = "The wave that a match starts with.",
            DefaultValueFactory = _ => 1,
        };
        return new GameCommand("game", "Nightswarm, a small arcade game.", (options, given) =>
        {
            using var game = new Game("Nightswarm", options);
            SetUp(game, given.GetValue(wave));
            game.Run();
        }) { wave.Between(1, 99) };
    }

    public static Match SetUp(Game game, int firstWave)
    {
        var arena = new Arena(game);
        var camera = game.World.Create(Transform.Identity, Camera.Perspective(0.8f, near: 1) with { Bloom = 0.45f });
        var match = new Match(game, arena, firstWave);
        var controls = new Controls(game, camera);
        var follow = new FollowCamera(game, camera, match.Hero.Entity)
        {
            Offset = new(0, 13, 14),
            LookOffset = new(0, 0, 0.5f),
            Lag = 0.15f,
        };

        game.OnFixedUpdate(time => match.Step(time, controls.Read(match.Hero.Position)));
        game.OnUpdate(follow.Update);
        game.OnUpdate(new Scoreboard(game.Hud, match).Draw);
        game.OnUpdate(_ =>
        {
            if (game.Size.Height == 0)
                match.Pause();
            game.ShowsStatistics ^= game.Input.WasPressed(Key.F3);
            if (game.Input.WasPressed(Key.F11))
                game.FullScreen = !game.FullScreen;
        });

        game.Report.Add("score", () => match.Score);
        game.Report.Add("wave", () => match.Wave);
        return match;
    }
}
