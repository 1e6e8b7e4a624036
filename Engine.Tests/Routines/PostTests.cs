using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class PostTests(TestDevice device)
{
    // Worked out from each curve's published equations, for grey.
    [TestCase(ToneCurve.None, 0.18f, 118)]
    [TestCase(ToneCurve.None, 4f, 255)]
    [TestCase(ToneCurve.Neutral, 0.18f, 105)]
    [TestCase(ToneCurve.Neutral, 4f, 253)]
    [TestCase(ToneCurve.Aces, 0.18f, 127)]
    [TestCase(ToneCurve.Aces, 4f, 250)]
    [TestCase(ToneCurve.AgX, 0.18f, 128)]
    [TestCase(ToneCurve.AgX, 16.3f, 255)]
    public void ExposureAndTheCurveGiveTheLevel(ToneCurve curve, float exposed, int level)
    {
        using var stage = new Stage(device, 8, 8);
        stage.World.Create(Transform.Identity, Stage.Plain(Camera.Perspective()) with { ToneCurve = curve, Exposure = 1e-5f });
        stage.Renderer.Sky = Sky.Solid(new Vector3(exposed * 1e5f));
        Assert.That(stage.Draw().Center, new Rgb(level, level, level).Within(1));
    }

    [TestCase(AntiAliasing.Msaa, 0.45)]
    [TestCase(AntiAliasing.Fxaa, 0.7)]
    public void EdgesComeCloserToTheirCoverageAndNothingElseChanges(AntiAliasing smoothing, double errorLeft)
    {
        using var stage = new Stage(device);
        var camera = stage.AddFrontCamera();

        // White below the line y = x / 5.
        stage.Add(new MeshBuilder([new(-5, -1, 0), new(5, -9, 0), new(5, 1, 0)]).Build(), stage.Unlit(1, 1, 1));
        var jagged = stage.Draw();
        stage.World.Get<Camera>(camera).AntiAliasing = smoothing;
        var smooth = stage.Draw();
        Assert.That(Error(smooth), Is.LessThan(Error(jagged) * errorLeft));
        Assert.That(smooth.CountDifferent(jagged), Is.InRange(32, 2 * 64));

        static double Error(Picture picture) => Enumerable.Range(0, 64 * 64).Sum(i =>
        {
            var point = picture.PointOf(i % 64, i / 64);
            var covered = Math.Clamp(0.5 + (point.X / 5 - point.Y) * 32, 0, 1);
            return Math.Abs(Math.Pow(picture[i % 64, i / 64].R / 255.0, 2.2) - covered);
        });
    }

    [Test]
    public void BloomStaysCentredAtEverySizeAndFramesResumeAfterNone()
    {
        using var stage = new Stage(device);
        stage.World.Create(Transform.At(0, 0, 10), Camera.Orthographic(2) with { ToneCurve = ToneCurve.None });
        stage.Add(Shapes.Quad(0.45f), stage.Unlit(20, 0.5f, 0));
        foreach (var (width, height) in new[] { (1, 1), (15, 15), (0, 0), (257, 129), (40, 0), (0, 40), (64, 64) })
        {
            stage.Target.Resize(width, height);
            Assert.That(stage.Systems.Draw(stage.Target), Is.EqualTo(width * height > 0));
            if (width * height == 0)
                continue;

            var picture = stage.Draw();
            if (width == 1)
            {
                // No sample of the one pixel lies in the small square.
                Assert.That(picture.Center, Is.EqualTo(Rgb.Black));
                continue;
            }
            var lopsided = picture.Pixels.Zip(picture.Pixels.Reverse(), (a, b) => a.DistanceTo(b)).Max();
            Assert.That(lopsided, Is.LessThanOrEqualTo(3), $"{width}x{height}");
            Assert.That(picture[width / 2 + height / 5, height / 2].R, Is.InRange(40, 254), $"the glow at {width}x{height}");
        }
    }

    [Test]
    public void WhatTheDisplayCanShowDoesNotBloom()
    {
        using var stage = new Stage(device);
        var camera = stage.AddFrontCamera();
        stage.Add(Shapes.Quad(), stage.Unlit(1, 1, 1));
        var plain = stage.Draw();
        stage.World.Get<Camera>(camera).Bloom = 1;
        Assert.That(stage.Draw().CountDifferent(plain), Is.Zero);
    }

    [Test]
    public void ARoutineThatDrawsWithDepthWorksAfterTheResolveToo()
    {
        using var stage = new Stage(device);
        stage.World.Get<Camera>(stage.AddFrontCamera()).AntiAliasing = AntiAliasing.Msaa;
        stage.Renderer.Steps.Remove(FrameStep.Sky);
        stage.Renderer.Steps.InsertAfter(FrameStep.Resolve, FrameStep.Sky, new SkyRoutine());
        stage.Renderer.Sky = Sky.Solid(Vector3.UnitZ);
        stage.Add(Shapes.Quad(), stage.Unlit(1, 0, 0));
        var picture = stage.Draw();
        Assert.That((picture.Center, picture[2, 2]), Is.EqualTo((Rgb.Red, Rgb.Blue)));
    }
}
