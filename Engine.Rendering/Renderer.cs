using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Holds a scene's resources and draws it. Methods that add, update or remove may be called from any thread: they copy what they are
/// given, throw at once if it is wrong, and show in the next frame. All other members belong to the thread that draws.
/// </summary>
public sealed partial class Renderer : IDisposable
{
    private readonly RendererOptions _options;
    private readonly FrameClock _clock;
    private readonly FrameDrawer _drawer;
    private readonly Frame _frame;
    private readonly List<IDisposable> _owned = [];

    /// <summary>Creates a renderer on a device, which stays the caller's and must outlive it.</summary>
    public Renderer(GraphicsDevice device, RendererOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(device);
        _options = options ?? new RendererOptions();
        _options.Validate();
        Device = device;
        _clock = new FrameClock(device.Queue);
        TexturePool = new TexturePool(device, _options.PooledTexturesPerKey);
        _owned.Add(Uploader = new Uploader(device, _options.StagingBytes));
        try
        {
            _owned.Add(Resources = new ResourceManager(Uploader, _clock, _options, _owned));
            _owned.Add(_drawer = new FrameDrawer(Uploader, _clock, Resources, TexturePool));
        }
        catch
        {
            DisposeParts();
            throw;
        }
        _frame = new Frame(Resources, _drawer);
    }

    /// <summary>The device that it draws on.</summary>
    public GraphicsDevice Device { get; }

    /// <summary>The routines that draw each camera's view.</summary>
    public FrameStepList Steps => _drawer.Steps;

    /// <summary>The routines that draw over the finished picture, in order.</summary>
    public IList<IOverlayRoutine> Overlays => _drawer.Overlays;

    /// <summary>The switches for the stages of culling.</summary>
    public CullingSettings Culling => _drawer.Scene.Culling;

    /// <summary>Lines, boxes and frusta for the next frame.</summary>
    public DebugLines DebugLines => _drawer.DebugLines;

    /// <summary>The pool that the graph's textures come from.</summary>
    public TexturePool TexturePool { get; }

    /// <summary>The background and the ambient light.</summary>
    public Sky Sky
    {
        get => _drawer.Scene.Sky;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            value.Validate();
            if (value.Cube != default && value.Cube != Sky.Cube)
                Calls.ThrowIfInvalid(ResourceKind.CubeTexture, value.Cube.Id, new CallSite("Renderer.Sky", 0));
            if (value.Panorama != default && value.Panorama != Sky.Panorama)
                Calls.ThrowIfInvalid(ResourceKind.Texture, value.Panorama.Id, new CallSite("Renderer.Sky", 0));
            _drawer.Scene.Sky = value;
        }
    }

    /// <summary>The seconds that shaders read as <c>view.time</c>. A game's loop sets it.</summary>
    public double Time
    {
        get => _drawer.Scene.Time;
        set => _drawer.Scene.Time = value;
    }

    /// <summary>
    /// Records passes on the thread pool, which gives the same picture. Their callbacks must then be safe to run at once.
    /// </summary>
    public bool RecordsInParallel
    {
        get => _drawer.RecordsInParallel;
        set => _drawer.RecordsInParallel = value;
    }

    /// <summary>What the last frame did.</summary>
    public FrameStatistics Statistics => _drawer.Statistics;

    /// <summary>Counts and bytes of what the renderer holds.</summary>
    public ResourceStatistics ResourceStatistics => Resources.Statistics;

    /// <summary>The passes of the last finished frame, in order. The list is reused.</summary>
    public IReadOnlyList<PassTime> PassTimes => _drawer.PassTimes;

    internal Picker Picker => _drawer.Picker;

    internal Uploader Uploader { get; }

    internal ResourceManager Resources { get; }

    internal bool IsDisposed { get; private set; }

    private ResourceCalls Calls => Resources.Calls;

    /// <summary>
    /// Applies what has been queued, and opens the next frame for its cameras and lights. A frame that was never drawn is dropped.
    /// </summary>
    public Frame BeginFrame()
    {
        Uploader.ThrowIfDisposed();
        Device.Queue.ThrowIfLost();
        _frame.Open();
        return _frame;
    }

    /// <summary>Waits until the GPU has finished every frame and upload, so that the statistics are those of the last frame.</summary>
    public void WaitIdle()
    {
        Uploader.ThrowIfDisposed();
        _drawer.WaitIdle();
    }

    /// <summary>Creates a pool, which the caller disposes.</summary>
    /// <param name="capacity">In bytes, as from <see cref="BufferPool.PaddedSize"/>.</param>
    public BufferPool CreateBufferPool(string name, long capacity, int alignment = BufferPool.DefaultAlignment) =>
        new(Uploader, name, capacity, alignment);

    /// <summary>Creates a ring of pools, which the caller disposes. It takes no memory until it is prepared.</summary>
    public BufferPoolRing CreateBufferPoolRing(string name, int poolCount = 3, int alignment = BufferPool.DefaultAlignment) =>
        new(Uploader, _clock, name, poolCount, alignment);

    /// <summary>The last frame's graph in Graphviz's DOT language, with the passes that were dropped.</summary>
    public string ExportGraphviz() => Graphviz.Export(_drawer.Scene.Graph);

    /// <summary>Waits for the GPU and frees everything, removed or not. No other thread may be in a call meanwhile.</summary>
    public void Dispose()
    {
        if (IsDisposed)
            return;
        IsDisposed = true;
        _frame.Close();
        var leaks = Enum.GetValues<ResourceKind>().SelectMany(kind => Resources.Handles[kind].DescribeLive());
        foreach (var leak in _options.ReportsLeaks ? leaks : [])
            Device.Logger.Warn($"{leak}, was never removed.");
        DisposeParts();
    }

    private void DisposeParts()
    {
        for (var i = _owned.Count - 1; i >= 0; i--)
            _owned[i].Dispose();
        TexturePool.Close();
        if (!Device.IsDisposed)
            Device.Queue.Drain();
    }
}
