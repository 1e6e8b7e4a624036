using System.Text.Json;
using Demos.Streaming;
using Engine.Hosting;
using Engine.Tests.Support;

namespace Engine.Tests.Demos;

public class StreamingTests
{
    private const long Mebibyte = 1 << 20;

    [Test]
    public void AtSixteenMebibytesTheFlightStaysWithinBudgetAndLooksAsItDoesAt120()
    {
        var tight = Fly(TestDevices.Quickest, "--budget 16 --frames 200");
        var roomy = Fly(TestDevices.Quickest, "--budget 120 --frames 200");
        Assert.That(tight["totalMeshBytes"], Is.AtLeast(160 * Mebibyte));
        Assert.That((tight["peakResidentMeshBytes"] <= 16 * Mebibyte, tight["evictions"] > 0), Is.EqualTo((true, true)));
        Assert.That((roomy["peakResidentMeshBytes"] > 16 * Mebibyte, roomy["evictions"]), Is.EqualTo((true, 0)));
        Assert.That(tight.Picture.CountDifferent(roomy.Picture, levels: 2), Is.Zero);
        Assert.That(tight.Picture.Pixels.Count(pixel => pixel.G > pixel.B + 20), Is.GreaterThan(20), "Meadows are in view.");
    }

    // An island with a source counts in full only once it has been built for the renderer.
    [Test]
    public void OneLapPassesThroughAllOfItsMeshes()
    {
        const int Frames = 90;
        var lap = Fly(TestDevices.All[0],
            $"--regenerate --policy frequent --map --frames {Frames} --speed {(int)Archipelago.Length * 60 / Frames}");
        Assert.That(lap["totalMeshBytes"], Is.AtLeast(160 * Mebibyte));
        Assert.That(lap["loads"], Is.AtLeast(300));
        Assert.That(lap["peakResidentMeshBytes"], Is.AtMost(16 * Mebibyte));
    }

    private static Flight Fly(TestDevice device, string options)
    {
        using var folder = new ScratchFolder();
        string[] outputs = ["--headless", "--size", "128x72", "--screenshot", folder["last.png"], "--report", folder["report.json"]];
        Assert.That(StreamingDemo.Command().Run([.. device.Arguments, .. outputs, .. options.Split(' ')]), Is.Zero);
        return new Flight(Picture.Load(folder["last.png"]), JsonElement.Parse(File.ReadAllText(folder["report.json"])));
    }

    private sealed record Flight(Picture Picture, JsonElement Report)
    {
        public long this[string key] => (long)Report.GetProperty(key).GetDouble();
    }
}
