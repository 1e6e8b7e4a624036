using Demos.Stress;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

[NonParallelizable]
public class ChurnTests
{
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void EightThreadsAddAndRemoveWhileFramesRender(TestDevice device)
    {
        const int Threads = 8, Rounds = 60;
        using var stage = Stage(device, Options with { MegabufferBytes = 1024, TextureSlots = 2 });
        var (renderer, frames, hasFailed) = (stage.Renderer, 0, false);
        var steady = stage.Add(Square(Rgb.Red), stage.White(), TilePlace(8, 4));
        var last = new ObjectHandle[Threads];
        stage.Draw();
        Workers.Run(Threads, thread =>
        {
            var random = new Random(Seeds.First + thread);
            for (var round = 0; round < Rounds; round++)
            {
                // Only the mesh and the texture of one round together give green.
                var mesh = renderer.AddMesh(Square(round % 2 == 0 ? new(255, 255, 0) : new(0, 255, 255), random.Next(30_000)));
                var texture = stage.Solid(round % 2 == 0 ? new(0, 255, 255) : new(255, 255, 0), side: 1 + random.Next(12));
                var material = stage.Textured(texture);
                var fresh = new RenderObject(mesh, material) { Transform = TilePlace(thread, 4).ToMatrix() };
                var (old, seen) = (last[thread], Volatile.Read(ref frames));
                last[thread] = renderer.AddObject(fresh);
                if (old != default)
                    renderer.RemoveObject(old);
                renderer.RemoveTexture(texture);
                renderer.RemoveMaterial(material);
                renderer.RemoveMesh(mesh);

                // Some rounds pass within one frame, but not all.
                if (round % 3 == 0)
                    SpinWait.SpinUntil(() => Volatile.Read(ref frames) > seen || Volatile.Read(ref hasFailed));
            }
        }, meanwhile: DrawAndCheck);

        var picture = stage.Draw(3);
        Assert.That(Enumerable.Range(0, Threads).Select(i => picture.Tile(i, 4)), Has.All.EqualTo(Rgb.Green));
        Assert.That(renderer.ResourceStatistics.MegabufferBytes, Is.AtMost(4 << 20), "Over 7 MB went through it.");
        Array.ForEach(last, handle => renderer.RemoveObject(handle));
        stage.World.Destroy(steady);
        stage.Draw(3);
        Assert.That((stage.Alive(), renderer.ResourceStatistics.Meshes.Bytes),
            Is.EqualTo((2, MeshGeometry.SizeOf([new(Square(Rgb.Red), 0)]))));

        void DrawAndCheck()
        {
            try
            {
                stage.Systems.Draw(stage.Target);
                if (Interlocked.Increment(ref frames) % 2 == 0)
                    return;
                var shown = new Picture(32, 32, stage.Target.ReadPixels());
                Assert.That(Enumerable.Range(0, Threads).Select(i => shown.Tile(i, 4)), Has.All.AnyOf(Rgb.Black, Rgb.Green));
                Assert.That(shown.Tile(8, 4), Is.EqualTo(Rgb.Red));
            }
            catch
            {
                // The threads wait for frames, and there will be no more.
                Volatile.Write(ref hasFailed, true);
                throw;
            }
        }
    }

