using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Extending;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

public class OverflowTests
{
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void LightThatOverflowsIsWhiteAndItsGlowDarkensNothing(TestDevice kind)
    {
        using var stage = new Stage(kind, 32, 32);
        var camera = stage.AddFrontCamera();
        stage.Renderer.Sky = Sky.Solid(new(0.2f));
        stage.Renderer.Steps.InsertAfter(FrameStep.Sky, "flash", new Routine((graph, view) =>
            graph.AddRasterPass("flash").DrawsTo(view.Color).Run(commands =>
            {
                commands.SetScissor(new PixelRect(12, 12, 8, 8));
                commands.PushConstants(new Vector4(new Vector3(60_000), 1));
                for (var i = 0; i < 3; i++)
                    commands.Cover(view, Workbench.Flat with { Blend = BlendMode.Additive });
            })));

        foreach (var curve in Enum.GetValues<ToneCurve>())
        {
            stage.World.Set(camera, stage.World.Read<Camera>(camera) with { ToneCurve = curve, Bloom = 0.2f });
            var picture = stage.Draw();
            Assert.That(picture.Center, Rgb.White.Within(6), $"{curve}");
            Assert.That(picture.Pixels.Min(pixel => pixel.G), Is.GreaterThan(80), $"{curve}");
        }
    }
}
