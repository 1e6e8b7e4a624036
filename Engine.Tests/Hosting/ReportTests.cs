using System.Text.Json;
using Engine.Hosting;
using Engine.Tests.Support;

namespace Engine.Tests.Hosting;

public class ReportTests
{
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void TheFileHoldsTheLastFramesFigures(TestDevice device)
    {
        using var folder = new ScratchFolder();
        using var game = new Game("test", TestGames.On(device) with { Frames = 1, ReportPath = folder["out/report.json"] });
        var (cube, _) = game.AddRedCube();
        game.World.Create(Transform.At(0, 0, 500),
            game.World.Read<Rendering.MeshHandle>(cube), game.World.Read<Rendering.MaterialHandle>(cube));
        game.Run();

        var report = JsonElement.Parse(File.ReadAllText(folder["out/report.json"]));
        Assert.That(string.Join(' ', report.EnumerateObject().Select(figure => figure.Name)), Is.EqualTo(
            "device profile frames objects views instancedVertices visibleObjects trianglesDrawn "
            + "cpuMs frameMs uploadedBytes allocatedBytes"));
        Assert.That(report.GetProperty("device").GetString(), Is.EqualTo(game.Device.Name));
        Assert.That(report.GetProperty("profile").GetString(), Is.EqualTo(game.Device.Profile.ToString().ToLowerInvariant()));
        Assert.That(report.GetProperty("frames").GetInt32(), Is.EqualTo(1));
        Assert.That(report.GetProperty("objects").GetInt32(), Is.EqualTo(2));
        Assert.That(report.GetProperty("views").GetInt32(), Is.EqualTo(4));
        Assert.That(report.GetProperty("instancedVertices").GetInt32(), Is.EqualTo(2 * 24));
        Assert.That(report.GetProperty("visibleObjects").GetInt32(), Is.EqualTo(1));

        // The cube behind the camera is not seen, but it stands between the sun and all three cascades, as the other does.
        Assert.That(report.GetProperty("trianglesDrawn").GetInt32(), Is.EqualTo((1 + (3 * 2)) * 12));
        Assert.That(report.GetProperty("uploadedBytes").GetDouble(), Is.Positive);
        Assert.That(report.GetProperty("cpuMs").GetDouble(), Is.Positive.And.LessThan(report.GetProperty("frameMs").GetDouble()));
    }

    [Test, SetCulture("de-DE")]
    public void AGameAddsItsOwnFiguresAndPrintsThemInAnyCulture()
    {
        using var folder = new ScratchFolder();
        using var output = new StringWriter();
        using var game = new Game("test", TestGames.Small with
        {
            CpuOnly = true,
            Frames = 4,
            ReportPath = folder["r.json"],
            Output = output,
        });
        var updates = 0;
        game.AddRedCube();
        game.OnUpdate(_ => updates++);
        game.Report.Add("updates", () => updates + 1000.5);
        game.Report.Add("undefined", () => double.NaN);
        Assert.That(() => game.Report.Add("frames", () => 1), Throws.ArgumentException);
        Assert.That(game.Report.Print, Throws.InvalidOperationException);
        game.Run();
        game.Report.Print();

        Assert.That(File.ReadAllText(folder["r.json"]), Does.Contain("\"updates\": 1004.5").And.Contain("\"undefined\": null")
            .And.Contain("\"visibleObjects\": null").And.Contain("\"trianglesDrawn\": null"));
        Assert.That(output.ToString(), Does.Match(@"updates +1,004\.5").And.Match("visibleObjects +-"));
        Assert.That(() => game.Report.Add("late", () => 1), Throws.InvalidOperationException);
    }

    [Test]
    public void WhatUpdatesSpendIsCounted()
    {
        using var game = new Game("test", TestGames.Small with { CpuOnly = true, Frames = 12 });
        game.AddRedCube();
        game.OnUpdate(_ => GC.KeepAlive(new byte[10_000]));
        game.OnUpdate(_ => Thread.Sleep(6));
        game.Run();
        Assert.That(game.Report.Values["allocatedBytes"], Is.InRange(10_000.0, 10_100.0));
        Assert.That(game.Report.Values["cpuMs"], Is.GreaterThan(5));
    }

    [Test]
    public void FrameTimeIsThatOfTheSlowerSideInARunOfAnyLength([Values(2, 3, 4, 5, 6, 40)] int frames, [Values] bool deviceIsSlower)
    {
        // A model of the loop, in which a frame starts recording once the one two before it is done.
        var (cpu, gpu) = deviceIsSlower ? (1.0, 1000.0) : (1000.0, 1.0);
        var log = new FrameLog();
        var finished = new double[frames];
        var now = 0.0;
        for (var frame = 0; frame < frames; frame++)
        {
            var start = now;
            now = Math.Max(now, frame < 2 ? 0 : finished[frame - 2]) + cpu;
            finished[frame] = frame == 0 ? now += 30_000 : Math.Max(now, finished[frame - 1]) + gpu;
            log.Add(new FrameCost(cpu, now - start, 0, 0));
        }
        log.AddFinalWait(finished[^1] - now);
        Assert.That(log.Median(frame => frame.FrameMilliseconds), Is.EqualTo(1000).Within(2));
    }

    [TestCase(0, null)]
    [TestCase(1, 0)]
    [TestCase(3, 1.5)]
    [TestCase(100, 62)]
    [TestCase(1000, 559.5)]
    [TestCase(10_000, 9999 - (FrameLog.Capacity - 1) / 2.0)]
    public void MediansLeaveOutTheWarmUpAndFramesLongPast(int frames, double? median)
    {
        var log = new FrameLog();
        for (var frame = 0; frame < frames; frame++)
            log.Add(new FrameCost { UploadedBytes = frame });
        Assert.That(log.Median(frame => frame.UploadedBytes), Is.EqualTo(median));
    }

    [Test]
    public void ProgressShowsEveryTwoSecondsAtMost()
    {
        using var output = new StringWriter { NewLine = "|" };
        var clock = new ManualClock();
        var progress = new Progress(output, frames: 7, clock);
        for (var frame = 1; frame <= 7; frame++)
        {
            clock.Milliseconds += 700;
            progress.Show(frame);
        }
        Assert.That(output.ToString(), Is.EqualTo("Frame 3 of 7, after 2 s|Frame 6 of 7, after 4 s|"));
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Milliseconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Milliseconds;
    }
}
