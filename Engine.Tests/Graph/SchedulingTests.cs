using Engine.Rendering;
using Engine.Rendering.Gpu;
using Vortice.Vulkan;

namespace Engine.Tests.Graph;

/// <summary>What the graph decides from declarations alone. No device is made.</summary>
public class SchedulingTests
{
    private static readonly TextureDescription Small = new(4, 4, PixelFormat.Rgba8);

    private RenderGraph _graph;

    [SetUp]
    public void SetUp() => _graph = new RenderGraph();

    [Test]
    public void OnlyPassesThatLeadToAKeptOneRunAndInTheirOrder()
    {
        var (a, b, unused, alsoUnused) = (Texture("a"), Texture("b"), Texture("unused"), Texture("also unused"));
        var counts = _graph.CreateBuffer("counts", sizeInBytes: 16);
        _graph.AddComputePass("count").Writes(counts);
        _graph.AddRasterPass("first").Reads(counts).DrawsTo(a);
        _graph.AddRasterPass("side").Reads(a).DrawsTo(unused);
        _graph.AddRasterPass("side again").Reads(unused).DrawsTo(alsoUnused);
        _graph.AddRasterPass("more").DrawsTo(a);
        _graph.AddRasterPass("last").Reads(a).DrawsTo(b).KeepAlive();
        _graph.AddRasterPass("too late").DrawsTo(a);
        Assert.That(Schedule(), Is.EqualTo("count, first, more, last"));
        Assert.That((a.Node.Lifetime.First.Name, a.Node.Lifetime.Last.Name), Is.EqualTo(("first", "last")));
        Assert.That(unused.Node.Lifetime.First, Is.Null);
    }

    [Test]
    public void AClearDropsWhatWasDrawnBeforeItButNotOnAnotherLayer()
    {
        var (flat, layered) = (Texture("flat"), _graph.CreateTexture("layered", Small with { Shape = TextureShape.Layered, Layers = 2 }));
        _graph.AddRasterPass("lost").DrawsTo(flat);
        _graph.AddRasterPass("fresh").DrawsTo(flat, clear: Vector4.One);
        _graph.AddRasterPass("layer 0").DrawsTo(layered);
        _graph.AddRasterPass("layer 1").DrawsTo(layered, layer: 1);
        _graph.AddRasterPass("layer 0 again").DrawsTo(layered);
        _graph.AddComputePass("read").Reads(flat).Reads(layered).KeepAlive();
        Assert.That(Schedule(), Is.EqualTo("fresh, layer 0, layer 1, layer 0 again, read"));
        Assert.That(_graph.Scheduled[1..4].ToArray().Select(pass => pass.Attachments[0].Clear is not null),
            Is.EqualTo((bool[])[true, true, false]));
    }

    [Test]
    public void ABadDeclarationNamesThePassAndTheResource()
    {
        var (drawn, blank) = (Texture("drawn"), Texture("blank"));
        var large = _graph.CreateTexture("large", Small with { Width = 8 });
        var buffer = _graph.CreateBuffer("counts", sizeInBytes: 4);
        _graph.AddRasterPass("draw").DrawsTo(drawn);

        Refuses(_graph.AddRasterPass, pass => pass.Reads(blank), "blank", "nothing has written it");
        Refuses(_graph.AddComputePass, pass => pass.Reads(buffer), "counts", "nothing has written it");
        Refuses(_graph.AddRasterPass, pass => pass.Reads(drawn).DrawsTo(drawn), "drawn", "both reads and writes");
        Refuses(_graph.AddRasterPass, pass => pass.DrawsTo(drawn).DrawsTo(drawn), "drawn", "already");
        Refuses(_graph.AddRasterPass, pass => pass.DrawsTo(drawn).DrawsTo(large), "large", "size");
        Refuses(_graph.AddRasterPass, pass => pass.DrawsTo(drawn, layer: 1), "drawn", "no layer 1");
        Refuses(_graph.AddRasterPass, pass => pass.Writes(buffer), "counts", "only compute and copy");
        Refuses(_graph.AddRasterPass, pass => pass.DrawsTo(drawn).Resolves(drawn, blank), "drawn", "multisampled");
        Refuses(_graph.AddComputePass, pass => pass.DrawsTo(drawn), "drawn", "only a raster pass");
        Refuses(_graph.AddComputePass, pass => pass.Writes(drawn), "drawn", "Storage");

        static void Refuses(Func<string, GraphPass> add, Action<GraphPass> declare, string resource, string reason) => Assert.That(
            Assert.Throws<InvalidOperationException>(() => declare(add("mine"))).Message,
            Does.Contain("\"mine\"").And.Contain($"\"{resource}\"").And.Contain(reason));
    }

