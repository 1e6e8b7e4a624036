using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>What all views of a frame share, and the pools that keep a steady frame from allocating.</summary>
internal sealed class SceneFrame(ResourceManager resources, RenderGraph graph)
{
    private const int WholeScene = -1;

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

    public List<LocalLight> Lights { get; } = [];

    public KeptStates Kept { get; } = new();

    public SkySource SkySource { get; private set; }

    /// <summary>Null while the sky lights nothing.</summary>
    public SkyLighting? SkyLighting { get; private set; }

    /// <summary>It changes whenever the shadows of the objects that count as still may have.</summary>
    public long StillVersion { get; private set; }

    public bool HasMovingCasters { get; private set; }

    public int ReusedShadowMaps { get; set; }

    public Sampler ShadowSampler { get; } = resources.Device.GetSampler(SamplerDescription.LinearClamp with { ComparesDepth = true });

    /// <summary>Where culling counts what it draws and marks the meshes that it wants.</summary>
    public GraphBuffer Feedback { get; private set; }

    /// <summary>Lit shaders need a shadow map bound even when they never read it.</summary>
    public Texture NoShadows { get; private set; } = null!;

    public int ViewCount { get; private set; }

    public void Begin(GraphBuffer feedback)
    {
        (Feedback, ViewCount, ReusedShadowMaps, _drawListCount) = (feedback, 0, 0, 0);
        NoShadows = Kept.Get<BlankShadowMap>(WholeScene, "").Get(graph, Device);
        SkySource = SkySource.Of(Sky, resources);
        SkyLighting = Sky.Ambient > 0 ? Kept.Get<SkyLighting>(WholeScene, "") : null;
        SkyLighting?.Update(graph, Device, SkySource);

        StillVersion = resources.Storage.Motion.StillVersion + resources.Batches.RestlessVersion + resources.Megabuffer.Rewrites;
        HasMovingCasters = resources.Storage.Motion.Count > 0 || resources.Batches.HasRestlessCasters
            || resources.Objects.DeformedCount > 0 || resources.Residency.UseBitCount > 0;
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

    private sealed class BlankShadowMap : IDisposable
    {
        private Texture? _texture;

        public Texture Get(RenderGraph graph, GraphicsDevice device)
        {
            if (_texture is not null)
                return _texture;

            _texture = new Texture(device, "no shadows",
                new(1, 1, PixelFormat.Depth16) { Shape = TextureShape.Layered })
            { IsAmbient = true };
            graph.AddRasterPass("no shadows").DrawsTo(graph.Import(_texture), clear: Vector4.Zero);
            graph.Publish(graph.Import(_texture));
            return _texture;
        }

        public void Dispose() => _texture?.Dispose();
    }
}
