using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class SkyTests(TestDevice device)
{
    private static readonly PbrMaterial Mirror = new() { Metallic = 1, Roughness = 0 };

    [Test]
    public void AWhiteSphereVanishesInAWhiteFurnace()
    {
        using var stage = new Stage(device, 96, 96);
        stage.AddFrontCamera();
        stage.Renderer.Sky = Sky.Solid(new Vector3(0.5f)) with { Ambient = 1 };
        for (var i = 0; i < 25; i++)
        {
            var white = new PbrMaterial { Roughness = i % 5 / 4f, Metallic = i / 5 / 4f, Clearcoat = i % 2, ClearcoatRoughness = 0.3f };
            stage.Add(Shapes.Sphere(0.19f), stage.Renderer.AddMaterial(white), Transform.At(i % 5 * 0.4f - 0.8f, i / 5 * 0.4f - 0.8f, 0));
        }

        Assert.That(stage.Draw().Pixels.Max(pixel => pixel.DistanceTo(Rgb.Of(0.5f))), Is.LessThanOrEqualTo(1));
        Assert.That(stage.Renderer.Statistics.VisibleObjects, Is.EqualTo(25));
    }

    [Test]
    public void APanoramaIsBackgroundReflectionAndDiffuseLight()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();

        // Red above, green on the side of +X, and blue on the side of -Z.
        var panorama = stage.Renderer.AddTexture(Props.Floats(128, 64, (x, y) =>
            new Vector3(y < 32 ? 2 : 0, x >= 64 ? 2 : 0, x is >= 32 and < 96 ? 2 : 0)));
        stage.Renderer.Sky = new Sky { Panorama = panorama, Ambient = 1, Brightness = 0.5f };
        var ball = stage.Add(Shapes.Sphere(0.9f, segments: 64), stage.Renderer.AddMaterial(Props.Chalk));

        // A matt surface sees (1 + cosine) / 2 of a half of the sky.
        var picture = stage.Draw();
        Assert.That(picture[0, 0].B, Is.EqualTo(255));
        foreach (var (x, y) in new[] { (32, 32), (50, 20), (16, 44) })
        {
            var point = picture.PointOf(x, y) / 0.9f;
            var towards = point with { Z = -MathF.Sqrt(1 - point.LengthSquared()) };
            var seen = (new Vector3(towards.Y, towards.X, towards.Z) + Vector3.One) / 2;
            Assert.That(picture[x, y], Rgb.Of(seen).Within(seen.Z < 0.01f ? 14 : 5), $"at {x}, {y}");
        }

        stage.World.Set(ball, stage.Renderer.AddMaterial(Mirror));
        picture = stage.Draw();
        Assert.That(picture.At(0.2f, 0.2f), new Rgb(255, 255, 0).Within(3));
        Assert.That(picture.At(-0.55f, -0.55f), Rgb.Blue.Within(3));
    }

    [Test]
    public void ACubeLightsAsItLooksAndFollowsItsUpdates()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        Vector3[] faces = [Vector3.UnitX, Vector3.Zero, Vector3.UnitY, Vector3.Zero, Vector3.UnitZ, Vector3.One];
        var cube = stage.Renderer.AddCubeTexture(Props.Floats(8, 8, (_, y) => faces[y / 8], faces: 6));
        stage.Renderer.Sky = new Sky { Cube = cube, Ambient = 1 };
        stage.Add(Shapes.Sphere(0.9f, segments: 64), stage.Renderer.AddMaterial(Mirror));
        var picture = stage.Draw();
        Assert.That(picture[0, 0], Rgb.White.Within(1));
        Assert.That(picture.Center, Rgb.Blue.Within(3));
        Assert.That(picture.At(0.63f, 0), Rgb.Red.Within(3));
        Assert.That(picture.At(0, 0.63f), Rgb.Green.Within(3));

        stage.Draw(2);
        Assert.That(stage.Renderer.PassTimes.Select(pass => pass.Name), Has.None.EqualTo("filter sky"));
        stage.Renderer.UpdateCubeTexture(cube, face: 4, new PixelRect(0, 0, 8, 8), Props.Floats(8, 8, (_, _) => Vector3.UnitX).Bytes.Span);
        Assert.That(stage.Draw().Center, Rgb.Red.Within(3));
    }
}
