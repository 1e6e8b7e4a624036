using System.Runtime.InteropServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

public class MoveTests
{
    [Test]
    public void RunsAndScatteredObjectsMoveAlikeAndAStaleHandleStopsThem()
    {
        using var stage = new Stage(TestDevices.Quickest);
        var (renderer, random) = (stage.Renderer, new Random(4));
        var description = new RenderObject(renderer.AddMesh(Shapes.Cube()), stage.Unlit(1, 1, 1));
        var handles = Enumerable.Range(0, 700).Select(_ => renderer.AddObject(description)).ToList();
        for (var round = 0; round < 6; round++)
        {
            Transform[] places = [.. handles.Select(_ => Props.Sized(new(random.Next(100), round, 0), random.Next(90) == 0 ? -1 : 1, 2))];
            var frame = renderer.BeginFrame();
            frame.MoveObjects([.. handles], places);
            frame.Draw(stage.Target);

            var storage = renderer.Resources.Storage;
            var twin = MemoryMarshal.Cast<byte, CullingInput>(Readback.Read(storage.Inputs.Buffer)).ToArray();
            Assert.That(
                handles.Select(handle => twin[storage.SlotOf(handle.Id.Index)])
                    .Select(input => (input.Transform, input.Batch >= CullingInput.MirroredBit)),
                Is.EqualTo(places.Select(place => (Affine.From(place.ToMatrix()), place.Scale.X < 0))));

            // In the middle of what is still mostly one run.
            var gone = handles[random.Next(100, 600)];
            renderer.RemoveObject(gone);
            Assert.That(() => renderer.BeginFrame().MoveObjects([.. handles], places),
                Throws.ArgumentException.With.Message.Contains("was removed"));
            handles.Remove(gone);
        }
    }

    [Test]
    public void ParallelExtractionGivesTheGpuWhatSerialExtractionDoes()
    {
        Assert.That(Play(inParallel: true).AsSpan().SequenceEqual(Play(inParallel: false)));

        static byte[] Play(bool inParallel)
        {
            using var stage = new Stage(TestDevices.Quickest);
            var (world, random) = (stage.World, new Random(6));
            stage.Systems.ExtractsInParallel = inParallel;
            var (mesh, material, parent) = (stage.Renderer.AddMesh(Shapes.Cube()), stage.Unlit(1, 1, 1), world.Create(Transform.Identity));
            var entities = Enumerable.Range(0, 6000).Select(i => world.Create(Transform.At(i, 0, 0), mesh, material)).ToList();
            entities.Take(1200).ToList().ForEach(child => world.SetParent(child, parent));
            world.Set(entities[3000], default(MeshHandle));
            var uploaded = new List<byte>();
            for (var frame = 0; frame < 5; frame++)
            {
                world.Query(new QueryDescription().WithAll<Transform>(), (ref Transform transform) => transform.Position.Y += frame + 1);

                // A chunk with a change of handedness, or with an entity that was skipped, falls back to one thread.
                world.Get<Transform>(entities[random.Next(entities.Count)]).Scale.X *= -1;
                world.Destroy(entities[^1]);
                entities.RemoveAt(entities.Count - 1);
                stage.Draw();
                uploaded.AddRange(Readback.Read(stage.Renderer.Resources.Storage.Inputs.Buffer.Slice(0, entities.Count * 64 - 64)));
            }

            return [.. uploaded];
        }
    }
}
