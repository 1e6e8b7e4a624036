using System.CommandLine;
using Engine.Hosting;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Hosting;

public class CommandTests
{
    [Test]
    public void WithNoOptionsAGameGetsTheDefaults()
    {
        var outcome = Run("play");
        Assert.That((outcome.Code, outcome.Options, outcome.Share), Is.EqualTo((0, new GameOptions(), 10.0)));
    }

    [Test, SetCulture("de-DE")]
    public void EveryOptionReachesTheGame()
    {
        var outcome = Run("play --headless --frames 7 --size 30x20 --screenshot @s.png --report r.json --profile bound --device lava"
            + " --validate --share 0.5 --full-screen --no-vsync --statistics");
        Assert.That(outcome.Options, Is.EqualTo(new GameOptions
        {
            Headless = true,
            Frames = 7,
            Size = (30, 20),
            ScreenshotPath = "@s.png",
            ReportPath = "r.json",
            Profile = RenderProfile.Bound,
            DeviceName = "lava",
            Validate = true,
            FullScreen = true,
            VSync = false,
            ShowsStatistics = true,
        }));
        Assert.That(outcome.Share, Is.EqualTo(0.5));
        Assert.That(Run("play --cpu-only --profile=bindless").Options,
            Is.EqualTo(new GameOptions { CpuOnly = true, Profile = RenderProfile.Bindless }));
    }

    [TestCase("", "Name one of: play")]
    [TestCase("dance --frames 3", "'dance' is not a command")]
    [TestCase("play --colour", "--colour")]
    [TestCase("play --size 0x0", "'0x0'")]
    [TestCase("play --size 640", "1280x720")]
    [TestCase("play --size 1x2x3", "--size")]
    [TestCase("play --size 99999x1", "16384")]
    [TestCase("play --size", "--size")]
    [TestCase("play --frames -1", "--frames takes a whole number of 1 or more, not '-1'")]
    [TestCase("play --frames 0", "--frames")]
    [TestCase("play --frames 1.5", "--frames")]
    [TestCase("play --frames 99999999999", "--frames")]
    [TestCase("play --frames", "--frames")]
    [TestCase("play --frames 1 --frames 2", "--frames")]
    [TestCase("play --profile 1", "bindless")]
    [TestCase("play --screenshot --validate", "--screenshot")]
    [TestCase("play --report --oops", "--report")]
    [TestCase("play --cpu-only --screenshot s.png", "no picture")]
    [TestCase("play --share 101", "--share takes a number from 0 to 100")]
    [TestCase("play --share NaN", "--share")]
    public void AUsageErrorExitsWithTwoAndRunsNothing(string line, string cause)
    {
        var outcome = Run(line);
        Assert.That((outcome.Code, outcome.Options, outcome.Output), Is.EqualTo((2, (GameOptions)null, "")));
        Assert.That(outcome.Error.TrimEnd(), Does.Contain(cause).And.Not.Contain("\n"));
    }

    [TestCase("--help", "play")]
    [TestCase("play --help", "--share")]
    [TestCase("play --frames 0 --help", "--screenshot <FILE>")]
    public void HelpExitsWithZeroAndRunsNothing(string line, string topic)
    {
        var outcome = Run(line);
        Assert.That((outcome.Code, outcome.Options, outcome.Error), Is.EqualTo((0, (GameOptions)null, "")));
        Assert.That(outcome.Output, Does.Contain(topic));
    }

    [Test]
    public void AFailureExitsWithOneAndOneLineUnlessItsTraceIsAskedFor()
    {
        using var error = new StringWriter { NewLine = "\n" };
        var command = new GameCommand("game", "A game by itself.", _ => throw new IOException("The level\nis missing."));
        Assert.That(command.Run([], new() { Error = error }), Is.EqualTo(1));
        Assert.That(error.ToString(), Is.EqualTo("error: The level is missing.\n"));
        Assert.That(command.Run(["--stack-trace"], new() { Error = error }), Is.EqualTo(1));
        Assert.That(error.ToString(), Does.Contain(nameof(AFailureExitsWithOneAndOneLineUnlessItsTraceIsAskedFor)));
        Assert.That(command.Run(["--help"], new() { Output = TextWriter.Null }), Is.Zero);
    }

    private static (int Code, GameOptions Options, double Share, string Output, string Error) Run(string line)
    {
        using StringWriter output = new(), error = new();
        (GameOptions Options, double Share) given = default;
        var share = new Option<double>("--share") { DefaultValueFactory = _ => 10 }.Between(0, 100);
        var play = new GameCommand("play", "Plays.", (options, result) =>
            given = (options with { Output = null }, result.GetValue(share))) { share };
        var code = new RootCommand { play }.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            new() { Output = output, Error = error });
        return (code, given.Options, given.Share, output.ToString(), error.ToString());
    }
}
