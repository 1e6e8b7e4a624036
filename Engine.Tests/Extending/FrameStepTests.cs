using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Extending;

public class FrameStepTests
{
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AnInsertedRoutineDrawsAndCanBeRemoved(TestDevice kind)
    {
        using var stage = RedSquareOnWhite(kind);
        var renderer = stage.Renderer;
        renderer.Steps.InsertBefore(FrameStep.ToneMapping, "vignette", new Vignette(strength: 0.5f));
        var picture = stage.Draw();
        Assert.That(picture.Center, Is.EqualTo(Rgb.Red));
        Assert.That(picture[0, 0], Rgb.Of(0.5f).Within(1));
        renderer.Steps.Remove("vignette");
        Assert.That(stage.Draw()[0, 0], Is.EqualTo(Rgb.White));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AFilterReplacesThePicture(TestDevice kind)
    {
        using var stage = RedSquareOnWhite(kind);
        stage.Renderer.Steps.InsertBefore(FrameStep.ToneMapping, "grey", new Greyscale());
        Assert.That(stage.Draw().Center, Rgb.Of(0.2126f).Within(1));
    }

    [Test]
    public void AnUndeclaredTextureIsNamedThoughItsMemoryHasGoneToAnother()
    {
        using var stage = RedSquareOnWhite(TestDevices.Quickest);
        stage.Renderer.Steps.InsertBefore(FrameStep.ToneMapping, "forgetful", new Routine((graph, view) =>
        {
            var source = view.Color;
            graph.AddRasterPass("keep").DrawsTo(source).KeepAlive();
            graph.AddRasterPass("mine").DrawsTo(view.Color = graph.CreateTexture("grey", source.Description))
                .Run(commands => commands.Cover(view, Workbench.Show, source));
        }));
        Assert.That(() => stage.Draw(),
            Throws.InvalidOperationException.With.Message.Contains("\"mine\" uses \"color\" without declaring"));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AReplacedStepDrawsInItsPlace(TestDevice kind)
    {
        using var stage = RedSquareOnWhite(kind);
        stage.Renderer.Steps.Replace(FrameStep.Sky, new Routine((graph, view) =>
            graph.AddRasterPass("blue sky").DrawsTo(view.Color).DrawsTo(view.Depth).Run(commands =>
            {
                commands.PushConstants(new Vector4(0, 0, 1, 1));
                commands.Cover(view, Workbench.Flat with { Depth = Rendering.Gpu.DepthMode.Test });
            })));
        Assert.That(stage.Draw() is var picture ? (picture.Center, picture[0, 0]) : default, Is.EqualTo((Rgb.Red, Rgb.Blue)));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AFrameOfPublicPartsWithADepthPassDrawsAsTheDefaultOne(TestDevice kind)
    {
        using var stage = RedSquareOnWhite(kind);
        var renderer = stage.Renderer;
        stage.Add(Shapes.Cube(0.4f), renderer.AddMaterial(new PbrMaterial()), Transform.At(0.4f, 0.4f, 1));
        stage.Add(Shapes.Quad(1.6f), renderer.AddMaterial(new PbrMaterial()), Transform.At(0, 0, -0.1f));
        stage.World.Create(Transform.LookingAt(new(1, 0, 1), Vector3.Zero), new DirectionalLight
        {
            ShadowMapSize = 128,
            ShadowDistance = 12,
        });
        var usual = stage.Draw();

        renderer.Steps.Clear();
        renderer.Steps.Add("culling", new CullingRoutine());
        renderer.Steps.Add("shadows", new ShadowRoutine());
        renderer.Steps.Add("lights", new LightRoutine());
        renderer.Steps.Add("depth", new DepthRoutine());
        renderer.Steps.Add("opaque", new OpaqueRoutine());
        renderer.Steps.Add("sky", new SkyRoutine());
        renderer.Steps.Add("resolve", new ResolveRoutine());
        renderer.Steps.Add("tone mapping", new ToneMappingRoutine());

        Assert.That(stage.Draw().CountDifferent(usual), Is.Zero);
        Assert.That(usual[11, 19], Is.EqualTo(Rgb.Black), "the cube's shadow");
        Assert.That(renderer.PassTimes.Select(time => time.Name), Does.Contain("depth"));
    }

    [Test]
    public void MistakesInTheListOfStepsSayTheWayOut()
    {
        using var stage = RedSquareOnWhite(TestDevices.Quickest);
        var (steps, routine) = (stage.Renderer.Steps, new Vignette(1));
        Assert.That(() => steps.InsertAfter("skies", "mine", routine),
            Throws.ArgumentException.With.Message.Match("no step \"skies\".*opaque"));
        Assert.That(() => steps.Add(FrameStep.Sky, routine), Throws.ArgumentException.With.Message.Contains("use Replace"));
        steps.InsertBefore(FrameStep.Culling, "early", new OpaqueRoutine());
        Assert.That(() => stage.Draw(), Throws.InvalidOperationException.With.Message.Contains("Put a CullingRoutine before"));
        steps.Remove("early");
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Red));
    }

    [Test]
    public void AUsersRoutineAllocatesNothingInASteadyFrame([Values] bool inParallel)
    {
        using var stage = RedSquareOnWhite(TestDevices.Quickest);
        stage.Renderer.RecordsInParallel = inParallel;
        stage.Renderer.Steps.InsertBefore(FrameStep.ToneMapping, "vignette", new Vignette(0.5f));
        var allocated = Enumerable.Range(0, 12).Select(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            stage.Systems.Draw(stage.Target);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }).ToArray();
        Assert.That(allocated[8..], Is.All.Zero);
    }

    private static Stage RedSquareOnWhite(TestDevice kind)
    {
        var stage = new Stage(kind);
        stage.AddFrontCamera();
        stage.Renderer.Sky = Sky.Solid(Vector3.One);
        stage.Add(Shapes.Quad(0.5f), stage.Unlit(1, 0, 0));
        return stage;
    }
}
