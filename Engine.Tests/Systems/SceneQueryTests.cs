using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Systems;

public class SceneQueryTests
{
    private readonly List<PickResult> _picks = [];

    [SetUp]
    public void ForgetPicks() => _picks.Clear();

    [Test]
    public void AFloorTakesOnlyTheRaysAndSpheresThatReachItAndABoxTurnsWithItsEntity()
    {
        using var stage = new Stage(TestDevices.Quickest);
        var (queries, white, found) = (stage.Systems.Queries, stage.Unlit(1, 1, 1), new List<Entity>());
        var turned = Transform.At(0, 1, 0) with
        {
            Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI / 2),
            Scale = new(1, 1, 4),
        };
        var (floor, beam) = (stage.Add(Shapes.Plane(40), white), stage.Add(Shapes.Cube(), white, turned));
        stage.Draw();

        foreach (var (x, z, entity, height) in new[]
        {
            (1.9f, 0f, beam, 1.5f),
            (2.1f, 0, floor, 0),
            (0, 0.6f, floor, 0),
            (19.9f, 19.9f, floor, 0),
        })
        {
            var hit = queries.RaycastBounds(new Ray(new(x, 5, z), -Vector3.UnitY)).Value;
            Assert.That(hit.Entity, Is.EqualTo(entity));
            Assert.That((hit.Distance, hit.Position.Y), Is.EqualTo((5 - height, height)).Within(1e-4));
        }

        Assert.That(queries.RaycastBounds(new Ray(new(0, 5, 0), Vector3.UnitY)), Is.Null);
        queries.OverlapBounds(new BoundingSphere(new(2.4f, 1, 0), 0.5f), found);
        Assert.That(found, Is.EqualTo([beam]));

        stage.Renderer.UpdateMesh(stage.World.Read<MeshHandle>(floor), MeshPart.Positions, 0, [new Vector3(0, 9, 0)]);
        stage.Draw();
        queries.OverlapBounds(new BoundingSphere(new(0, 9, 0), 0.5f), found);
        Assert.That(found, Is.EqualTo([floor]));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void APickFindsWhatThePixelShows(TestDevice device)
    {
        using var stage = new Stage(device);
        var (renderer, queries) = (stage.Renderer, stage.Systems.Queries);
        stage.AddFrontCamera();

        // The wall covers pixels 16 to 47. The fence before it has a hole for a left half, and the glass covers the top right.
        var halves = renderer.AddTexture(new TextureData(2, 1,
            new byte[] { 0, 0, 0, 0, 255, 255, 255, 255 })
        { Sampler = SamplerDescription.Nearest });
        var wall = stage.Add(Shapes.Quad(), stage.Unlit(1, 0, 0));
        var fence = stage.Add(Shapes.Quad(0.5f),
            renderer.AddMaterial(new UnlitMaterial { ColorTexture = halves, AlphaMode = AlphaMode.Cutout }), Transform.At(0, 0, 1));
        var glass = stage.Add(Shapes.Quad(), renderer.AddMaterial(new UnlitMaterial { Color = new(0.5f), AlphaMode = AlphaMode.Blended }),
            Transform.At(0.5f, 0.5f, 2));
        stage.World.Add(glass, Layers.Only(1));
        Vector2[] pixels = [new(15.9f, 40), new(16, 40), new(28, 36), new(36, 36), new(36, 28), new(-1, 5), new(float.NaN, 5)];
        foreach (var pixel in pixels)
            queries.Pick(pixel, _picks.Add);
        queries.Pick(new(36, 28), _picks.Add, ~Layers.Only(1));
        stage.Draw(frames: 3);

        Assert.That(_picks.Select(pick => pick.Entity), Is.EqualTo(new Entity?[] { null, wall, wall, fence, glass, null, null, fence }));
        Assert.That(_picks[3].Pixel, Is.EqualTo(pixels[3]));
        Assert.That(Vector3.Distance(_picks[3].Position, new(4.5f / 32, -4.5f / 32, 1)), Is.LessThan(1e-3));
    }

    [Test]
    public void AnswersComeTwoFramesLateAndNameTheEntitiesOfTheirOwnFrame()
    {
        using var stage = new Stage(TestDevices.Quickest);
        var (world, queries, random) = (stage.World, stage.Systems.Queries, new Random(1));
        var (mesh, material) = (stage.Renderer.AddMesh(Shapes.Quad(0.25f)), stage.Unlit(1, 1, 1));
        var (row, expected, found) = (Enumerable.Range(0, 8).Select(Create).ToArray(), new List<Entity>(), 0);
        stage.AddFrontCamera();
        for (var frame = 0; frame < 40; frame++)
        {
            // Each removal moves another object into the freed slot.
            var (replaced, picked) = (random.Next(8), random.Next(8));
            world.Destroy(row[replaced]);
            row[replaced] = Create(replaced);
            queries.Pick(new((picked * 8) + 4, 32), _picks.Add);
            expected.Add(row[picked]);
            _picks.Clear();
            stage.Systems.Draw(stage.Target);

            Entity?[] due = frame < 2 ? [] : [world.IsAlive(expected[frame - 2]) ? expected[frame - 2] : null];
            Assert.That(_picks.Select(pick => pick.Entity), Is.EqualTo(due), $"frame {frame}");
            found += due.Count(entity => entity is not null);
        }
        Assert.That(found, Is.InRange(20, 37));

        Entity Create(int place) => world.Create(Transform.At((place - 3.5f) / 4, 0, 0), mesh, material);
    }

