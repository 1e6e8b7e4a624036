using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Extending;
using Engine.Tests.Support;

namespace Engine.Tests.Graph;

public class ExecutionTests
{
    private static readonly TextureDescription Canvas =
        new(4, 4, PixelFormat.Rgba8, TextureUsage.Sampled | TextureUsage.Attachment | TextureUsage.Storage);
    private static readonly Vector4 Green = new(0, 1, 0, 1);

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AColourPassesThroughCopyComputeAndRasterPasses(TestDevice kind)
    {
        using var stage = new Stage(kind, 4, 4);
        foreach (var color in (Vector4[])[Green, Vector4.One, new(0, 0, 1, 1)])
        {
            stage.WithFrame((graph, view) =>
            {
                var (given, paint) = (graph.CreateBuffer("given", color), graph.CreateBuffer("paint", sizeInBytes: 16));
                var (painted, copied) = (graph.CreateTexture("painted", Canvas), graph.CreateTexture("copied", Canvas));
                graph.AddCopyPass("copy buffer").Reads(given).Writes(paint).Run(commands => commands.Copy(given.Range, paint.Range));
                graph.AddComputePass("paint").Reads(paint).Writes(painted).Run(commands => Paint(commands, view, painted, paint));
                graph.AddCopyPass("copy texture").Reads(painted).Writes(copied)
                    .Run(commands => commands.Copy(painted.Texture, copied.Texture));
                graph.AddCopy(view, copied, view.Output);
            });
            Assert.That(stage.Draw(frames: 2).Pixels, Is.All.EqualTo(Rgb.Of(color.AsVector3())));
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AChainOfEightTexturesTakesTwoFromThePoolAndNoMoreLater(TestDevice kind)
    {
        HashSet<Texture> used = [];
        using var stage = new Stage(kind, 4, 4).WithFrame((graph, view) =>
        {
            var last = graph.CreateTexture("start", Canvas);
            graph.AddRasterPass("start").DrawsTo(last, clear: Green);
            for (var i = 1; i < 8; i++)
            {
                var (from, to) = (last, last = graph.CreateTexture("link", Canvas));
                graph.AddRasterPass("link").Reads(from).DrawsTo(to).Run(commands =>
                {
                    used.UnionWith([from.Texture, to.Texture]);
                    commands.Cover(view, Workbench.Show, from);
                });
            }
            graph.AddCopy(view, last, view.Output);
        });
        stage.Draw();
        var misses = stage.Renderer.TexturePool.Statistics.Misses;
        Assert.That(stage.Draw(frames: 4).Center, Is.EqualTo(Rgb.Green));
        Assert.That((used.Count, stage.Renderer.TexturePool.Statistics.Misses), Is.EqualTo((2, misses)));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AnImportedTextureKeepsItsPictureFromFrameToFrame(TestDevice kind)
    {
        using var stage = new Stage(kind, 4, 4);
        using var history = stage.Device.CreateTexture("history", Canvas);
        stage.WithFrame((graph, view) => graph.AddRasterPass("add").DrawsTo(graph.Import(history)).Run(commands =>
        {
            commands.PushConstants(new Vector4(0.2f));
            commands.Cover(view, Workbench.Flat with { Blend = BlendMode.Additive });
        })).Draw(frames: 3);
        stage.WithFrame((graph, view) => graph.AddCopy(view, graph.Import(history), view.Output));
        Assert.That(stage.Draw().Center, Rgb.Of(0.6f).Within(1));
    }

    [Test]
    public void AUseThatWasNotDeclaredNamesThePassAndTheResourceAndTheNextFrameDraws([Values] bool inParallel)
    {
        using var stage = new Stage(TestDevices.Quickest, 4, 4);
        stage.Renderer.RecordsInParallel = inParallel;
        using var outside = stage.Device.CreateBuffer("outside", 16);
        Refuses("uses \"a\" without declaring", (graph, view, a, b) =>
            graph.AddRasterPass("mine").DrawsTo(b).KeepAlive().Run(commands => commands.Cover(view, Workbench.Show, a)));
        Refuses("binds \"a\", but it also draws to it", (graph, view, a, _) =>
            graph.AddRasterPass("mine").DrawsTo(a).KeepAlive().Run(commands => commands.Cover(view, Workbench.Show, a)));
        Refuses("writes \"outside\" without declaring", (graph, _, _, _) =>
            graph.AddComputePass("mine").Reads(outside).KeepAlive().Run(commands => commands.Fill(outside, 0)));
        Refuses("writes \"a\" without declaring", (graph, view, a, _) =>
            graph.AddComputePass("mine").Reads(a).Reads(outside).KeepAlive().Run(commands => Paint(commands, view, a, outside)));
        Refuses("uses \"a\", but not as it declared", (graph, view, a, _) =>
            graph.AddCopyPass("mine").Writes(a).Reads(outside).KeepAlive().Run(commands => Paint(commands, view, a, outside)));
        Refuses("uses \"a\", but not as it declared", (graph, _, a, b) =>
            graph.AddComputePass("mine").Reads(a).Writes(b).KeepAlive().Run(commands => commands.Copy(a.Texture, b.Texture)));

        stage.WithFrame((graph, view) => graph.AddRasterPass("mine").DrawsTo(view.Output).Run(list => list.Cover(view, Workbench.Flat)));
        Assert.That(() => stage.Draw(), Throws.InvalidOperationException.With.Message.Contains("Call PushConstants first"));

        stage.WithFrame((graph, view) => graph.AddRasterPass("clear").DrawsTo(view.Output, Green));
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));

        void Refuses(string message, Action<RenderGraph, View, GraphTexture, GraphTexture> add)
        {
            stage.WithFrame((graph, view) =>
            {
                var (a, b) = (graph.CreateTexture("a", Canvas), graph.CreateTexture("b", Canvas));
                graph.AddRasterPass("fill").DrawsTo(a).DrawsTo(b).KeepAlive();
                add(graph, view, a, b);
            });
            Assert.That(() => stage.Draw(), Throws.InvalidOperationException.With.Message.Contains($"Pass \"mine\" {message}"));
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AMultisampledTextureIsSampledOnlyOnceResolved(TestDevice kind)
    {
        var resolves = false;
        using var stage = new Stage(kind, 4, 4).WithFrame((graph, view) =>
        {
            var (many, one) =
                (graph.CreateTexture("many", new(4, 4, PixelFormat.Rgba8) { Samples = 4 }), graph.CreateTexture("one", Canvas));
            graph.AddRasterPass("fill").DrawsTo(many, Green).Resolves(many, one);
            graph.AddCopy(view, resolves ? one : many, view.Output);
        });
        Assert.That(() => stage.Draw(), Throws.InvalidOperationException.With.Message.Contains("\"many\" is multisampled"));
        resolves = true;
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void EachPassThatRanHasItsTimes(TestDevice kind)
    {
        using var stage = new Stage(kind, 64, 64).WithFrame((graph, view) =>
        {
            var used = graph.CreateTexture("used", Canvas);
            graph.AddRasterPass("mine: first").DrawsTo(used);
            graph.AddRasterPass("mine: dropped").DrawsTo(graph.CreateTexture("unused", Canvas)).Run(_ => Assert.Fail("It was recorded."));
            graph.AddCopy(view, used, view.Output, "mine: second");
        });
        stage.Draw();
        var times = stage.Renderer.PassTimes.Where(time => time.Name.StartsWith("mine", StringComparison.Ordinal)).ToList();
        Assert.That(times.Select(time => time.Name), Is.EqualTo((string[])["mine: first", "mine: second"]));
        Assert.That(times.Select(time => time.CpuMilliseconds), Is.All.Positive);
        Assert.That(times[1].GpuMilliseconds, Is.Positive.And.LessThan(ChildProcess.Patience.TotalMilliseconds));
        Assert.That(stage.Renderer.ExportGraphviz(), Does.Contain("\"mine: dropped\", shape=box, style=dashed"));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void RecordingInParallelGivesTheSamePicture(TestDevice kind)
    {
        using var stage = new Stage(kind, 96, 48);
        stage.Renderer.Sky = new Sky();
        stage.World.Create(Transform.LookingAt(new(1, 3, 2), Vector3.Zero), new DirectionalLight
        {
            ShadowMapSize = 128,
            ShadowDistance = 12,
        });
        stage.Add(Shapes.Plane(8), stage.Renderer.AddMaterial(new PbrMaterial()));
        stage.Add(Shapes.Cube(), stage.Renderer.AddMaterial(new PbrMaterial { BaseColor = Green }), Transform.At(0, 1, 0));
        foreach (var x in (float[])[0, 0.5f])
            stage.AddCamera(Transform.LookingAt(new(8 * x - 2, 3, 4), Vector3.Zero),
                Camera.Perspective() with { Viewport = new(x, 0, 0.5f, 1) });

        var serial = stage.Draw(frames: 2);
        stage.Renderer.RecordsInParallel = true;
        Assert.That(stage.Draw(frames: 3).CountDifferent(serial), Is.Zero);
        Assert.That(serial.Pixels.Distinct().Count(), Is.GreaterThan(20));
    }

    private static void Paint(CommandList commands, View view, GraphTexture canvas, Binding paint)
    {
        commands.SetPipeline(view.Device.GetPipeline(Workbench.Embedded("paint.comp")));
        commands.SetResources(0, canvas, paint);
        commands.Dispatch(4, 4);
    }
}
