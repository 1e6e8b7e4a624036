using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>What all views of a frame share, and the pools that keep a steady frame from allocating.</summary>
internal sealed class SceneFrame(ResourceManager resources, RenderGraph graph)
{
    private readonly List<View> _views = [];
    private readonly List<DrawList> _drawLists = [];
    private int _drawListCount;

    public GraphicsDevice Device => resources.Device;

    public ResourceManager Resources => resources;

    public RenderGraph Graph => graph;

    public CullingSettings Culling { get; } = new();

    public DepthSorter Sorter { get; } = new();

    public Sky Sky { get; set; } = new();

    public double Time { get; set; }

    public List<Sunlight> Suns { get; } = [];

    public Sampler ShadowSampler { get; } = resources.Device.GetSampler(SamplerDescription.LinearClamp with { ComparesDepth = true });

    /// <summary>Where culling counts what it draws and marks the meshes that it wants.</summary>
    public GraphBuffer Feedback { get; private set; }

    /// <summary>Lit shaders need a shadow map bound even when they never read it.</summary>
    public GraphTexture NoShadows { get; private set; }

    public int ViewCount { get; private set; }

    public void Begin(GraphBuffer feedback)
    {
        (Feedback, ViewCount, _drawListCount) = (feedback, 0, 0);
        NoShadows = graph.CreateTexture("no shadows", new TextureDescription(1, 1, PixelFormat.Depth16) { Shape = TextureShape.Layered });
        graph.AddRasterPass("no shadows").DrawsTo(NoShadows);
    }

    public View AddView()
    {
        if (ViewCount == _views.Count)
            _views.Add(new View(this));
        return _views[ViewCount++];
    }

    public DrawList AddDrawList()
    {
        if (_drawListCount == _drawLists.Count)
            _drawLists.Add(new DrawList());
        return _drawLists[_drawListCount++];
    }
}
