using Engine.Hosting;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;
using Vortice.Vulkan;

namespace Engine.Tests.Hosting;

public class GameTests
{
    [Test]
    public void UpdatesRunInOrderInStepsOfASixtieth()
    {
        using var game = new Game("test", TestGames.Small with { Frames = 4 });
        var calls = new List<(string, GameTime)>();
        game.AddRedCube();
        game.OnUpdate(time => calls.Add(("first", time)));
        game.OnUpdate(time => calls.Add(("second", time)));
        game.Run();

        var times = Enumerable.Range(0, 4).Select(frame => new GameTime(1f / 60, frame / 60.0, frame));
        Assert.That(calls, Is.EqualTo(times.SelectMany(time => new[] { ("first", time), ("second", time) })));
    }

    [Test]
    public void LaunchRunsAGameWithTheArgumentsOverItsDefaults()
    {
        var (frames, size) = (0, (0, 0));
        var code = Game.Launch("test", ["--frames", "2"], game => game.OnUpdate(_ => (frames, size) = (frames + 1, game.Size)),
            TestGames.Blind);
        Assert.That((code, frames, size), Is.EqualTo((0, 2, (64, 48))));
        Assert.That(Game.Launch("test", ["--frames", "0"], _ => frames++, TestGames.Blind), Is.EqualTo(2));
        Assert.That(Game.Launch("test", [], _ => throw new IOException("The level is missing."), TestGames.Blind), Is.EqualTo(1));
        Assert.That(frames, Is.EqualTo(2));
    }

    [Test]
    public void ExitMakesThePresentFrameTheLast()
    {
        using var game = new Game("test", TestGames.Small with { Frames = 1000 });
        game.AddRedCube();
        game.OnUpdate(time =>
        {
            if (time.Frame == 4)
                game.Exit();
        });
        game.Run();
        Assert.That(game.Report.Values["frames"], Is.EqualTo(5));
        Assert.That(game.Run, Throws.InvalidOperationException.With.Message.Contains("only once"));
    }

    [Test]
    public void AHeadlessRunWithNoFrameCountDrawsThreeAndSaysSo()
    {
        using var output = new StringWriter();
        using var game = new Game("test", TestGames.Small with { Output = output });
        game.AddRedCube();
        game.Run();
        Assert.That(game.Report.Values["frames"], Is.EqualTo(3));
        Assert.That(output.ToString(), Does.StartWith("Drawing 3 frames").And.Contains("--frames"));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void TheScreenshotIsTheLastFrameTheRightWayUp(TestDevice device)
    {
        using var folder = new ScratchFolder();
        using var game = new Game("test", TestGames.On(device) with
        {
            Frames = 3,
            Size = (65, 47),
            ScreenshotPath = folder["a/b/last.png"],
        });
        var (cube, _) = game.AddRedCube();
        game.OnUpdate(time => game.World.Set(cube, time.Frame == 2 ? Transform.At(-1.5f, 1.2f, 0) : Transform.Identity));
        game.Run();

        // The cube's front is 3.5 m away, where 60 degrees span 4.04 m, so a metre is 11.6 pixels.
        var picture = Picture.Load(folder["a/b/last.png"]);
        Assert.That((picture.Width, picture.Height), Is.EqualTo((65, 47)));
        Assert.That(picture[15, 9].IsRed());
        Assert.That(picture[32, 23].IsRed(), Is.False);
        Assert.That(File.ReadAllBytes(folder["a/b/last.png"])[24], Is.EqualTo(8), "the bit depth");
    }

    [TestCase("file/below.png")]
    [TestCase("folder")]
    [TestCase("new/")]
    public void AnUnwritablePathFailsBeforeTheRun(string name)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["file"], "");
        Directory.CreateDirectory(folder["folder"]);
        Assert.That(() => new Game("test", TestGames.Small with { ScreenshotPath = folder[name] }),
            Throws.TypeOf<IOException>().With.Message.Contains($"screenshot cannot be written to {folder[name]}"));
        Assert.That(() => new Game("test", TestGames.Small with { ReportPath = folder[name] }),
            Throws.TypeOf<IOException>().With.Message.Contains($"report cannot be written to {folder[name]}"));
    }

    [Test]
    public void AFailedRunKeepsOlderFilesAndLeavesNoEmptyOnes()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["old.json"], "older");
        using var game = new Game("test", TestGames.Small with { ReportPath = folder["old.json"], ScreenshotPath = folder["new.png"] });
        game.OnUpdate(_ => throw new FormatException());
        Assert.That(game.Run, Throws.TypeOf<FormatException>());
        Assert.That(File.ReadAllText(folder["old.json"]), Is.EqualTo("older"));
        Assert.That(folder["new.png"], Does.Not.Exist);
    }

    [Test]
    public void OptionsThatCannotWorkAreRefused()
    {
        GameOptions[] bad =
        [
            new() { Frames = 0 }, new() { Size = (0, 5) }, new() { Size = (5, -1) }, new() { ReportPath = "" },
            new() { CpuOnly = true, ScreenshotPath = "a.png" }, new() { CpuOnly = true, Headless = false },
            new() { ReportPath = "a", ScreenshotPath = "./a" },
        ];
        foreach (var options in bad)
            Assert.That(() => new Game("test", options), Throws.ArgumentException, options.ToString());
    }

    [Test]
    public void AGameCannotBeDisposedFromItsOwnUpdate()
    {
        using var game = new Game("test", TestGames.Small);
        game.OnUpdate(_ => game.Dispose());
        Assert.That(game.Run, Throws.InvalidOperationException.With.Message.Contains("Call Exit"));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public unsafe void AValidationErrorAtShutdownIsThrownByDispose(TestDevice device)
    {
        var game = new Game("test", TestGames.On(device) with { Frames = 1, Logger = NullLogger.Instance });
        var info = new VkSemaphoreCreateInfo();
        game.Device.Api.vkCreateSemaphore(&info, out _);
        game.Run();
        Assert.That(game.Device.ValidationErrorCount, Is.Zero);
        Assert.That(game.Dispose, Throws.TypeOf<GraphicsException>().With.Message.Contains("validation"));
        Assert.That(game.Dispose, Throws.Nothing);
    }

    [Test]
    public void ASteadyLoopAllocatesNothing([Values] bool cpuOnly)
    {
        using var game = new Game("test", TestGames.Small with
        {
            Size = cpuOnly ? (320, 800) : (64, 48),
            Frames = 60,
            Validate = false,
            CpuOnly = cpuOnly,
        });
        game.ShowsStatistics = true;
        var (cube, camera) = game.AddRedCube();
        var allocated = new long[60];
        game.World.Add(cube, new Interpolated());
        game.OnFixedUpdate(time => game.World.Get<Transform>(cube).RotateY(time.Delta));
        game.OnUpdate(_ => game.Hud.Text("Score", Anchor.Top));
        game.OnUpdate(new FlyCamera(game, camera).Update);
        game.OnUpdate(time => allocated[time.Frame] = GC.GetAllocatedBytesForCurrentThread());
        game.Run();
        Assert.That(allocated[59] - allocated[20], Is.Zero);
        Assert.That(game.Report.Values["allocatedBytes"], Is.Zero);
    }
}