    [Test]
    public void AResourceOfAnEarlierFrameIsRefused()
    {
        var old = Texture("old");
        _graph.Reset();
        Texture("takes its place");
        Assert.That(() => _graph.AddRasterPass("p").DrawsTo(old),
            Throws.InvalidOperationException.With.Message.Contains("only in the frame"));
    }

    [Test]
    public void GraphvizShowsReadsWritesAndDroppedPasses()
    {
        var (a, b) = (Texture("a \"quoted\""), Texture("b"));
        _graph.AddRasterPass("kept").DrawsTo(a).KeepAlive();
        _graph.AddRasterPass("dropped").Reads(a).DrawsTo(b);
        Schedule();
        Assert.That(Graphviz.Export(_graph), Is.EqualTo("""
            digraph frame {
              rankdir=LR;
              r0 [label="a \"quoted\"", peripheries=1];
              r1 [label="b", peripheries=1];
              p0 [label="kept", shape=box, style=filled];
              p0 -> r0 [color=red];
              p1 [label="dropped", shape=box, style=dashed];
              r0 -> p1;
              p1 -> r1 [color=red];
            }

            """));
    }

    [Test]
    public void ATextureChangesLayoutBetweenDrawingAndSamplingAndReadsNeedNothingBetweenThem()
    {
        var barriers =
            Barriers(Access.ColorAttachment, Access.RasterSample, Access.RasterSample, Access.ComputeSample, Access.ColorAttachment);
        Assert.That(barriers[0].Value.Before.Layout, Is.EqualTo(VkImageLayout.Undefined));
        Assert.That(barriers[1], Is.EqualTo(
            new Dependency(Access.ColorAttachment with { Mask = VkAccessFlags2.ColorAttachmentWrite }, Access.RasterSample)));
        Assert.That(barriers[2], Is.Null);
        Assert.That(barriers[3].Value.After.Stages.HasFlag(VkPipelineStageFlags2.ComputeShader),
            "a new stage waits for the change of layout");
        Assert.That(barriers[4].Value.Before, Is.EqualTo((Access.RasterSample | Access.ComputeSample) with { Mask = 0 }));
    }

    [Test]
    public void ABufferWaitsOnlyWhereOneSideWrites()
    {
        var (read, write) = (Access.RasterBufferRead, Access.ComputeBufferWrite);
        var barriers = Barriers(read, write, write, read, read, write);
        Assert.That(barriers.Select(barrier => barrier is not null), Is.EqualTo((bool[])[false, true, true, true, false, true]));
        Assert.That(barriers[1].Value.Before, Is.EqualTo(read with { Mask = 0 }));
        Assert.That(barriers[3].Value.Before.Mask.HasFlag(VkAccessFlags2.ShaderWrite));
        Assert.That(barriers[3].Value.After.Mask.HasFlag(VkAccessFlags2.IndirectCommandRead));
    }

    private static List<Dependency?> Barriers(params Access[] uses)
    {
        var (state, barriers) = (default(ResourceState), new List<Dependency?>());
        foreach (var use in uses)
        {
            state = state.Then(use, out var barrier);
            barriers.Add(barrier);
        }
        return barriers;
    }

    private GraphTexture Texture(string name) => _graph.CreateTexture(name, Small);

    private string Schedule()
    {
        _graph.Schedule();
        return string.Join(", ", _graph.Scheduled.ToArray().Select(pass => pass.Name));
    }
}
