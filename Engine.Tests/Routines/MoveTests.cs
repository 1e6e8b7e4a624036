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
                handles.Select(handle => twin[storage.SlotOf(handle.Id.Index)]).Select(input => (input.Transform, input.Batch >= CullingInput.MirroredBit)),
                Is.EqualTo(places.Select(place => (Affine.From(place.ToMatrix()), place.Scale.X < 0))));

            // In the middle of what is still mostly one run.
            var gone = handles[random.Next(100, 600)];
            renderer.RemoveObject(gone);
            Assert.That(() => renderer.BeginFrame().MoveObjects([.. handles], places), Throws.ArgumentException.With.Message.Contains("was removed"));
            handles.Remove(gone);
        }
    }
}
