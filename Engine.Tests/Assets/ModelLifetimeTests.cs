using Engine.Assets;
using Engine.Rendering;
using Engine.Tests.Support;
using static Engine.Tests.Assets.TestGltf;

namespace Engine.Tests.Assets;

public sealed class ModelLifetimeTests
{
    private static readonly Rgb[] Corners = [Rgb.Red, Rgb.Green, Rgb.Blue, Rgb.White];

    private Stage _stage;

    private static TestGltf Textured => new TestGltf().Texture($"{Pbr}/baseColorTexture", TestImages.Corners);

    /// <summary>Meshes, materials, textures and objects, once removals have taken effect.</summary>
    private (int, int, int, int) Counts
    {
        get
        {
            _stage.Draw(frames: 2);
            var held = _stage.Renderer.ResourceStatistics;
            return (held.Meshes.Count, held.Materials.Count, held.Textures.Count, held.Objects.Count);
        }
    }

    [SetUp]
    public void CreateStage()
    {
        _stage = new Stage(TestDevices.Quickest, 16, 16);
        _stage.AddFrontCamera();
    }

    [TearDown]
    public void DisposeStage() => _stage.Dispose();

    [Test]
    public void OneCallLoadsAndDestroyingTheRootLeavesNothing()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["square.glb"], Textured.Glb());
        var square = _stage.World.LoadModel(_stage.Renderer, folder["square.glb"]);
        Assert.That(Quarters(_stage.Draw(frames: 4)), Is.EqualTo(Corners));

        _stage.World.Destroy(square.Root);
        Assert.That((Counts, _stage.World.Count), Is.EqualTo(((0, 0, 0, 0), 1)));
        Assert.That(_stage.Log.Messages, Is.Empty);
    }

    [Test]
    public void ALoadedMaterialCanBeSwappedBackAndTintedUntilAnAncestorIsDestroyed()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["square.glb"], Textured.Glb());
        var (world, renderer) = (_stage.World, _stage.Renderer);
        var (level, square, blue) = (world.Create(), world.LoadModel(renderer, folder["square.glb"]), _stage.Unlit(0, 0, 1));
        var (node, own) = (square.GetNode("square"), world.Read<MaterialHandle>(square.GetNode("square")));
        world.SetParent(square.Root, level);
        world.Set(node, blue);
        Assert.That(Quarters(_stage.Draw(frames: 4)), Is.All.EqualTo(Rgb.Blue));

        world.Set(node, own);
        renderer.UpdateMaterial(own, renderer.GetMaterial<UnlitMaterial>(own) with { Color = new(1, 0, 0, 1) });
        Assert.That(Quarters(_stage.Draw()), Is.EqualTo([Rgb.Red, Rgb.Black, Rgb.Black, Rgb.Red]));
        Assert.That(() => renderer.GetMaterial<PbrMaterial>(own),
            Throws.ArgumentException.With.Message.Contains("is of type UnlitMaterial"));

        renderer.RemoveMaterial(blue);
        renderer.RemoveMesh(world.Read<MeshHandle>(node));
        world.Destroy(level);
        Assert.That((Counts, _stage.Log.Messages.Length), Is.EqualTo(((0, 0, 0, 0), 0)));
        Assert.That(() => renderer.GetMaterial<UnlitMaterial>(own), Throws.ArgumentException.With.Message.Contains("the end of its model"));
    }

    [Test]
    public void CopiesShareResourcesAndOutliveTheModel()
    {
        var model = Textured.Load(_stage);
        var copies = Enumerable.Range(0, 50).Select(_ => model.Spawn(_stage.World)).ToList();
        model.Dispose();
        model.Dispose();

        Assert.That(Counts, Is.EqualTo((1, 1, 1, 50)));
        Assert.That(() => model.Spawn(_stage.World), Throws.TypeOf<ObjectDisposedException>());
        copies.ForEach(copy => _stage.World.Destroy(copy.Root));
        Assert.That(Counts, Is.EqualTo((0, 0, 0, 0)));
    }

    [Test]
    public void AModelMayBeDisposedAfterItsRenderer()
    {
        Model model;
        using (var other = new Stage(TestDevices.Quickest))
            model = Textured.Load(other);
        Assert.That(model.Dispose, Throws.Nothing);
    }

    [Test]
    public void FramesGoOnWhileAModelLoadsInTheBackground()
    {
        using var hasDrawn = new ManualResetEventSlim();
        var shares = new List<float>();
        var loading = Model.LoadAsync(_stage.Renderer, new MemoryStream(Textured.Glb()), "test.glb", progress: new Listener(share =>
        {
            hasDrawn.Wait();
            shares.Add(share);
        }));
        var meanwhile = _stage.Draw().Center;
        hasDrawn.Set();
        using var model = loading.Result;
        model.Spawn(_stage.World);

        Assert.That(meanwhile, Is.EqualTo(Rgb.Black));
        Assert.That(shares, Is.Ordered.And.Unique.And.Count.EqualTo(3).And.ItemAt(2).EqualTo(1));
        Assert.That(Quarters(_stage.Draw()), Is.EqualTo(Corners));
    }

    [Test]
    public void ACancelledLoadLeavesNothing([Values(0.3f, 0.6f)] float cancelledAt)
    {
        using var cancellation = new CancellationTokenSource();
        var progress = new Listener(share =>
        {
            if (share >= cancelledAt)
                cancellation.Cancel();
        });
        Assert.That(
            () => Model.LoadAsync(_stage.Renderer, new MemoryStream(Textured.Glb()), "test.glb", null, progress, cancellation.Token),
            Throws.InstanceOf<OperationCanceledException>());
        Assert.That(Counts, Is.EqualTo((0, 0, 0, 0)));
    }

    [Test]
    public void AStreamThatCannotSeekLoads()
    {
        var packed = new MemoryStream();
        using (var writer = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionMode.Compress))
            writer.Write(Textured.Glb());
        using var reader = new System.IO.Compression.GZipStream(
            new MemoryStream(packed.ToArray()), System.IO.Compression.CompressionMode.Decompress);
        using var model = Model.Load(_stage.Renderer, reader, "packed.glb");
        model.Spawn(_stage.World);
        Assert.That(Quarters(_stage.Draw()), Is.EqualTo(Corners));
    }

    [Test]
    public void LevelsOfDetailAreGeneratedOnlyWhenAskedFor([Values] bool isAsked)
    {
        var (gltf, sphere) = (new TestGltf().Set($"{Primitive}/attributes", "{}"), Shapes.Sphere());
        var positions = gltf.Accessor(
            "VEC3", Float, System.Runtime.InteropServices.MemoryMarshal.Cast<Vector3, float>(sphere.Positions).ToArray());
        gltf.Attribute("POSITION", positions).Attribute("NORMAL", positions)
            .Set($"{Primitive}/indices", gltf.Accessor("SCALAR", UnsignedInt, sphere.Indices.ToArray()));
        using var model = gltf.Load(_stage, new ModelOptions { GeneratesLevels = isAsked });
        var mesh = _stage.World.Read<MeshHandle>(model.Spawn(_stage.World).GetNode("square"));
        Assert.That(_stage.Renderer.GetMeshInfo(mesh).LevelCount > 1, Is.EqualTo(isAsked));
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it is called on the spot.</summary>
    private sealed class Listener(Action<float> listen) : IProgress<float>
    {
        public void Report(float value) => listen(value);
    }
}
