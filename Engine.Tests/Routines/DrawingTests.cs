using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class DrawingTests(TestDevice device)
{
    [Test]
    public void AnEmptySceneIsItsSky()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        stage.Renderer.Sky = Sky.Solid(new Vector3(0.5f, 0.2f, 0.05f));
        Assert.That(stage.Draw().Pixels, Has.All.Matches<Rgb>(pixel => pixel.DistanceTo(new Rgb(188, 124, 63)) <= 1));
        Assert.That(stage.Log.Messages, Is.Empty);
    }

    [Test]
    public void NoCameraIsAClearedPictureAndOneWarning()
    {
        using var stage = new Stage(device);
        stage.Add(Shapes.Cube(), stage.Unlit(1, 1, 1));
        Assert.That(stage.Draw(3).Pixels, Has.All.EqualTo(Rgb.Black));
        Assert.That(stage.Log.Messages, Has.One.Items.And.One.Contains("no camera"));
    }

    [Test]
    public void ThePictureIsClearedOnceItsCameraOrItsLastObjectHasGone([Values] bool camera)
    {
        using var stage = new Stage(device);
        var (eye, cube) = (stage.AddFrontCamera(), stage.Add(Shapes.Cube(), stage.Unlit(1, 1, 1)));
        Assert.That(stage.Draw(2).Center, Is.EqualTo(Rgb.White));
        stage.World.Destroy(camera ? eye : cube);
        for (var frame = 0; frame < 3; frame++)
            Assert.That(stage.Draw().Pixels, Has.All.EqualTo(Rgb.Black));
        Assert.That(stage.Log.Messages, Has.Exactly(camera ? 1 : 0).Items);
    }

    [Test]
    public void WithNoLightALitObjectIsBlackAgainstTheSky()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        stage.Renderer.Sky = Sky.Solid(Vector3.UnitZ);
        stage.Add(Shapes.Cube(), stage.Renderer.AddMaterial(Props.Chalk));
        var picture = stage.Draw();
        Assert.That((picture.Center, picture[2, 2]), Is.EqualTo((Rgb.Black, Rgb.Blue)));
        Assert.That(stage.Log.Messages, Is.Empty);
    }

    [Test]
    public void FrontFacesAreCounterClockwise()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        Vector3[] corners = [new(-0.4f, -0.4f, 0), new(0.4f, -0.4f, 0), new(0, 0.4f, 0)];
        var (front, back) = (new MeshBuilder(corners).Build(), new MeshBuilder(corners).WithIndices([0, 2, 1]).Build());
        stage.Add(front, stage.Unlit(1, 0, 0), Transform.At(-0.5f, 0.5f, 0));
        stage.Add(back, stage.Unlit(1, 0, 0), Transform.At(0.5f, 0.5f, 0));
        stage.Add(back, stage.Renderer.AddMaterial(new UnlitMaterial { DoubleSided = true }), Transform.At(0.5f, -0.5f, 0));
        var picture = stage.Draw();
        Assert.That((picture.At(-0.5f, 0.5f), picture.At(0.5f, 0.5f), picture.At(0.5f, -0.5f)),
            Is.EqualTo((Rgb.Red, Rgb.Black, Rgb.White)));
    }

    [Test]
    public void ACameraSeesAlongEachAxisWithYUpAndXToTheRight()
    {
        using var stage = new Stage(device);
        Vector3[] axes = [Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ];
        foreach (var axis in axes)
            stage.Add(Shapes.Cube(), stage.Unlit(ColorOf(axis).X, ColorOf(axis).Y, ColorOf(axis).Z), Transform.At(axis * 4));
        var camera = stage.AddCamera(Transform.Identity, Camera.Perspective(MathF.PI / 2));
        foreach (var axis in axes)
        {
            stage.World.Set(camera, Transform.LookingAt(Vector3.Zero, axis));
            Assert.That(stage.Draw().Center, Rgb.Of(ColorOf(axis)).Within(1), $"along {axis}");
        }

        // From 10 m, 4 m is 0.4 of the way to the picture's edge.
        stage.World.Set(camera, Transform.At(0, 0, 10));
        var picture = stage.Draw();
        Assert.That(picture.At(0.4f, 0), Rgb.Of(ColorOf(Vector3.UnitX)).Within(1));
        Assert.That(picture.At(0, 0.4f), Rgb.Of(ColorOf(Vector3.UnitY)).Within(1));
        Assert.That(picture.Center, Rgb.Of(ColorOf(Vector3.UnitZ)).Within(1), "the nearer of two");

        static Vector3 ColorOf(Vector3 axis) => (axis + Vector3.One) / 2;
    }

    [Test]
    public void ATextureStartsAtTheTopLeft()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        stage.Add(Shapes.Quad(2), stage.Renderer.AddMaterial(new UnlitMaterial { ColorTexture = stage.AddQuarters() }));
        var picture = stage.Draw();
        Assert.That((picture[8, 8], picture[56, 8], picture[8, 56], picture[56, 56]),
            Is.EqualTo((Rgb.Red, Rgb.Green, Rgb.Blue, Rgb.White)));
    }

    [Test]
    public void EachSlotHasItsOwnTransformAndCoordinates()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        stage.AddSun(Vector3.UnitZ, shadows: false);
        var (quad, quarters) = (Shapes.Quad(2), stage.AddQuarters());
        var mesh = new MeshBuilder(quad.Positions).WithIndices(quad.Indices).WithTexCoords(quad.TexCoords)
            .WithSecondTexCoords([.. quad.TexCoords.ToArray().Select(uv => uv with { Y = 1 - uv.Y })]).Build();
        stage.Add(mesh, stage.Renderer.AddMaterial(Props.Chalk with
        {
            BaseColorTexture = new MappedTexture(quarters) { Transform = Matrix3x2.CreateTranslation(0.5f, 0) },
            Emissive = Vector3.One,
            EmissiveTexture = new MappedTexture(quarters) { TexCoordSet = 1 },
        }));
        Assert.That(stage.Draw()[8, 8], new Rgb(0, 255, 255).Within(1), "green from the right, and blue from below");
    }

    [Test]
    public void ChangesToEntitiesShowInTheNextFrame()
    {
        using var stage = new Stage(device);
        var camera = stage.AddFrontCamera();
        var entity = stage.Add(Shapes.Quad(0.5f), stage.Unlit(1, 0, 0));
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Red));
        stage.World.Set(entity, stage.Unlit(0, 1, 0));
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));
        stage.World.Get<Transform>(entity).Position.X = 0.5f;
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Black));
        stage.World.Set(entity, stage.Renderer.AddMesh(Shapes.Quad(2)));
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));
        stage.World.Get<Camera>(camera).Layers = Layers.Only(3);
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Black));
        stage.World.Add(entity, Layers.Only(3));
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));
        stage.World.Remove<Transform>(entity);
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Black));
        stage.World.Add(entity, Transform.Identity);
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));
        stage.World.Destroy(entity);
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Black));
    }

    [Test]
    public void BlendedObjectsGoFromFarToNearAcrossMaterialsInEveryFrame()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        var glowing = Props.Chalk with { BaseColor = new(0, 0, 0, 0.5f), Emissive = Vector3.UnitY, AlphaMode = AlphaMode.Blended };
        stage.Add(Shapes.Quad(), stage.Renderer.AddMaterial(glowing), Transform.At(0, 0, 1));
        stage.Add(Shapes.Quad(), Veil(new Vector4(1, 0, 0, 0.5f)), Transform.At(0, 0, 2));
        stage.Add(Shapes.Quad(), Veil(new Vector4(0, 0, 1, 0.5f)), Transform.At(0, 0, 0));
        for (var frame = 0; frame < 3; frame++)
            Assert.That(stage.Draw().Center, Rgb.Of(new Vector3(0.5f, 0.25f, 0.125f)).Within(1));

        MaterialHandle Veil(Vector4 color) =>
            stage.Renderer.AddMaterial(new UnlitMaterial { Color = color, AlphaMode = AlphaMode.Blended });
    }

    [Test]
    public void BlendedObjectsAtOneDepthKeepTheirOrderAsOthersComeAndGo()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        var (quad, veil) = (stage.Renderer.AddMesh(Shapes.Quad()), new UnlitMaterial { AlphaMode = AlphaMode.Blended });
        var (red, blue) = (Add(new Vector4(1, 0, 0, 0.5f)), Add(new Vector4(0, 0, 1, 0.5f)));
        var others = new Entity[3];
        stage.World.CreateMany(others, Transform.At(9, 0, 0), quad, red);
        stage.World.Create(Transform.Identity, quad, red);
        stage.World.Create(Transform.Identity, quad, blue);
        var first = stage.Draw().Center;
        Assert.That(new[] { first.R, first.B }.Order(), Is.EqualTo(new[] { Rgb.Of(0.25f).R, Rgb.Of(0.5f).R }).Within(1));

        // Each removal moves the last object into the gap, ahead of the other.
        foreach (var other in others)
        {
            stage.World.Destroy(other);
            Assert.That(stage.Draw().Center, Is.EqualTo(first));
        }

        MaterialHandle Add(Vector4 color) => stage.Renderer.AddMaterial(veil with { Color = color });
    }

    [Test]
    public void AStillSceneCostsTheSameWhateverItsSize()
    {
        Assert.That(CostOf(5000), Is.EqualTo(CostOf(50)));

        (long Placements, long Uploaded, int DrawCalls, long Allocated) CostOf(int count)
        {
            using var stage = new Stage(device.Options with { Validate = false, CpuOnly = true });
            stage.Renderer.Sky = new Sky();
            stage.World.Create(Transform.At(0, 0, 10), Camera.Perspective());
            stage.World.Create(Transform.At(0, 2, 2), new PointLight { CastsShadows = true, ShadowMapSize = 32 });
            stage.AddSun(Vector3.One);
            stage.World.CreateMany(new Entity[count], Transform.Identity, stage.Renderer.AddMesh(Shapes.Cube()),
                stage.Renderer.AddMaterial(Props.Chalk));
            for (var i = 0; i < 20; i++)
                stage.Systems.Draw(stage.Target);

            var (placements, allocated) = (stage.Renderer.Resources.Objects.Placements, GC.GetAllocatedBytesForCurrentThread());
            stage.Systems.Draw(stage.Target);
            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
            placements = stage.Renderer.Resources.Objects.Placements - placements;
            Assert.That((placements, allocated), Is.EqualTo((0, 0)));
            return (placements, stage.Renderer.Statistics.UploadedBytes, stage.Renderer.Statistics.DrawCalls, allocated);
        }
    }
}
