using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

public class LifetimeTests
{
    private static readonly Kind[] Kinds =
    [
        Kind.Of("Mesh", renderer => renderer.AddMesh(Shapes.Quad()), (renderer, handle) => renderer.RemoveMesh(handle),
            (renderer, handle) => renderer.UpdateMesh(handle, Shapes.Cube())),
        Kind.Of("Texture", renderer => renderer.AddTexture(Image(Rgb.Red)), (renderer, handle) => renderer.RemoveTexture(handle),
            (renderer, handle) => renderer.UpdateTexture(handle, Image(Rgb.Blue))),
        Kind.Of("Cube texture", renderer => renderer.AddCubeTexture(Cube), (renderer, handle) => renderer.RemoveCubeTexture(handle),
            (renderer, handle) => renderer.UpdateCubeTexture(handle, Cube)),
        Kind.Of("Material", renderer => renderer.AddMaterial(new UnlitMaterial()), (renderer, handle) => renderer.RemoveMaterial(handle),
            (renderer, handle) => renderer.UpdateMaterial(handle, new UnlitMaterial())),
        Kind.Of("Skeleton", renderer => renderer.AddSkeleton([Matrix4x4.Identity]), (renderer, handle) => renderer.RemoveSkeleton(handle),
            (renderer, handle) => renderer.UpdateSkeleton(handle, [Matrix4x4.Identity])),
        Kind.Of("Object", renderer => renderer.AddObject(Thing(renderer)), (renderer, handle) => renderer.RemoveObject(handle),
            (renderer, handle) => renderer.UpdateObject(handle, Thing(renderer))),
    ];

    private static TextureData Cube => new(1, 1, Texels(Rgb.Red, 6));

    [TestCaseSource(nameof(Kinds))]
    public void ABadHandleThrowsAtTheCallAndHarmsNoOther(Kind kind)
    {
        using var stage = Stage();
        using var other = new Renderer(stage.Device, Options);
        var (renderer, stale, foreign) = (stage.Renderer, kind.Add(stage.Renderer), kind.Add(other));
        Refused(foreign, "another renderer");
        Refused(kind.Default, "default value");
        kind.Remove(renderer, stale);
        Refused(stale, "was removed at LifetimeTests.cs:");

        stage.Draw(3);
        var successor = kind.Add(renderer);
        Assert.That(successor.ToString(), Is.EqualTo(stale.ToString()), "It takes the freed index.");
        Refused(stale, "was removed at LifetimeTests.cs:");
        kind.Update(renderer, successor);
        stage.Draw();

        void Refused(object handle, string why)
        {
            foreach (var call in new[] { kind.Update, kind.Remove })
            {
                var message = Assert.Throws<ArgumentException>(() => call(renderer, handle)).Message;
                Assert.That(message, Does.StartWith(kind.Name).And.Contain(why).And.Contain("used at LifetimeTests.cs:"));
            }
        }
    }

    [TestCaseSource(nameof(Kinds))]
    public void AnIndexIsNotReusedWhileAFrameThatUsedItMayBeInFlight(Kind kind)
    {
        using var stage = Stage();
        var old = kind.Add(stage.Renderer);
        stage.Systems.Draw(stage.Target);
        kind.Remove(stage.Renderer, old);
        for (var frame = 0; frame < FrameClock.FramesInFlight; frame++)
        {
            Assert.That(kind.Add(stage.Renderer).ToString(), Is.Not.EqualTo(old.ToString()));
            stage.Systems.Draw(stage.Target);
        }
    }

    [TestCaseSource(nameof(Kinds))]
    public void DisposingFreesEverythingListsLeaksAndEndsAllUse(Kind kind)
    {
        using var stage = Stage();
        stage.Renderer.WaitIdle();
        var before = stage.Device.UsedBytes;
        var renderer = new Renderer(stage.Device, Options with { ReportsLeaks = true });
        kind.Remove(renderer, kind.Add(renderer));
        var drawn = kind.Add(renderer);
        var frame = renderer.BeginFrame();
        frame.AddCamera(Camera.Perspective(), Matrix4x4.Identity);
        frame.Draw(stage.Target);
        kind.Update(renderer, kind.Add(renderer));
        renderer.Dispose();

        Assert.That(stage.Device.UsedBytes, Is.EqualTo(before));
        Assert.That(stage.Log.Messages, Has.Exactly(2).Matches($@"^{kind.Name} \d, added at LifetimeTests.cs:\d+, was never removed"));
        Assert.Throws<ObjectDisposedException>(() => kind.Add(renderer));
        Assert.Throws<ObjectDisposedException>(() => kind.Update(renderer, drawn));
        Assert.Throws<ObjectDisposedException>(() => kind.Remove(renderer, drawn));
        Assert.Throws<ObjectDisposedException>(() => renderer.BeginFrame());
    }

    [Test]
    public void AnErrorNamesTheResourceBothLinesAndTheWayOut()
    {
        using var stage = Stage();
        var (mesh, material) = (stage.Renderer.AddMesh(Shapes.Quad(), "crate"), stage.White());
        var (remove, removedAt) = (new Action(() => stage.Renderer.RemoveMesh(mesh)), Here());
        remove();
        var (error, usedAt) = (Assert.Throws<ArgumentException>(() => stage.Renderer.AddObject(new(mesh, material))), Here());
        Assert.That(error.Message, Does.StartWith(
            $"Mesh 0 (\"crate\") was removed at {removedAt} and used at {usedAt}. Keep it until its last use, or add it again."));

        var texture = stage.Solid(Rgb.Red);
        stage.Renderer.RemoveTexture(texture);
        Assert.That(() => stage.Textured(texture),
            Throws.ArgumentException.With.Message.StartsWith("UnlitMaterial.ColorTexture: Texture 1"));
    }

