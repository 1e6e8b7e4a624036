using System.Runtime.CompilerServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

public class MeshStorageTests
{
    [Test]
    public void TheMegabufferStartsAt32Mebibytes()
    {
        using var stage = new Stage(TestDevices.Quickest);
        Assert.That(stage.Renderer.ResourceStatistics.MegabufferBytes, Is.EqualTo(32 << 20));
    }

    [Test]
    public void GrowthLeavesEarlierMeshesUnchanged(
        [ValueSource(typeof(TestDevices), nameof(TestDevices.All))] TestDevice device, [Values(0, 1)] int framesBetween)
    {
        using var stage = Stage(device, Options with { MegabufferBytes = 1024 });
        stage.Add(Square(Rgb.Red), stage.White(), Left);
        for (var i = 0; i < framesBetween; i++)
            stage.Systems.Draw(stage.Target);
        var uploaded = stage.Renderer.Uploader.UploadedBytes;
        var large = stage.Renderer.AddMesh(Square(Rgb.Blue, 100_000));
        Assert.That(stage.Renderer.Uploader.UploadedBytes - uploaded, Is.EqualTo(stage.Renderer.GetMeshInfo(large).SizeInBytes));

        stage.World.Create(Right, large, stage.White());
        Assert.That((stage.Draw().Halves(), stage.Renderer.ResourceStatistics.MegabufferBytes), Is.EqualTo(((Rgb.Red, Rgb.Blue), 131_072)));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void GrowthInTheMiddleOfAFrameHarmsNeitherItNorTheNext(TestDevice device)
    {
        using var stage = Stage(device, Options with { MegabufferBytes = 1024 });
        var gap = stage.Renderer.AddMesh(Square(Rgb.Green));
        stage.Add(Square(Rgb.Red), stage.White(), Left);
        stage.Renderer.RemoveMesh(gap);
        stage.Draw(3);
        stage.Renderer.Overlays.Add(new Interruption(() => Workers.Run(1, _ => stage.Renderer.AddMesh(Square(Rgb.Blue, 100_000)))));
        for (var frame = 0; frame < 3; frame++)
            Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Black)));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void FragmentationIsMendedByCompactionAndNotByGrowth(TestDevice device)
    {
        using var stage = Stage(device, Options with { MegabufferBytes = 32 << 10 });
        var white = stage.White();
        MeshHandle[] meshes = [.. Enumerable.Range(0, 16).Select(i => stage.Renderer.AddMesh(Square(Rgb.Green, 1800)))];
        for (var i = 0; i < 16; i += 2)
        {
            stage.World.Create(TilePlace(i, 4), meshes[i], white);
            stage.Renderer.RemoveMesh(meshes[i + 1]);
        }
        stage.Draw(3);
        stage.Add(Square(Rgb.Red, 15_000), white, TilePlace(1, 4));
        var (picture, megabuffer) = (stage.Draw(), stage.Renderer.Resources.Megabuffer);
        Assert.That((megabuffer.Compactions, megabuffer.Growths, megabuffer.Buffer.Size), Is.EqualTo((1, 0, 32 << 10)));
        for (var i = 0; i < 16; i++)
            Assert.That(picture.Tile(i, 4), Is.EqualTo(i == 1 ? Rgb.Red : i % 2 == 0 ? Rgb.Green : Rgb.Black));
    }

    [Test]
    public void AFullDeviceAndItsLargestBufferAreDistinctErrorsThatChangeNothing()
    {
        using var stage = Private(null, Options with { MegabufferBytes = 1024 }, device => device.Limits.MaxStorageBufferBytes = 1 << 20);
        stage.Add(Square(Rgb.Red), stage.White(), Left);
        stage.Draw();
        var (before, used) = (stage.Renderer.ResourceStatistics, stage.Device.UsedBytes);

        var (limit, here) =
            (Assert.Throws<LimitExceededException>(() => stage.Renderer.AddMesh(Square(Rgb.Blue, 2 << 20), "whale")), Here());
        Assert.That((limit.Limit, limit.Requested > 2 << 20), Is.EqualTo((1 << 20, true)));
        Assert.That(limit.Message,
            Does.Contain("whale").And.Contain(here).And.Contain($"{limit.Requested:N0}").And.Contain($"{1 << 20:N0}"));

        stage.Device.Memory.InjectFault = () => true;
        var full = Assert.Throws<OutOfDeviceMemoryException>(() => stage.Renderer.AddMesh(Square(Rgb.Blue, 5000), "seal"));
        stage.Device.Memory.InjectFault = null;
        Assert.That(full.Message, Does.Contain("seal").And.Contain($"{8192:N0} bytes"));

        Assert.That((stage.Renderer.ResourceStatistics, stage.Device.UsedBytes), Is.EqualTo((before, used)));
        stage.Add(Square(Rgb.Blue, 1_000_000), stage.White(), Right);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Blue)));
    }

    [Test]
    public void ALookUpDoesNotWaitForUploads()
    {
        using var stage = Stage();
        var (cube, info) = (Shapes.Cube(), default(MeshInfo));
        var mesh = stage.Renderer.AddMesh(cube);
        lock (stage.Renderer.Uploader.Gate)
            Workers.Run(1, _ => info = stage.Renderer.GetMeshInfo(mesh));
        Assert.That((info.VertexCount, info.IndexCount, info.LevelCount, info.Bounds), Is.EqualTo((24, 36, 1, cube.Bounds)));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void APartIsUpdatedInPlaceAndTheBoundsFollow(TestDevice device)
    {
        using var stage = Stage(device);
        var (renderer, square) = (stage.Renderer, Square(Rgb.Red));
        var mesh = renderer.AddMesh(square);
        stage.World.Create(Transform.At(-50, 0, 0), mesh, stage.White());
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Black, Rgb.Black)));

        var (uploaded, used) = (renderer.Uploader.UploadedBytes, renderer.ResourceStatistics.Meshes.Bytes);
        Vector3[] moved = [.. square.Positions.ToArray().Select(point => point + new Vector3(50.5f, 0, 0))];
        renderer.UpdateMesh<Vector3>(mesh, MeshPart.Positions, 0, moved.AsSpan(..1));
        renderer.UpdateMesh<Vector3>(mesh, MeshPart.Positions, 1, moved.AsSpan(1..));
        Assert.That(renderer.Uploader.UploadedBytes - uploaded, Is.EqualTo(4 * 12));
        Assert.That((stage.Draw().Halves(), renderer.ResourceStatistics.Meshes.Bytes), Is.EqualTo(((Rgb.Black, Rgb.Red), used)));

        renderer.UpdateMesh(mesh, MeshPart.Indices, 0, new uint[6]);
        Assert.That(stage.Draw().Pixels, Has.All.EqualTo(Rgb.Black));
    }

    [Test]
    public void ABadUpdateThrowsAtTheCallAndChangesNothing()
    {
        using var stage = Stage();
        var (renderer, mesh) = (stage.Renderer, stage.Renderer.AddMesh(Square(Rgb.Red)));
        stage.World.Create(Left, mesh, stage.White());
        Refused(() => renderer.UpdateMesh(mesh, MeshPart.Indices, 0, [0u, 4u]), "4 vertices");
        Refused(() => renderer.UpdateMesh(mesh, MeshPart.Positions, 0, [Vector3.Zero, Vector3.NaN]), "finite");
        Refused(() => renderer.UpdateMesh(mesh, MeshPart.Positions, 3, new Vector3[2]), "do not fit");
        Refused(() => renderer.UpdateMesh(mesh, MeshPart.Positions, -1, new Vector3[1]), "do not fit");
        Refused(() => renderer.UpdateMesh(mesh, MeshPart.Positions, 0, new Vector4[1]), "Vector3, not Vector4");
        Refused(() => renderer.UpdateMesh(mesh, MeshPart.Custom, 0, new Vector4[1]), "no Custom");
        Refused(() => renderer.UpdateMesh(mesh, MeshPart.Colors, 0, new Vector4[1], level: 1), "level 1");
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Black)));

        static void Refused(Action call, string why) =>
            Assert.That(Assert.Catch<ArgumentException>(() => call()).Message, Does.Contain(why));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AnEmptyMeshCopiesAndDrawsNothingUntilItIsReplaced(TestDevice device)
    {
        using var stage = Stage(device);
        var (empty, uploaded) = (new MeshBuilder([]).Build(), stage.Renderer.Uploader.UploadedBytes);
        MeshHandle[] meshes = [stage.Renderer.AddMesh(empty), stage.Renderer.AddMeshOnDemand(empty)];
        Assert.That(stage.Renderer.Uploader.UploadedBytes, Is.EqualTo(uploaded));
        Array.ForEach(meshes, mesh => stage.World.Create(Left, mesh, stage.White()));
        Assert.That(stage.Draw().Pixels, Has.All.EqualTo(Rgb.Black));

        stage.Renderer.UpdateMesh(meshes[0], Square(Rgb.Red));
        Assert.That(stage.Draw().Halves().Left, Is.EqualTo(Rgb.Red));
        stage.Renderer.UpdateMesh(meshes[0], empty);
        Assert.That((stage.Draw(3).Halves().Left, stage.Renderer.ResourceStatistics.Meshes.Bytes), Is.EqualTo((Rgb.Black, 0)));
    }

    [Test]
    public void NoCopyOfAPinnedMeshIsKept()
    {
        using var stage = Stage();
        var mesh = AddAndForget(stage);
        GC.Collect();
        Assert.That((mesh.IsAlive, stage.Draw().Center), Is.EqualTo((false, Rgb.Red)));

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference AddAndForget(Stage stage)
        {
            var square = Square(Rgb.Red);
            stage.Add(square, stage.White());
            return new WeakReference(square);
        }
    }

    private sealed class Interruption(Action action) : IOverlayRoutine
    {
        public void AddTo(RenderGraph graph, GraphTexture target) => action();
    }
}
