using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>What a pixel showed. The object is the default if it showed none, and may have been removed since.</summary>
internal readonly record struct PickedObject(Vector2 Pixel, ObjectHandle Object, Vector3 Position);

/// <summary>
/// Finds the object at a pixel by drawing a view of that pixel alone, in which materials write their place and their slot for a colour.
/// So holes, skinning and vertex functions count. The answer is read when its frame has finished, with no stall.
/// </summary>
internal sealed class Picker(SceneFrame scene) : IDisposable
{
    public const int MostInAFrame = 16;

    private const int AnswerBytes = 16;

    private static readonly ObjectFilter Drawn = new() { Excluded = MaterialKey.Manual };

    private readonly List<Request> _asked = [];
    private readonly List<Request> _inFlight = [];
    private readonly Stack<DeviceBuffer> _spareAnswers = new();
    private readonly List<(int Slot, Handle Object)> _departures = [];

    private ObjectStorage Storage => scene.Resources.Storage;

    /// <param name="results">Gets the answer, in the order of asking.</param>
    public void Ask(Vector2 pixel, Layers layers, Queue<PickedObject> results)
    {
        if (_asked.Count == MostInAFrame)
            throw new LimitExceededException("Picking", MostInAFrame + 1, MostInAFrame, "pixels in a frame");
        var answer = _spareAnswers.TryPop(out var spare) ? spare : new DeviceBuffer(scene.Device, "pick", AnswerBytes, MemoryKind.Readback);
        _asked.Add(new Request { Pixel = pixel, Layers = layers, Answer = answer, Results = results });
    }

    /// <param name="cameras">In the order of drawing, so that the last one over a pixel is the one that shows.</param>
    public void AddTo(RenderGraph graph, List<PlacedCamera> cameras, in TextureDescription target)
    {
        foreach (ref var request in CollectionsMarshal.AsSpan(_asked))
        {
            request.IsDrawn = false;
            for (var i = cameras.Count - 1; i >= 0 && !request.IsDrawn; i--)
            {
                var (camera, viewToWorld) = cameras[i];
                var area = camera.Viewport.In(target.Width, target.Height);
                var pixel = request.Pixel - new Vector2(area.X, area.Y);
                if (camera.Target != default || !(pixel is { X: >= 0, Y: >= 0 } && pixel.X < area.Width && pixel.Y < area.Height))
                    continue;
                var view = scene.AddView();
                view.ResetToPixel(camera, viewToWorld, area, (int)pixel.X, (int)pixel.Y);
                AddPasses(graph, view, request);
                request.IsDrawn = true;
            }
        }
    }

    /// <summary>Not called for a frame that failed, whose requests wait for the next.</summary>
    public void EndFrame(long frame, bool wasSubmitted)
    {
        foreach (var request in _asked)
            _inFlight.Add(request with { Frame = frame, IsDrawn = request.IsDrawn && wasSubmitted, FirstDeparture = _departures.Count });
        _asked.Clear();
        Storage.Departures = _inFlight.Count > 0 ? _departures : null;
    }

    public void Collect(long finishedFrame)
    {
        while (_inFlight is [var request, ..] && request.Frame <= finishedFrame)
        {
            var answer = request.IsDrawn ? MemoryMarshal.Read<Vector4>(request.Answer.Map(0, AnswerBytes)) : default;
            request.Results.Enqueue(new PickedObject(request.Pixel, answer.W > 0 ? ObjectThen((int)answer.W - 1, request) : default,
                answer.AsVector3()));
            _spareAnswers.Push(request.Answer);
            _inFlight.RemoveAt(0);
        }

        var forgotten = _inFlight is [var oldest, ..] ? oldest.FirstDeparture : _departures.Count;
        _departures.RemoveRange(0, forgotten);
        foreach (ref var request in CollectionsMarshal.AsSpan(_inFlight))
            request.FirstDeparture -= forgotten;
    }

    public void Dispose()
    {
        foreach (var answer in _asked.Concat(_inFlight).Select(request => request.Answer).Concat(_spareAnswers))
            answer.Dispose();
    }

    private static void AddPasses(RenderGraph graph, View view, in Request request)
    {
        var objects = CullingRoutine.Cull(graph, view, new Layers(view.Camera.Layers.Mask & request.Layers.Mask));
        var pixel = graph.CreateTexture("picked pixel", new TextureDescription(1, 1, PixelFormat.Rgba32Float));
        graph.AddRasterPass("picking").Reads(objects).ReadsLighting(view)
            .DrawsTo(pixel, clear: Vector4.Zero)
            .DrawsTo(graph.CreateTexture("picked depth", new TextureDescription(1, 1, PixelFormat.Depth32Float)))
            .Record(objects, static (objects, commands) => objects.Draw(commands, MaterialPass.Forward, Drawn));

        graph.Import(request.Answer).FinalAccess = Access.HostRead;
        graph.AddCopyPass("read pick").Reads(pixel).Writes(request.Answer)
            .Record((pixel, request.Answer), static (state, commands) =>
                commands.Copy(state.pixel.Texture, new TextureRegion(new PixelRect(0, 0, 1, 1)), state.Answer));
    }

    // Objects change slots as others come and go. The first to leave this one since the request's frame is the one that was in it.
    private ObjectHandle ObjectThen(int slot, in Request request)
    {
        foreach (var departure in CollectionsMarshal.AsSpan(_departures)[request.FirstDeparture..])
        {
            if (departure.Slot == slot)
                return new ObjectHandle(departure.Object);
        }
        return new ObjectHandle(Storage.HandleOf(Storage.OwnerOf(slot)));
    }

    private record struct Request(Vector2 Pixel, Layers Layers, DeviceBuffer Answer, Queue<PickedObject> Results,
        bool IsDrawn, long Frame, int FirstDeparture);
}
