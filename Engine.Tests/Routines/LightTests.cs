using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class LightTests(TestDevice device)
{
    [TestCase(0f)]
    [TestCase(1f)]
    public void ASunLightsAPlaneByTheCosineOfItsAngle(float angle)
    {
        using var stage = Wall();
        stage.AddSun(new Vector3(MathF.Sin(angle), 0, MathF.Cos(angle)), lux: 2);
        Assert.That(stage.Draw().Pixels, Has.All.Matches<Rgb>(pixel => pixel.DistanceTo(Rgb.Of(2 * MathF.Cos(angle) / MathF.PI)) <= 1));
    }

    // Head on, with roughness r, the specification's highlight is 1 / (4 pi r^4) for each lux: 4 / pi for r = 0.5.
    [TestCase(0f, 1.5f, 0f, 0.96f * 0.5f + 0.04f * 4)]
    [TestCase(1f, 1.5f, 0f, 0.5f * 4)]
    [TestCase(0f, 3f, 0f, 0.75f * 0.5f + 0.25f * 4)]
    [TestCase(1f, 1.5f, 1f, 0.96f * 0.5f * 4 + 0.04f * 0.25f)]
    public void HighlightsFollowTheSpecification(float metallic, float ior, float clearcoat, float nitsForPiLux)
    {
        var grey = new Vector4(0.5f, 0.5f, 0.5f, 1);
        using var stage = Wall(new PbrMaterial
        {
            BaseColor = grey,
            Metallic = metallic,
            Ior = ior,
            Clearcoat = clearcoat,
            ClearcoatRoughness = 1,
        });
        stage.AddSun(Vector3.UnitZ, lux: MathF.PI / 4, shadows: false);
        Assert.That(stage.Draw().Center, Rgb.Of(nitsForPiLux / 4).Within(1));
    }

    [TestCase(float.PositiveInfinity)]
    [TestCase(1.3f)]
    public void APointLightFallsOffWithTheSquareOfTheDistance(float range)
    {
        using var stage = Wall();
        var position = new Vector3(0.3f, -0.2f, 0.8f);
        stage.World.Create(Transform.At(position) with { Scale = new(3) }, new PointLight { Intensity = 1.5f, Range = range });
        AssertEveryPixel(stage.Draw(), point => new Vector3(NitsFrom(position, 1.5f, range, point)));
    }

    [Test]
    public void ASpotLightFadesBetweenItsAngles()
    {
        using var stage = Wall();
        var pose = Transform.LookingAt(new(0.5f, 0.2f, 1), Vector3.Zero);
        stage.World.Create(pose, new SpotLight { Intensity = 3, InnerAngle = 0.3f, OuterAngle = 0.6f });
        AssertEveryPixel(stage.Draw(), point =>
        {
            var cosine = Vector3.Dot(Vector3.Normalize(point - pose.Position), pose.Forward);
            var cone = Math.Clamp((cosine - MathF.Cos(0.6f)) / (MathF.Cos(0.3f) - MathF.Cos(0.6f)), 0, 1);
            return new Vector3(cone * cone * NitsFrom(pose.Position, 3, float.PositiveInfinity, point));
        });
    }

    [TestCase(false)]
    [TestCase(true)]
    public void ClustersMissNoneOfManyLights(bool inPerspective)
    {
        using var stage = new Stage(device);

        // Both cameras see the same square of the wall.
        var lens = inPerspective ? Camera.Perspective(MathF.PI / 2) : Camera.Orthographic(2);
        stage.AddCamera(Transform.At(0, 0, 1), lens);
        stage.AddWall();
        var random = new Random(5);
        var lights = Enumerable.Range(0, 2500).Select(_ => (
            Position: new Vector3(Spread(1.3f), Spread(1.3f), 0.05f + 0.6f * random.NextSingle() * random.NextSingle()),
            Light: new PointLight { Color = new(random.NextSingle(), random.NextSingle(), 1), Intensity = 0.001f, Range = 0.25f }))
                .ToList();
        lights.Add((new Vector3(0, 0, 1.5f), new PointLight { Intensity = 0.5f, Range = 3 }));
        foreach (var (position, light) in lights)
            stage.World.Create(Transform.At(position), light);
        AssertEveryPixel(stage.Draw(), point =>
            lights.Aggregate(Vector3.Zero, (sum, item) =>
                sum + item.Light.Color * NitsFrom(item.Position, item.Light.Intensity, item.Light.Range, point)));

        float Spread(float reach) => (random.NextSingle() * 2 - 1) * reach;
    }

    [Test]
    public void BadLightsAreRefusedAndTheFrameStillDraws()
    {
        using var stage = Wall();
        var frame = stage.Renderer.BeginFrame();
        Assert.That(() => frame.AddLight(new PointLight { Range = 0 }, Matrix4x4.Identity),
            Throws.ArgumentException.With.Message.Contains("range"));
        Assert.That(() => frame.AddLight(new SpotLight { InnerAngle = 1 }, Matrix4x4.Identity),
            Throws.ArgumentException.With.Message.Contains("angles"));
        Assert.That(() => frame.AddLight(new SpotLight(), default), Throws.ArgumentException.With.Message.Contains("transform"));
        for (var i = 0; i < 16_384; i++)
            frame.AddLight(new PointLight(), Matrix4x4.Identity);
        Assert.That(() => frame.AddLight(new PointLight(), Matrix4x4.Identity), Throws.ArgumentException.With.Message.Contains("at most"));

        var bad = stage.World.Create(Transform.Identity, new PointLight { Intensity = float.NaN });
        stage.AddSun(Vector3.UnitZ);
        Assert.That(stage.Draw(2).Center, Rgb.White.Within(1));
        Assert.That(stage.Log.Messages, Has.One.Items.And.One.Contains(bad.ToString()));
    }

    [Test]
    public void FogTakesItsShareByDistance()
    {
        using var stage = Wall(Props.Chalk with { Emissive = Vector3.UnitX });
        stage.Renderer.Sky = Sky.Solid(Vector3.UnitZ) with { FogDensity = 0.1f };
        Assert.That(stage.Draw().Center, Rgb.Of(new Vector3(MathF.Exp(-1), 0, 1 - MathF.Exp(-1))).Within(1));
    }

    private static float NitsFrom(Vector3 light, float candela, float range, Vector3 point)
    {
        var distance = Vector3.Distance(light, point);
        return candela / (distance * distance) * MathF.Max(1 - MathF.Pow(distance / range, 4), 0) * (light.Z / distance) / MathF.PI;
    }

    private static void AssertEveryPixel(Picture picture, Func<Vector3, Vector3> nitsAt)
    {
        var expected = Enumerable.Range(0, picture.Width * picture.Height)
            .Select(i => Rgb.Of(nitsAt(picture.PointOf(i % picture.Width, i / picture.Width))));
        Assert.That(picture.Pixels.Zip(expected, (a, b) => a.DistanceTo(b)).Max(), Is.LessThanOrEqualTo(2));
        Assert.That(picture.Pixels.Distinct().Count(), Is.GreaterThan(50));
    }

    private Stage Wall(PbrMaterial? material = null)
    {
        var stage = new Stage(device);
        stage.AddFrontCamera();
        stage.AddWall(material);
        return stage;
    }
}
