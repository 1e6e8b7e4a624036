using System.Text.Json;
using Demos.Lights;
using Demos.Stress;
using Engine.Hosting;
using Engine.Tests.Support;

namespace Engine.Tests.Demos;

public class StressTests
{
    [Test]
    public void TheWholeTownIsDrawnValidatedAndAlikeOnEveryDevice()
    {
        var runs = TestDevices.All.Select(device =>
            Run(StressDemo.Command(), [.. device.Arguments, "--frames", "3", "--size", "480x270"])).ToList();
        Assert.That(runs[0].Picture.MeanDifference(runs[^1].Picture), Is.LessThan(3));
        foreach (var (_, report) in runs)
        {
            Assert.That((report["objects"], report["views"]), Is.EqualTo((50_000, 4)));
            Assert.That(report["instancedVertices"], Is.InRange(20e6, 22e6));
            Assert.That(report["visibleObjects"], Is.InRange(10_000, 49_999));
        }
    }

    [Test]
    public void WithoutLevelsOfDetailTheStreetIsAsByBruteForceForFarFewerTriangles()
    {
        string[] options =
            [.. TestDevices.Quickest.Arguments, "--frames", "3", "--size", "257x129", "--objects", "1500", "--view", "street"];
        var (culled, whole) =
            (Run(StressDemo.Command(), [.. options, "--no-lod"]), Run(StressDemo.Command(), [.. options, "--brute-force"]));
        Assert.That(culled.Picture.CountDifferent(whole.Picture), Is.LessThan(20), "only depth ties");
        Assert.That(culled.Report["trianglesDrawn"], Is.LessThan(whole.Report["trianglesDrawn"] / 4));
        Assert.That(whole.Report["visibleObjects"], Is.EqualTo(1500));
    }

    [Test]
    public void UploadsFollowWhatMovesAndNothingIsAllocated()
    {
        var (still, few, all) = (CpuOnly("0"), CpuOnly("1"), CpuOnly("100"));
        Assert.That(still["uploadedBytes"], Is.LessThan(4096));
        Assert.That(few["uploadedBytes"], Is.InRange(500 * 64, 0.03 * all["uploadedBytes"]));
        Assert.That(new[] { still, few, all }.Select(report => report["allocatedBytes"]), Is.All.Zero);

        static Dictionary<string, double> CpuOnly(string moving) =>
            Run(StressDemo.Command(), ["--cpu-only", "--frames", "40", "--moving", moving]).Report;
    }

    [Test]
    public void AThousandLightsLookAlikeOnEveryDevice()
    {
        var pictures = TestDevices.All.Select(device =>
            Run(LightsDemo.Command(), [.. device.Arguments, "--frames", "1", "--size", "240x135"]).Picture).ToList();
        Assert.That(pictures[0].MeanDifference(pictures[^1]), Is.LessThan(3));
        Assert.That(pictures[0].Pixels.Count(pixel => pixel.R > pixel.G + 40), Is.GreaterThan(500));
        Assert.That(pictures[0].Pixels.Count(pixel => pixel.G > pixel.R + 40), Is.GreaterThan(500));
    }

    private static (Picture Picture, Dictionary<string, double> Report) Run(GameCommand demo, string[] options)
    {
        using var folder = new ScratchFolder();
        string[] screenshot = options.Contains("--cpu-only") ? [] : ["--screenshot", folder["s.png"]];
        Assert.That(demo.Run([.. options, .. screenshot, "--headless", "--report", folder["r.json"]], new() { Output = TextWriter.Null }),
            Is.Zero);
        using var json = JsonDocument.Parse(File.ReadAllText(folder["r.json"]));
        var numbers = json.RootElement.EnumerateObject().Where(entry => entry.Value.ValueKind == JsonValueKind.Number);
        return (screenshot is [_, var path] ? Picture.Load(path) : null,
            numbers.ToDictionary(entry => entry.Name, entry => entry.Value.GetDouble()));
    }
}
