using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class ObjectTests(TestDevice device)
{
    [Test]
    public void ObjectsAddedInDifferentFramesKeepTheirOwnMeshAndMaterial()
    {
        using var stage = Stage(device);
        stage.Add(Square(new Rgb(255, 255, 0)), stage.Unlit(1, 0, 1), Left);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Black)));
        stage.Add(Square(new Rgb(0, 255, 255)), stage.Unlit(1, 1, 0), Right);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Green)));
    }

    [Test]
    public void AnObjectThatComesAndGoesWithinAFrameLeavesNothing()
    {
        using var stage = Stage(device);
        var renderer = stage.Renderer;
        var (mesh, first, second) = (renderer.AddMesh(Shapes.Quad()), stage.White(), stage.Unlit(1, 0, 0));
        var handle = renderer.AddObject(new RenderObject(mesh, first));
        renderer.UpdateObject(handle, new RenderObject(mesh, second));
        renderer.MoveObjects([handle], [Left.ToMatrix()]);
        renderer.RemoveObject(handle);
        var entity = stage.World.Create(Right, mesh, first);
        stage.World.Set(entity, second);
        stage.World.Destroy(entity);
        renderer.RemoveMesh(mesh);
        renderer.RemoveMaterial(first);
        renderer.RemoveMaterial(second);

        Assert.That(stage.Draw().Pixels, Has.All.EqualTo(Rgb.Black));
        Assert.That((stage.Alive(), renderer.Resources.Batches.Count, renderer.Resources.Storage.SlotCount), Is.EqualTo((0, 0, 0)));
    }

    [Test]
    public void AnObjectMovedFarAwayIsThereAndSoIsItsShadow()
    {
        using var stage = new Stage(device, 32, 32, Options);
        var chalk = stage.Renderer.AddMaterial(new PbrMaterial { Roughness = 1 });
        Entity[] all =
        [
            stage.Add(Shapes.Quad(4), chalk),
            stage.Add(Shapes.Cube(0.5f), stage.Unlit(1, 0, 0), Transform.At(-0.5f, 0, 1)),
            stage.AddCamera(Transform.At(0, 0, 3), Camera.Orthographic(2, far: 5)),
        ];
        stage.World.Create(Transform.LookingAt(new Vector3(-1, 0, 1), Vector3.Zero), new DirectionalLight
        {
            ShadowDistance = 5,
            ShadowMapSize = 128,
        });
        for (var move = 0; move < 2; move++)
        {
            var picture = stage.Draw();
            Assert.That((picture.Halves(), picture[24, 2].G > 150), Is.EqualTo(((Rgb.Red, Rgb.Black), true)));
            foreach (var entity in all)
                stage.World.Get<Transform>(entity).Position += new Vector3(3000, -2000, 5000);
        }
    }

    [Test]
    public void TakingOneEntitysMeshAwayLeavesTheOtherThatSharesItsMaterial()
    {
        using var stage = Stage(device);
        var (mesh, red) = (stage.Renderer.AddMesh(Shapes.Quad()), stage.Unlit(1, 0, 0));
        var first = stage.World.Create(Left, mesh, red);
        stage.World.Create(Right, mesh, red);
        stage.Draw();
        stage.World.Remove<MeshHandle>(first);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Black, Rgb.Red)));
    }

    [TestCase(-1, 1, 1, false)]
    [TestCase(1, -1, 1, true)]
    [TestCase(-1, -1, 1, false)]
    [TestCase(4, 1, 1, false)]
    [TestCase(-4, 1, 1, true)]
    public void AScaledObjectLooksLikeTheSameGeometryBaked(float x, float y, float z, bool throughParent)
    {
        using var stage = LitStage(out var material);
        var (scale, sphere) = (new Vector3(x, y, z), Shapes.Sphere(0.24f * 4 / MathF.Abs(x), 12));
        var (parent, child) = (stage.World.Create(Transform.Identity), stage.Add(sphere, material));
        if (throughParent)
            stage.World.SetParent(child, parent);
        stage.Draw();
        stage.World.Get<Transform>(throughParent ? parent : child).Scale = scale;
        var scaled = stage.Draw();

        var indices = sphere.Indices.ToArray();
        if (x * y * z < 0)
            Array.Reverse(indices);
        stage.World.Destroy(child);
        stage.Add(new MeshBuilder([.. sphere.Positions.ToArray().Select(point => point * scale)]).WithIndices(indices)
            .WithNormals([.. sphere.Normals.ToArray().Select(normal => normal / scale)]).Build(), material);
        Assert.That((scaled.CountDifferent(stage.Draw(), levels: 2), scaled.Center.G > 100), Is.EqualTo((0, true)));
    }

    [Test]
    public void AMirroredNormalMapIsLitAsTheSameGeometryBaked([Values(-1, 1)] int y)
    {
        using var stage = LitStage(out _);
        var tilted = stage.Renderer.AddTexture(new TextureData(1, 1, new byte[] { 200, 170, 220, 255 }, PixelFormat.Rgba8));
        var bumpy = stage.Renderer.AddMaterial(new PbrMaterial { Roughness = 1, NormalTexture = tilted });
        var (quad, scale) = (Shapes.Quad(), new Vector3(-y, y, 1));
        var entity = stage.Add(Baked(Vector3.One), bumpy);
        var plain = stage.Draw().Center;
        stage.World.Get<Transform>(entity).Scale = scale;
        var mirrored = stage.Draw().Center;

        stage.World.Destroy(entity);
        stage.Add(Baked(scale), bumpy);
        Assert.That(mirrored, stage.Draw().Center.Within(1));
        Assert.That(mirrored.DistanceTo(plain), Is.GreaterThan(10));

        Mesh Baked(Vector3 by) => new MeshBuilder([.. quad.Positions.ToArray().Select(point => point * by)])
            .WithIndices(by.X * by.Y < 0 ? Enumerable.Reverse(quad.Indices.ToArray()).ToArray() : quad.Indices)
            .WithNormals(quad.Normals).WithTexCoords(quad.TexCoords).WithGeneratedTangents().Build();
    }

    [Test]
    public void ADegenerateParentHarmsNoOtherObjectsShadowOrBlending([Values(0, float.NaN)] float scale)
    {
        using var stage = Stage(device);
        var (renderer, world) = (stage.Renderer, stage.World);
        world.Create(Transform.LookingAt(new Vector3(-1, 0, 1), Vector3.Zero), new DirectionalLight
        {
            ShadowDistance = 12,
            ShadowMapSize = 128,
        });
        var (quad, chalk) = (renderer.AddMesh(Shapes.Quad()), renderer.AddMaterial(new PbrMaterial { Roughness = 1 }));
        var veil = renderer.AddMaterial(new UnlitMaterial { Color = new(1, 0, 0, 0.5f), AlphaMode = AlphaMode.Blended });
        stage.Add(Shapes.Quad(4), chalk);
        world.Create(Transform.At(-0.5f, 0, 1), quad, chalk);
        world.Create(Transform.At(-0.5f, 0, 2), quad, veil);
        var alone = stage.Draw();
        Assert.That(alone.Halves().Right, Is.EqualTo(Rgb.Black), "the shadow");

        var parent = world.Create(Transform.At(0, 0.5f, 3));
        foreach (var material in (MaterialHandle[])[chalk, veil])
            world.SetParent(world.Create(Transform.Identity, quad, material), parent);
        var together = stage.Draw();
        Assert.That(together.CountDifferent(alone), Is.Positive);
        world.Get<Transform>(parent).Scale = new Vector3(scale);
        Assert.That(stage.Draw().CountDifferent(alone), Is.Zero);
        world.Get<Transform>(parent).Scale = Vector3.One;
        Assert.That(stage.Draw().CountDifferent(together), Is.Zero);
    }

    [Test]
    public void ADegenerateScaleHarmsNoOtherObject([Values(0, float.NaN, float.PositiveInfinity)] float scale)
    {
        using var stage = LitStage(out var material);
        var mesh = stage.Renderer.AddMesh(Shapes.Sphere());
        stage.World.Create(Left, mesh, material);
        var alone = stage.Draw();
        var other = stage.World.Create(Right, mesh, material);
        Assert.That(stage.Draw().CountDifferent(alone), Is.Positive);
        stage.World.Get<Transform>(other).Scale = new Vector3(scale);
        Assert.That(stage.Draw().CountDifferent(alone), Is.Zero);
    }

    [Test]
    public void AnObjectMovesCleanlyBetweenMaterialTypesAndKeys([Values] bool offScreen, [Values] bool byHandle)
    {
        using var stage = Stage(device);
        var (renderer, material) = (stage.Renderer, stage.Unlit(1, 0, 0));
        var entity = stage.Add(Shapes.Quad(), material, Left);
        stage.Add(Shapes.Quad(), stage.Unlit(0, 0, 1), Right);
        Becomes(new PbrMaterial { BaseColor = Vector4.UnitW, Emissive = Vector3.UnitY }, Rgb.Green);
        Becomes(new UnlitMaterial { Color = new(1, 1, 1, 0.5f), AlphaMode = AlphaMode.Blended }, Rgb.Of(0.5f));
        Becomes(new UnlitMaterial { Color = new(1, 0, 0, 0.5f) }, Rgb.Red);

        void Becomes<T>(T value, Rgb expected) where T : unmanaged, IMaterial
        {
            stage.World.Get<Transform>(entity).Position.Y = offScreen ? 100 : 0;
            stage.Draw();
            if (byHandle)
                stage.World.Set(entity, renderer.AddMaterial(value));
            else
                renderer.UpdateMaterial(material, value);
            stage.Draw();
            stage.World.Get<Transform>(entity).Position.Y = 0;
            var (left, right) = stage.Draw().Halves();
            Assert.That(left, expected.Within(1));
            Assert.That((right, renderer.Resources.Storage.Archetypes.Sum(archetype => archetype.Count)), Is.EqualTo((Rgb.Blue, 2)));
        }
    }

    private Stage LitStage(out MaterialHandle material)
    {
        var stage = Stage(device);
        stage.World.Create(Transform.LookingAt(new Vector3(1, 1, 2), Vector3.Zero), new DirectionalLight { CastsShadows = false });
        material = stage.Renderer.AddMaterial(new PbrMaterial { Roughness = 1 });
        return stage;
    }
}
