using Demos.Crowd;
using Engine.Hosting;
using Engine.Tests.Support;

namespace Engine.Tests.Demos;

public class CrowdTests
{
    [Test]
    public void TheCrowdMovesAndLooksTheSameOnEveryDevice()
    {
        using var folder = new ScratchFolder();
        Picture[] pictures = [.. TestDevices.All.Select(device => Draw(device, frames: 1))];
        var later = Draw(TestDevices.Quickest, frames: 5);

        Assert.That(pictures[0].MeanDifference(pictures[^1]), Is.LessThan(1.5));
        Assert.That(later.CountDifferent(pictures[^1], levels: 30), Is.GreaterThan(50));

        Picture Draw(TestDevice device, int frames)
        {
            var path = folder["crowd.png"];
            string[] options = ["--headless", "--figures", "30", "--size", "160x90", "--frames", $"{frames}", "--screenshot", path];
            Assert.That(CrowdDemo.Command().Run([.. device.Arguments, .. options]), Is.Zero);
            return Picture.Load(path);
        }
    }

    [Test]
    public void FramesWithFadesAllocateNothing()
    {
        using var stage = new Stage(TestDevices.Quickest.Options with { Validate = false, CpuOnly = true });
        stage.AddCamera(Transform.At(0, 2, 20), Rendering.Camera.Perspective());
        var festival = new Festival(stage.World, stage.Renderer, figureCount: 200);
        var allocated = new long[200];
        for (var frame = 0; frame < allocated.Length; frame++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            festival.Update(new GameTime(1 / 60f, stage.Renderer.Time = frame / 60.0, frame));
            stage.Systems.Draw(stage.Target);
            allocated[frame] = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That(allocated[10..], Is.All.Zero);
    }
}
