using Engine.Hosting;
using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Hosting;

internal static class TestGames
{
    /// <summary>For tests whose outcome does not depend on the driver.</summary>
    public static GameOptions Small => On(TestDevices.Quickest);

    /// <summary>For tests that look at no picture, and end the game themselves.</summary>
    public static GameOptions Blind => Small with { CpuOnly = true, Validate = false, Frames = 10_000, Logger = new TestLog() };

    public static GameOptions On(TestDevice device) =>
        new()
        {
            DeviceName = device.Name,
            Profile = device.Profile,
            Validate = true,
            Headless = true,
            Size = (64, 48),
            Output = TextWriter.Null,
        };

    /// <summary>A red cube in the middle of the picture, lit from the camera.</summary>
    public static (Entity Cube, Entity Camera) AddRedCube(this Game game)
    {
        var red = game.Renderer.AddMaterial(new PbrMaterial { BaseColor = new(1, 0, 0, 1), Metallic = 0, Roughness = 1 });
        var eye = Transform.At(0, 0, 4);
        game.World.Create(eye, new DirectionalLight());
        return (game.World.Create(Transform.Identity, game.Renderer.AddMesh(Shapes.Cube()), red),
            game.World.Create(eye, Camera.Perspective()));
    }

    /// <summary>Runs a game whose sky is black and whose camera is plain, and gives its last frame.</summary>
    public static Picture Shoot(GameOptions options, Action<Game> setUp)
    {
        using var folder = new ScratchFolder();
        using var game = new Game("test", options with { ScreenshotPath = folder["last.png"] });
        game.Renderer.Sky = Sky.Solid(Vector3.Zero);
        game.World.Create(Transform.At(0, 0, 10), Stage.Plain(Camera.Orthographic(2)));
        setUp(game);
        game.Run();
        return Picture.Load(folder["last.png"]);
    }

    /// <summary>Runs one step before each frame, and ends the game with the last.</summary>
    public static void Script(this Game game, params Action[] steps) => game.OnUpdate(time =>
    {
        steps[time.Frame]();
        if (time.Frame == steps.Length - 1)
            game.Exit();
    });

    /// <summary>Runs a game until a script ends. The script yields the number of frames to let pass.</summary>
    public static void Play(this Game game, IEnumerable<int> script)
    {
        using var steps = script.GetEnumerator();
        var (resumesAt, isDone) = (0L, false);
        game.OnUpdate(time =>
        {
            if (time.Frame < resumesAt)
                return;
            isDone = !steps.MoveNext();
            resumesAt = time.Frame + steps.Current;
            if (isDone)
                game.Exit();
        });
        game.Run();
        Assert.That(isDone, "The run ended before its script.");
    }

    public static bool IsRed(this Rgb pixel) => pixel.R > 40 + Math.Max(pixel.G, pixel.B);
}