    [Test]
    public void AStaleHandleInAComponentIsReportedOnceWithItsEntityAndSkipped()
    {
        using var stage = Stage();
        var (stale, red) = (stage.Renderer.AddMesh(Shapes.Quad(), "crate"), stage.Unlit(1, 0, 0));
        stage.Renderer.RemoveMesh(stale);
        stage.Draw(4);
        stage.Add(Shapes.Quad(), red, Right);
        var entity = stage.World.Create(Left, stale, red);
        Assert.That(stage.Draw(3).Halves(), Is.EqualTo((Rgb.Black, Rgb.Red)));
        Assert.That(stage.Log.Messages.Single(),
            Does.Contain(entity.ToString()).And.Contain("(\"crate\") was removed at LifetimeTests.cs:"));

        stage.World.Set(entity, stage.Renderer.AddMesh(Shapes.Quad()));
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Red)));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AnEntityKeepsAllThatWasRemovedRightAfterItWasCreated(TestDevice device)
    {
        using var stage = Stage(device);
        var (renderer, quad) = (stage.Renderer, Shapes.Quad());
        var mesh = renderer.AddMesh(new MeshBuilder(quad.Positions).WithIndices(quad.Indices)
            .WithJoints(new JointIndices[4]).WithWeights([.. Enumerable.Repeat(Vector4.UnitX, 4)]).Build());
        var (texture, skeleton) = (stage.Solid(Rgb.Green), renderer.AddSkeleton([Right.ToMatrix()]));
        var material = stage.Textured(texture);
        var entity = stage.World.Create(Transform.At(0.2f, 0, 0), mesh, material, skeleton);
        renderer.RemoveTexture(texture);
        renderer.RemoveMaterial(material);
        renderer.RemoveMesh(mesh);
        renderer.RemoveSkeleton(skeleton);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Black, Rgb.Green)));

        // It goes on holding them through other changes.
        stage.Draw(3);
        stage.World.Add(entity, Layers.Only(3));
        stage.World.Get<Transform>(entity).Position.X = -1.2f;
        Assert.That((stage.Draw().Halves(), stage.Alive()), Is.EqualTo(((Rgb.Green, Rgb.Black), 5)));

        stage.World.Destroy(entity);
        stage.Draw(3);
        Assert.That((stage.Alive(), renderer.ResourceStatistics.Meshes.Bytes, renderer.ResourceStatistics.Textures.Bytes),
            Is.EqualTo((0, 0, 0)));
        Assert.That(stage.Log.Messages, Is.Empty);
    }

    [Test]
    public void MemoryIsNotReusedUntilTheFramesThatUsedItAreDone()
    {
        // A device that skips submission finishes a frame only when it is waited for.
        using var stage = new Stage(TestDevices.Quickest.Options with { CpuOnly = true }, 8, 8, Options);
        var (renderer, queue) = (stage.Renderer, stage.Device.Queue);
        var (mesh, texture) = (renderer.AddMesh(Shapes.Quad()), stage.Solid(Rgb.Red, 256));
        for (var frame = 0; frame < 4; frame++)
            stage.Systems.Draw(stage.Target);
        var (lastUse, used) = (queue.Submitted, stage.Device.UsedBytes);
        renderer.RemoveMesh(mesh);
        renderer.RemoveTexture(texture);
        for (var frame = 0; frame < 4; frame++)
        {
            stage.Systems.Draw(stage.Target);
            var isHeld = renderer.Resources.Megabuffer.Used > 0 && stage.Device.UsedBytes >= used;
            Assert.That(isHeld || queue.Completed >= lastUse, $"Frame {frame}");
        }
        Assert.That((renderer.Resources.Megabuffer.Used, stage.Device.UsedBytes < used), Is.EqualTo((0, true)));
    }

    [Test]
    public void StatisticsGiveCountsAndBytesByKind()
    {
        using var stage = Stage();
        foreach (var (index, kind) in Kinds.Index())
        {
            for (var i = 0; i <= index; i++)
                kind.Add(stage.Renderer);
        }
        stage.Draw();
        var all = stage.Renderer.ResourceStatistics;
        ResourceUsage[] kinds = [all.Meshes, all.Textures, all.CubeTextures, all.Materials, all.Skeletons, all.Objects];
        Assert.That(string.Join(' ', kinds.Select(kind => kind.Count)), Is.EqualTo("7 2 3 10 5 6"),
            "Each object brought a mesh and a material.");
        var quadBytes = stage.Renderer.GetMeshInfo(stage.Renderer.AddMesh(Shapes.Quad())).SizeInBytes;
        Assert.That((all.Meshes.Bytes, all.TotalMeshBytes, all.PeakResidentMeshBytes),
            Is.EqualTo((7 * quadBytes, 7 * quadBytes, 7 * quadBytes)));
        Assert.That(all.Textures.Bytes >= 2 * 4 && all.CubeTextures.Bytes >= 3 * 24 && all.Materials.Bytes > 0 && all.Objects.Bytes > 0);
    }

    private static RenderObject Thing(Renderer renderer) => new(renderer.AddMesh(Shapes.Quad()), renderer.AddMaterial(new UnlitMaterial()));

    public sealed record Kind(
        string Name, object Default, Func<Renderer, object> Add, Action<Renderer, object> Remove, Action<Renderer, object> Update)
    {
        public static Kind Of<T>(string name, Func<Renderer, T> add, Action<Renderer, T> remove, Action<Renderer, T> update) => new(
            name, default(T), renderer => add(renderer),
            (renderer, handle) => remove(renderer, (T)handle), (renderer, handle) => update(renderer, (T)handle));

        public override string ToString() => Name;
    }
}