    // Commands are recorded but not run, which leaves every allocation in place and makes 2,000 frames affordable.
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void TheStressDemosChurnLevelsOffWithin200Frames(TestDevice device)
    {
        using var stage = new Stage(device.Options with { Validate = false, CpuOnly = true });
        var scene = AddTown(stage);
        var (early, late) = (PeaksOver(200), PeaksOver(1800));
        Assert.That(late.Device, Is.AtMost(early.Device * 1.1), "Device memory");
        Assert.That(late.Objects, Is.AtMost(early.Objects * 1.1), "Vulkan objects");
        Assert.That(late.Managed - early.Managed, Is.LessThan(256 << 10), "Managed memory; this is under 2 bytes for each object replaced");

        (long Device, int Objects, long Managed) PeaksOver(int frames)
        {
            var (bytes, objects) = (0L, 0);
            for (var frame = 0; frame < frames; frame++)
            {
                scene.Churn(100);
                stage.Systems.Draw(stage.Target);
                bytes = Math.Max(bytes, stage.Device.UsedBytes);
                objects = Math.Max(objects, stage.Device.Queue.LiveCount - stage.Device.ResourceSets.Count);
            }
            return (bytes, objects, GC.GetTotalMemory(forceFullCollection: true));
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void TheStressDemosChurnRunsValidatedAndLeavesThePictureAsItWas(TestDevice device)
    {
        using var stage = new Stage(device);
        var scene = AddTown(stage);
        var before = stage.Draw();
        for (var frame = 0; frame < 20; frame++)
        {
            scene.Churn(100);
            stage.Systems.Draw(stage.Target);
        }
        Assert.That(stage.Draw().CountDifferent(before, levels: 1), Is.AtMost(4));
        Assert.That(stage.Log.Messages, Is.Empty);
    }

    // A driver that compiles a shader again in each frame loses 0.4 MiB or more with it; see engine/branches.glsl.
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void FramesThatAreReallyDrawnLeaveNothingInTheDriver(TestDevice device)
    {
        using var stage = new Stage(device.Options with { Validate = false }, 16, 16);
        stage.Renderer.Sky = new Sky();
        stage.World.Create(Transform.At(0, 0, 4), Camera.Perspective());
        stage.World.Create(Transform.At(0, 0, 2), new SpotLight { CastsShadows = true, ShadowMapSize = 32 });
        var sun = stage.World.Create(Transform.Identity, new DirectionalLight { ShadowMapSize = 32 });
        var cube = stage.Add(Shapes.Cube(), stage.Renderer.AddMaterial(new PbrMaterial()));
        var early = ResidentAfter(20);
        Assert.That(ResidentAfter(200) - early, Is.LessThan(30 << 20));

        long ResidentAfter(int frames)
        {
            for (var frame = 0; frame < frames; frame++)
            {
                stage.World.Get<Transform>(frame % 10 == 0 ? sun : cube).RotateY(0.01f);
                stage.Draw();
            }
            GC.Collect();
            return Environment.WorkingSet;
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void SteadyChangesAllocateNothing(TestDevice device)
    {
        // With no GPU to race, the same staging blocks and command lists come round in every run.
        using var stage = new Stage(device.Options with { CpuOnly = true, Validate = false }, 8, 8, Options);
        var (renderer, texture, texel) = (stage.Renderer, stage.Solid(Rgb.Red, side: 4), Texels(Rgb.Blue));
        var (mesh, material, skeleton) = (renderer.AddMesh(Square(Rgb.Red)), stage.White(), renderer.AddSkeleton([Matrix4x4.Identity]));
        var (kept, passing) = (renderer.AddObject(new(mesh, material)), renderer.AddObject(new(mesh, material)));
        var (passingMaterial, entity) = (stage.White(), stage.World.Create(Left, mesh, material));
        using var ring = renderer.CreateBufferPoolRing("ring");
        stage.AddFrontCamera();
        Play(400);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Play(100);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);

        void Play(int frames)
        {
            for (var frame = 0; frame < frames; frame++)
            {
                renderer.UpdateMaterial(material, new UnlitMaterial
                {
                    Color = new(frame),
                    ColorTexture = texture,
                    DoubleSided = frame % 2 == 0,
                });
                renderer.UpdateSkeleton(skeleton, [Matrix4x4.CreateRotationZ(frame)]);
                renderer.UpdateMesh(mesh, MeshPart.Colors, 1, [Vector4.One]);
                renderer.UpdateTexture(texture, new PixelRect(1, 1, 1, 1), texel);
                renderer.MoveObjects([kept], [Matrix4x4.CreateRotationZ(frame)]);
                renderer.RemoveObject(passing);
                renderer.RemoveMaterial(passingMaterial);
                passing = renderer.AddObject(new(mesh, passingMaterial = stage.White()));
                stage.World.Destroy(entity);
                entity = stage.World.Create(Left, mesh, material);
                ring.Advance();
                ring.Prepare(256).Allocate([frame]);
                stage.Systems.Draw(stage.Target);
            }
        }
    }

    private static TownScene AddTown(Stage stage)
    {
        var town = Town.Generate(500);
        stage.Renderer.Sky = new Sky();
        stage.AddCamera(Transform.LookingAt(town.Overview.From, town.Overview.To), Camera.Perspective());
        stage.World.Create(Transform.LookingAt(Vector3.Zero, Town.SunDirection), new DirectionalLight { ShadowMapSize = 64 });
        return new TownScene(stage.World, stage.Renderer, town, movingPercent: 0);
    }
}
