// dotnet MonoGamePeer.dll TOWN.json SECONDS REPORT.json
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Microsoft.Xna.Framework;
using MonoGamePeer;

using var game = new Game();
using var graphics = new GraphicsDeviceManager(game)
{
    GraphicsProfile = Microsoft.Xna.Framework.Graphics.GraphicsProfile.HiDef,
    PreferredBackBufferWidth = 1280,
    PreferredBackBufferHeight = 720,
    SynchronizeWithVerticalRetrace = false,
};
game.RunOneFrame();

var scene = new TownScene(game.GraphicsDevice, JsonSerializer.Deserialize<Town>(File.ReadAllBytes(args[0]), JsonSerializerOptions.Web)!);
var (stillMs, movingMs) = (Measure(isMoving: false), Measure(isMoving: true));
File.WriteAllText(args[2], JsonSerializer.Serialize(new { stillMs, movingMs, drawCalls = game.GraphicsDevice.Metrics.DrawCount }));

// The median after a warm-up of a quarter of the frames. Presenting is left out, as it is for the others.
double Measure(bool isMoving)
{
    var times = new List<double>();
    for (var run = Stopwatch.StartNew(); times.Count < 8 || run.Elapsed.TotalSeconds < double.Parse(args[1], CultureInfo.InvariantCulture);)
    {
        game.GraphicsDevice.Present();
        var start = Stopwatch.GetTimestamp();
        if (isMoving)
            scene.Lift(times.Count % 2 == 0 ? 0.1f : -0.1f);
        scene.Draw();
        times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }
    var steady = times.Skip(times.Count / 4).Order().ToArray();
    return steady[steady.Length / 2];
}
