using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class CullingTests(TestDevice device)
{
    [TestCase(false)]
    [TestCase(true)]
    public void TheGpuSeesWhatAPlainFrustumTestSees(bool orthographic)
    {
        using var stage = new Stage(device, 48, 32);
        stage.Renderer.Culling.Occlusion = stage.Renderer.Culling.SmallObjects = false;
        var random = new Random(3);
        var (shape, material) = (Shapes.Cube(), stage.Unlit(1, 1, 1));
        var mesh = stage.Renderer.AddMesh(shape);
        Transform[] places = [.. Enumerable.Range(0, 2000).Select(_ => Props.Sized(Point(20), 0.1f + random.NextSingle() * 3, -0.5f))];
        foreach (var place in places)
            stage.World.Create(place, mesh, material);
        var camera = stage.AddCamera(Transform.Identity, orthographic ? Camera.Orthographic(10, 1, 15) : Camera.Perspective(1, 1, 15));
        for (var turn = 0; turn < 4; turn++)
        {
            var pose = Transform.LookingAt(Point(8), Point(8));
            stage.World.Set(camera, pose);
            stage.Draw();
            var expected = places.Count(place => Touches(pose, place.Position, shape.Bounds.Radius * MathF.Max(place.Scale.X, 1)));
            var statistics = stage.Renderer.Statistics;
            Assert.That((statistics.VisibleObjects, statistics.OutsideObjects, statistics.TrianglesDrawn),
                Is.EqualTo((expected, 2000 - expected, expected * 12)));
            Assert.That(expected, Is.InRange(20, 1000));
        }

        Vector3 Point(float reach) =>
            (new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle()) * 2 - Vector3.One) * reach;

        bool Touches(Transform eye, Vector3 center, float radius)
        {
            var offset = center - eye.Position;
            var (x, y, depth) =
                (MathF.Abs(Vector3.Dot(offset, eye.Right)), MathF.Abs(Vector3.Dot(offset, eye.Up)), Vector3.Dot(offset, eye.Forward));
            return depth > 1 - radius && depth < 15 + radius && Beyond(x, 1.5f) < radius && Beyond(y, 1) < radius;

            float Beyond(float across, float aspect) => orthographic
                ? across - 5 * aspect
                : (across - depth * MathF.Tan(0.5f) * aspect) / float.Hypot(1, MathF.Tan(0.5f) * aspect);
        }
    }

    [TestCase(AntiAliasing.None, false)]
    [TestCase(AntiAliasing.Msaa, false)]
    [TestCase(AntiAliasing.None, true)]
    public void OcclusionChangesNoPixelAtAnEdgeOrOnACut(AntiAliasing smoothing, bool orthographic)
    {
        using var on = Build();
        using var off = Build();
        off.Renderer.Culling.Occlusion = off.Renderer.Culling.Frustum = false;
        Vector3[] eyes = [new(0, 0, 10), new(0, 0, 10), new(0.07f, 0.03f, 10), new(0, 0, -12), new(9, 1, 3),
            new(0, 0, 10), new(0, 0, 10), new(0, 0, 10)];
        foreach (var eye in eyes)
            Assert.That(From(on, eye).CountDifferent(From(off, eye)), Is.Zero, $"from {eye}");

        var (culled, whole) = (on.Renderer.Statistics, off.Renderer.Statistics);
        Assert.That(culled.OccludedObjects, Is.GreaterThan(100));
        Assert.That(culled.VisibleObjects + culled.OccludedObjects + culled.OutsideObjects, Is.EqualTo(whole.VisibleObjects));
        Assert.That(culled.TrianglesDrawn, Is.EqualTo(12 * culled.VisibleObjects));

        Picture From(Stage stage, Vector3 eye)
        {
            var pose = Transform.LookingAt(eye, Vector3.Zero);
            stage.World.Query(new QueryDescription().WithAll<Camera>(), (ref Transform transform) => transform = pose);
            return stage.Draw();
        }

        Stage Build()
        {
            var (stage, random) = (new Stage(device, 257, 129), new Random(9));
            stage.Renderer.Culling.SmallObjects = false;
            var lens = orthographic ? Camera.Orthographic(8, far: 40) : Camera.Perspective();
            stage.World.Create(Transform.Identity, Stage.Plain(lens) with { AntiAliasing = smoothing });

            // Two walls with a slit between them that is thinner than a pixel, and reach past the last, partly filled tiles.
            stage.Add(Shapes.Box(new(20, 5, 0.1f)), stage.Unlit(0.1f, 0.1f, 0.1f), Transform.At(10.02f, -1, 1));
            stage.Add(Shapes.Box(new(5, 20, 0.1f)), stage.Unlit(0.2f, 0.2f, 0.2f), Transform.At(-2.52f, -8, 1));
            var cube = stage.Renderer.AddMesh(Shapes.Cube());
            for (var i = 0; i < 600; i++)
            {
                var place = Transform.At(random.NextSingle() * 24 - 12, random.NextSingle() * 12 - 7, -1 - i * 0.005f);
                var size = i % 50 == 0 ? 2 : 0.02f + 0.3f * random.NextSingle();
                stage.World.Create(place with { Scale = new(size) }, cube, stage.Unlit(1, random.NextSingle(), random.NextSingle()));
            }

            return stage;
        }
    }

    [Test]
    public void TheLevelIsTheCoarsestWhoseErrorIsWithinAPixel()
    {
        using var stage = new Stage(device);

        // 32 pixels a metre at a distance of 1. The sphere's nearest point counts.
        stage.AddCamera(Transform.Identity, Camera.Perspective(MathF.PI / 2));
        Mesh[] levels = [Shapes.Sphere(0.5f, 16), Shapes.Sphere(0.5f, 8), Shapes.Sphere(0.5f, 4)];
        var ball = stage.Add(levels[0].WithLevels(new MeshLevel(levels[1], 0.1f), new MeshLevel(levels[2], 0.4f)), stage.Unlit(1, 1, 1));
        foreach (var (distance, level) in new[] { (3.6f, 0), (3.8f, 1), (13.2f, 1), (13.4f, 2), (32f, 2) })
            Assert.That(At(distance).TrianglesDrawn, Is.EqualTo(levels[level].Indices.Length / 3), $"at {distance} m");
        Assert.That((At(32).ReducedObjects, At(33).SmallObjects, At(33).TrianglesDrawn), Is.EqualTo((1, 1, 0)));

        stage.Renderer.Culling.SmallObjects = stage.Renderer.Culling.LevelsOfDetail = false;
        Assert.That(At(33).TrianglesDrawn, Is.EqualTo(levels[0].Indices.Length / 3));

        FrameStatistics At(float distance)
        {
            stage.World.Set(ball, Transform.At(0, 0, -distance));
            stage.Draw(2);
            return stage.Renderer.Statistics;
        }
    }

    [Test]
    public void WorkPastTheDevicesLimitsIsSplit()
    {
        using var stage = new Stage(device.Options, prepare: made => (made.Limits.MaxWorkgroups, made.Limits.MaxDrawsInMultiDraw) = (7, 5));
        stage.AddFrontCamera();
        var white = stage.Unlit(1, 1, 1);
        MeshHandle[] meshes = [.. Enumerable.Range(0, 23).Select(_ => stage.Renderer.AddMesh(Shapes.Quad(1 / 16f)))];
        for (var i = 0; i < 1024; i++)
            stage.World.Create(Transform.At((i % 32 - 15.5f) / 16, (i / 32 - 15.5f) / 16, 0), meshes[i % meshes.Length], white);
        Assert.That(stage.Draw(2).Pixels, Has.All.EqualTo(Rgb.White));
    }
}
