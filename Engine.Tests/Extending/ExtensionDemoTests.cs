using System.CommandLine;
using Demos.CustomMaterial;
using Demos.Outline;
using Demos.Particles;
using Demos.SplitScreen;
using Engine.Hosting;
using Engine.Tests.Support;

namespace Engine.Tests.Extending;

/// <summary>Each demo runs validated, looks the same on both profiles, and shows what it is there for.</summary>
public class ExtensionDemoTests
{
    [Test]
    public void BannersBurn()
    {
        var picture = Run(CustomMaterialDemo.Command);
        Assert.That(picture.Pixels.Count(pixel => pixel is { R: > 240, B: < 190 }), Is.GreaterThan(10), "embers");
        Assert.That(picture.Pixels.Count(pixel => pixel.R > pixel.G + 90 && pixel.R < 230), Is.GreaterThan(50), "the red banner");
        Assert.That(picture.Pixels.Count(pixel => pixel.G > pixel.R + 50 && pixel.G > pixel.B), Is.GreaterThan(20), "the green banner");
    }

    [Test]
    public void SelectedObjectsHaveLinesOfTheirOwnColours()
    {
        var pixels = Run(OutlineDemo.Command).Pixels.ToArray();
        Assert.That(pixels.Count(pixel => pixel.R > 220 && pixel.B < pixel.G - 30), Is.InRange(15, 300), "orange");
        Assert.That(pixels.Count(pixel => pixel.B > 220 && pixel.R < 150), Is.InRange(15, 300), "cyan");
    }

    [Test]
    public void SparksFlyAboveTheNozzle()
    {
        var picture = Run(ParticlesDemo.Command);
        Assert.That(picture.Pixels.Take(picture.Width * picture.Height / 2).Count(pixel => pixel.R > pixel.B + 60), Is.GreaterThan(200));
    }

    [Test]
    public void EachHalfShowsItsKartAndBothShowTheMap()
    {
        var picture = Run(SplitScreenDemo.Command);
        Assert.That(Count(left: 0, top: 55, IsRed), Is.GreaterThan(20), "the red kart");
        Assert.That(Count(left: 80, top: 55, IsBlue), Is.GreaterThan(20), "the blue kart");
        foreach (var left in (int[])[0, 80])
            Assert.That(Count(left, top: 0, IsRed), Is.Positive, "the red marker");

        int Count(int left, int top, Func<Rgb, bool> test) =>
            Enumerable.Range(0, 80 * 30).Count(i => test(picture[left + i % 80, top + i / 80]));
        static bool IsRed(Rgb pixel) => pixel.R > 70 + Math.Max(pixel.G, pixel.B);
        static bool IsBlue(Rgb pixel) => pixel.B > 70 + Math.Max(pixel.R, pixel.G);
    }

    private static Picture Run(Func<GameCommand> demo)
    {
        using var folder = new ScratchFolder();
        var pictures = TestDevices.All.Select(device =>
        {
            using var output = new StringWriter();
            string[] arguments = ["--headless", "--frames", "2", "--size", "160x90", "--screenshot", folder["s.png"], .. device.Arguments];
            Assert.That(demo().Run(arguments, new InvocationConfiguration { Output = output, Error = output }), Is.Zero, output.ToString());
            return Picture.Load(folder["s.png"]);
        }).ToList();
        Assert.That(pictures[0].MeanDifference(pictures[^1]), Is.LessThan(1.5));
        return pictures[0];
    }
}
