using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using Vortice.Vulkan;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

public class FaultTests
{
    [Test]
    public void RunningOutOfMemoryAtEachAllocationInTurnLeaksNothingAndTheNextFrameIsRight()
    {
        var (device, log) = TestDevices.Borrow(TestDevices.Quickest);
        using var target = new OffscreenTarget(device, 16, 16);
        device.WaitIdle();
        var (idleBytes, clean) = (device.UsedBytes, new FaultyRun(target, faultAt: -1));
        var expected = clean.Play();
        Assert.That((clean.Allocations > 20, expected.Select(Convert.ToHexString).Distinct().Count()), Is.EqualTo((true, 3)));

        for (var faultAt = 0; faultAt < clean.Allocations; faultAt++)
        {
            var run = new FaultyRun(target, faultAt);
            Assert.That(run.Play(), Is.EqualTo(expected), $"Allocation {faultAt}");
            Assert.That((run.Held, device.UsedBytes), Is.EqualTo((clean.Held, idleBytes)), $"Allocation {faultAt}");
        }
        Assert.That(device.ValidationErrorCount, Is.Zero, device.FirstValidationError);
        TestDevices.Return(TestDevices.Quickest, device, log);
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ASubmissionThatFailsLosesNoUpload(TestDevice kind)
    {
        using var stage = Private(kind, Options with { MegabufferBytes = 256 });
        stage.Add(Square(Rgb.Red), stage.White(), Left);
        stage.Draw();
        stage.Add(Square(Rgb.White, 1000), stage.Textured(stage.Solid(Rgb.Green, side: 6)), Right);
        stage.Device.Queue.InjectFault = VkResult.ErrorOutOfDeviceMemory;
        Assert.Catch<GraphicsException>(() => stage.Draw());
        Assert.Catch<GraphicsException>(() => stage.Draw());
        stage.Device.Queue.InjectFault = null;
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Green)));
    }

    [Test]
    public void ALostDeviceGivesEveryThreadOneClearExceptionAndDisposesCleanly([Values] bool whileLoading)
    {
        var stage = Private();
        stage.Add(Square(Rgb.Red), stage.Textured(stage.Solid(Rgb.White)));
        stage.Systems.Draw(stage.Target);
        stage.Device.Queue.InjectFault = VkResult.ErrorDeviceLost;

        // More than the staging budget, so that each loader has to submit.
        var (mesh, image) = (Square(Rgb.Blue, 100_000), Image(Rgb.Blue, 200));
        if (whileLoading)
        {
            Workers.Run(4, thread => Assert.Throws<DeviceLostException>(() =>
                _ = thread % 2 == 0 ? stage.Renderer.AddMesh(mesh).Id : stage.Renderer.AddTexture(image).Id));
        }
        var error = Assert.Throws<DeviceLostException>(() => stage.Systems.Draw(stage.Target));
        Assert.That(error.Message, Does.Contain("create a new one"));

        stage.Device.Queue.InjectFault = null;
        Assert.Throws<DeviceLostException>(() => stage.Renderer.BeginFrame());
        stage.Dispose();
        Assert.That((stage.Device.UsedBytes, stage.Log.Messages.Length), Is.EqualTo((0, 0)));
    }

    /// <summary>A short game that makes every kind of allocation. One of them fails, and the game just repeats that call.</summary>
    private sealed class FaultyRun(OffscreenTarget target, int faultAt)
    {
        private readonly GraphicsDevice _device = target.Device;

        public int Allocations { get; private set; }

        /// <summary>What the renderer held at the end.</summary>
        public (int Alive, long MeshBytes, long TextureBytes) Held { get; private set; }

        public List<byte[]> Play()
        {
            _device.Memory.InjectFault = () => Allocations++ == faultAt;
            using var renderer = Retry(() => new Renderer(_device, Options with { MegabufferBytes = 64, TextureSlots = 1 }));
            var world = new World();
            using var systems = new RenderSystems(world, renderer);
            var (cube, quad) = (Shapes.Cube(), Shapes.Quad());
            var texture = Retry(() => renderer.AddTexture(Image(Rgb.Green, side: 6)));
            var lit = renderer.AddMaterial(new PbrMaterial { BaseColorTexture = texture });
            world.Create(Transform.At(0, 0, 3), Support.Stage.Plain(Camera.Orthographic(2, far: 5)));
            world.Create(Transform.LookingAt(Vector3.One, Vector3.Zero), new DirectionalLight { ShadowDistance = 5, ShadowMapSize = 16 });
            world.Create(Left, Retry(() => renderer.AddMesh(cube)), lit);
            List<byte[]> pictures = [Draw()];

            var skinned = new MeshBuilder(quad.Positions).WithIndices(quad.Indices)
                .WithJoints(new JointIndices[4]).WithWeights([.. Enumerable.Repeat(Vector4.UnitX, 4)]).Build();
            var glass = renderer.AddMaterial(new UnlitMaterial { Color = new(1, 1, 1, 0.5f), AlphaMode = AlphaMode.Blended });
            world.Create(Transform.Identity, Retry(() => renderer.AddMesh(skinned)), glass,
                renderer.AddSkeleton([TilePlace(1, 2).ToMatrix()]));
            world.CreateMany(new Entity[70], TilePlace(15, 4), Retry(() => renderer.AddMesh(Square(Rgb.White, 20_000))), lit);
            renderer.Sky = new Sky { Cube = Retry(() => renderer.AddCubeTexture(new TextureData(2, 2, Texels(Rgb.Blue, 24)))) };
            Retry(() =>
            {
                renderer.UpdateTexture(texture, Image(Rgb.Red, side: 128));
                return texture;
            });
            pictures.Add(Draw());

            var detailed = Square(Rgb.Green, 50_000).WithLevels(new MeshLevel(Square(Rgb.Red), 1));
            world.Create(Right, Retry(() => renderer.AddMeshOnDemand(detailed)), renderer.AddMaterial(new UnlitMaterial()));
            Draw();
            Draw();
            pictures.Add(Draw());

            var all = renderer.ResourceStatistics;
            Held = (all.Meshes.Count + all.Textures.Count + all.CubeTextures.Count + all.Objects.Count,
                all.Meshes.Bytes, all.Textures.Bytes);
            _device.Memory.InjectFault = null;
            return pictures;

            // A frame that meets the fault either throws or draws without something; the one after it must be right.
            byte[] Draw()
            {
                var before = Allocations;
                var threw = Attempt(() => systems.Draw(target));
                if (threw || (before <= faultAt && faultAt < Allocations))
                    systems.Draw(target);
                return Retry(target.ReadPixels);
            }
        }

        private static bool Attempt(Action call)
        {
            try
            {
                call();
                return false;
            }
            catch (OutOfDeviceMemoryException)
            {
                return true;
            }
        }

        private static T Retry<T>(Func<T> call)
        {
            var result = default(T);
            return Attempt(() => result = call()) ? call() : result;
        }
    }
}