    [Test]
    public void ASkinnedEntityIsFoundWhereItsJointPutsItUntilItIsHidden()
    {
        using var stage = new Stage(TestDevices.Quickest);
        var (quad, queries) = (Shapes.Quad(0.5f), stage.Systems.Queries);
        var mesh = new MeshBuilder(quad.Positions).WithIndices(quad.Indices)
            .WithJoints(new JointIndices[4]).WithWeights([.. Enumerable.Repeat(Vector4.UnitX, 4)]).Build();
        var figure = stage.Add(mesh, stage.Unlit(1, 1, 1));
        stage.World.Add(figure, new SkinBinding([stage.World.Create(Transform.At(0.5f, 0, 0))]));
        stage.AddFrontCamera();
        foreach (var expected in (Entity?[])[figure, null])
        {
            _picks.Clear();
            queries.Pick(new(32, 32), _picks.Add);
            queries.Pick(new(48, 32), _picks.Add);
            stage.Draw(frames: 3);
            Assert.That(_picks.Select(pick => pick.Entity), Is.EqualTo(new[] { null, expected }));
            Assert.That(queries.RaycastBounds(new Ray(new(0.5f, 0, 5), -Vector3.UnitZ))?.Entity, Is.EqualTo(expected));
            if (expected is not null)
                stage.World.Add<Hidden>(figure);
        }
    }

    [Test]
    public void ASkippedFrameAnswersWithNothingAndAFullOneRefuses()
    {
        using var stage = new Stage(TestDevices.Quickest, width: 0);
        for (var i = 0; i < 16; i++)
            stage.Systems.Queries.Pick(Vector2.Zero, _picks.Add);
        Assert.That(() => stage.Systems.Queries.Pick(Vector2.Zero, _picks.Add), Throws.TypeOf<LimitExceededException>());
        stage.Draw(frames: 3);
        Assert.That(_picks, Is.EqualTo(new PickResult[16]));
    }

    [Test]
    public void RaysPixelsAndPicksAgreeInAViewport([Values] bool isPerspective)
    {
        using var stage = new Stage(TestDevices.Quickest, 96, 64);
        var placed = Transform.LookingAt(new(3, 4, 5), Vector3.Zero);
        var camera = (isPerspective ? Camera.Perspective() : Camera.Orthographic(3)) with
        {
            Viewport = new(0.5f, 0.25f, 0.5f, 0.5f),
            Order = 1,
        };
        stage.AddFrontCamera();
        stage.AddCamera(placed, camera);
        stage.Add(Shapes.Plane(40), stage.Unlit(1, 1, 1));
        var pixel = new Vector2(60.5f, 40.5f);
        stage.Systems.Queries.Pick(pixel, _picks.Add);
        stage.Draw(frames: 3);

        var ray = camera.GetRay(placed.ToMatrix(), pixel, (96, 64));
        var ground = ray.At(ray.DistanceTo(new Plane(Vector3.UnitY, 0)).Value);
        Assert.That(Vector3.Distance(_picks[0].Position, ground), Is.LessThan(5e-3));
        Assert.That(Vector2.Distance(camera.GetPixel(placed.ToMatrix(), ground, (96, 64)).Value, pixel), Is.LessThan(1e-3));
        Assert.That(camera.GetPixel(placed.ToMatrix(), placed.Position * 2, (96, 64)), Is.Null);
        Assert.That(ray.DistanceTo(new Plane(Vector3.UnitY, -100)), Is.Null);
        Assert.That(() => new Ray(Vector3.One, Vector3.Zero), Throws.ArgumentException);
    }

    [Test]
    public void BoundsFollowTheHierarchyAndLeaveOutWhatIsHidden()
    {
        using var stage = new Stage(TestDevices.Quickest);
        var (world, queries, white, found) = (stage.World, stage.Systems.Queries, stage.Unlit(1, 1, 1), new List<Entity>());
        var (far, near) =
            (stage.Add(Shapes.Sphere(1), white, Transform.At(0, 0, -20)), stage.Add(Shapes.Sphere(1), white, Transform.At(0, 0, -5)));
        var behind = stage.Add(Shapes.Sphere(1), white, Transform.At(0, 0, 3));
        world.SetParent(near, world.Create(Transform.Identity with { Scale = new(2) }));
        world.Add(far, Layers.Only(3));
        var ray = new Ray(Vector3.Zero, new(0, 0, -7));
        stage.Draw();

        Assert.That(queries.GetBounds(near).Value.Radius, Is.EqualTo(2).Within(0.01));
        Assert.That((queries.RaycastBounds(ray).Value.Entity, queries.RaycastBounds(ray, Layers.Only(3)).Value.Entity),
            Is.EqualTo((near, far)));
        Assert.That(queries.RaycastBounds(ray).Value.Distance, Is.EqualTo(8).Within(0.01));
        Assert.That(queries.RaycastBounds(new Ray(Vector3.Zero, Vector3.UnitX)), Is.Null);
        queries.OverlapBounds(new BoundingSphere(Vector3.Zero, 8.1f), found);
        Assert.That(found, Is.EquivalentTo([near, behind]));

        world.Add<Hidden>(near);
        world.Remove<MeshHandle>(behind);
        stage.Draw();
        queries.OverlapBounds(new BoundingSphere(Vector3.Zero, 100), found);
        Assert.That(found, Is.EqualTo([far]));
        Assert.That(new[] { near, behind, default }.Select(queries.GetBounds), Is.All.Null);
    }
}
