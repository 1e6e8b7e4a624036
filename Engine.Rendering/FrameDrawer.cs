using System.Diagnostics;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Takes a frame from the end of extraction to its submission.</summary>
internal sealed class FrameDrawer : IDisposable
{
    private readonly Uploader _uploader;
    private readonly FrameClock _clock;
    private readonly ResourceManager _resources;
    private readonly GraphExecutor _executor;
    private readonly CullingFeedback[] _feedback;
    private readonly BufferPoolRing _lineRing;
    private long _uploadedBefore;
    private long _collectedFrame = -1;
    private int _cameraCount;
    private bool _warnedOfNoCamera;

    public FrameDrawer(Uploader uploader, FrameClock clock, ResourceManager resources, TexturePool textures)
    {
        (_uploader, _clock, _resources) = (uploader, clock, resources);
        _executor = new GraphExecutor(uploader, textures, clock);
        _feedback = [.. Enumerable.Range(0, FrameClock.FramesInFlight).Select(_ => new CullingFeedback(uploader.Device))];
        _lineRing = new BufferPoolRing(uploader, clock, "debug lines", FrameClock.FramesInFlight + 1, BufferPool.DefaultAlignment);
        Scene = new SceneFrame(resources, new RenderGraph());
        Picker = new Picker(Scene);
        DebugLines = new DebugLines(_lineRing);
        Steps = new FrameStepList(DebugLines);
    }

    public SceneFrame Scene { get; }

    public Picker Picker { get; }

    public DebugLines DebugLines { get; }

    public FrameStepList Steps { get; }

    public List<IOverlayRoutine> Overlays { get; } = [];

    /// <summary>In the order of drawing.</summary>
    public List<PlacedCamera> Cameras { get; } = [];

    public bool RecordsInParallel { get; set; }

    public bool IsDrawing { get; private set; }

    public FrameStatistics Statistics { get; private set; }

    public IReadOnlyList<PassTime> PassTimes => _executor.PassTimes;

    public bool Draw(RenderTarget target)
    {
        IsDrawing = true;
        var wasDrawn = false;
        try
        {
            _resources.EndExtraction();
            var startedWaiting = Stopwatch.GetTimestamp();
            _clock.WaitFor(_clock.Finished);
            var texture = target.Acquire();

            // Reading timestamps can be a wait too: lavapipe finishes every frame before it answers.
            Collect(_clock.Finished);
            var waited = Stopwatch.GetElapsedTime(startedWaiting);
            _resources.Recycle();

            _executor.Open();
            var feedback = _feedback[_clock.Slot];
            _resources.Residency.Update(feedback.UsedMeshes, _clock.Current);
            feedback.HasResults = false;
            _resources.Flush();
            if (texture is null)
            {
                _uploader.Flush();
            }
            else
            {
                Declare(Scene.Graph, texture, target.FinalAccess, feedback);
                _executor.Execute(Scene.Graph, target, RecordsInParallel);
                feedback.HasResults = !_uploader.Device.Options.CpuOnly;
                wasDrawn = true;
            }

            EndFrame(waited, wasDrawn);
            return wasDrawn;
        }
        finally
        {
            Scene.Kept.EndFrame(wasDrawn);
            _executor.Close();
            DebugLines.EndFrame();
            IsDrawing = false;
        }
    }

    public void WaitIdle()
    {
        _uploader.Flush();
        _uploader.Device.WaitIdle();
        for (var frame = _clock.Finished; frame < _clock.Current; frame++)
            Collect(frame);
    }

    public void Dispose()
    {
        Scene.Kept.EndFrame(wasDrawn: false);
        _executor.Dispose();
        _lineRing.Dispose();
        Picker.Dispose();
        foreach (var feedback in _feedback)
            feedback.Dispose();
    }

    private void Declare(RenderGraph graph, Texture texture, Access? finalAccess, CullingFeedback feedback)
    {
        graph.Reset();
        var target = graph.ImportTarget(texture, finalAccess);
        Scene.Begin(feedback.Begin(graph, _resources.Residency.UseBitCount));
        SkinningPass.AddTo(graph, _resources);

        var hasMainView = false;
        _cameraCount = 0;
        foreach (var (camera, viewToWorld) in Cameras)
        {
            if (camera.Target == default)
                hasMainView |= DeclareView(graph, camera, viewToWorld, target, isMain: !hasMainView);
            else if (_resources.Textures.Find(camera.Target.Id)?.Contents is { } contents)
                DeclareRenderTexture(graph, camera, viewToWorld, graph.Import(contents.Texture));
        }
        if (Cameras.Count == 0 && !_warnedOfNoCamera)
        {
            _warnedOfNoCamera = true;
            _uploader.Device.Logger.Warn(
                "There is no camera, so the picture is only cleared. Add an entity with a Transform and a Camera.");
        }

        Picker.AddTo(graph, Cameras, target.Description);
        if (!target.Node.IsWritten)
            graph.AddRasterPass("clear").DrawsTo(target);
        foreach (var overlay in Overlays)
            overlay.AddTo(graph, target);
        feedback.End(graph, Scene.Feedback);
    }

    private bool DeclareView(RenderGraph graph, in Camera camera, in Matrix4x4 viewToWorld, GraphTexture output, bool isMain)
    {
        if (camera.Viewport.In(output.Description.Width, output.Description.Height).IsEmpty)
            return false;
        var view = Scene.AddView();
        view.Reset(camera, viewToWorld, output, _cameraCount++);
        view.IsMain = isMain;
        Steps.AddTo(graph, view);
        return true;
    }

    // Materials sample the texture without declaring it, so it goes back to its resting layout at once.
    private void DeclareRenderTexture(RenderGraph graph, in Camera camera, in Matrix4x4 viewToWorld, GraphTexture output)
    {
        DeclareView(graph, camera, viewToWorld, output, isMain: false);
        graph.Publish(output);
    }

    private void Collect(long finishedFrame)
    {
        if (finishedFrame <= _collectedFrame)
            return;
        _collectedFrame = finishedFrame;
        _executor.CollectTimes(finishedFrame);
        Picker.Collect(finishedFrame);
        if (_feedback[FrameClock.SlotOf(finishedFrame)] is not { HasResults: true } feedback)
            return;

        Statistics = Statistics with
        {
            VisibleObjects = feedback.CountOf(Verdict.FullDetail) + feedback.CountOf(Verdict.Reduced),
            ReducedObjects = feedback.CountOf(Verdict.Reduced),
            OutsideObjects = feedback.CountOf(Verdict.Outside),
            SmallObjects = feedback.CountOf(Verdict.TooSmall),
            OccludedObjects = feedback.CountOf(Verdict.Occluded),
            TrianglesDrawn = feedback.Triangles,
        };
    }

    private void EndFrame(TimeSpan waited, bool wasDrawn)
    {
        Picker.EndFrame(_clock.Current, wasDrawn && !_uploader.Device.Options.CpuOnly);
        _clock.EndFrame();
        var uploaded = _uploader.UploadedBytes;
        Statistics = Statistics with
        {
            Objects = _resources.Objects.Count,
            InstancedVertices = _resources.Objects.InstancedVertices,
            Views = wasDrawn ? Scene.ViewCount : 0,
            ReusedShadowMaps = wasDrawn ? Scene.ReusedShadowMaps : 0,
            DrawCalls = wasDrawn ? _executor.DrawCalls : 0,
            UploadedBytes = uploaded - _uploadedBefore,
            WaitMilliseconds = waited.TotalMilliseconds,
        };
        _uploadedBefore = uploaded;
    }
}
