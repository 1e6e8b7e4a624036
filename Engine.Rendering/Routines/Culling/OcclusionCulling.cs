using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Splits <see cref="View.Objects"/> into two lists that leave out what is hidden. Draw the early one, which is what the last frame
/// showed; then cull the rest against the depth that this left, and draw the late one. Nothing is ever missing, even after a cut.
/// </summary>
public sealed class OcclusionCulling : IDisposable
{
    private static readonly Shader Early = CullingPass.Load("cull-early"), Late = CullingPass.Load("cull-late");
    private static readonly Shader Base = CullingPass.Load("pyramid-base"), MsaaBase = CullingPass.Load("pyramid-base-msaa");
    private static readonly Shader Reduce = CullingPass.Load("pyramid-reduce");

    private DeviceBuffer? _wasVisible;
    private bool _hasSplit;

    /// <summary>Gives the early list; or all of <see cref="View.Objects"/>, if the stage is switched off or they are sorted.</summary>
    public DrawList CullEarly(RenderGraph graph, View view)
    {
        _hasSplit = view.Scene.Culling.Occlusion && view.Objects is { IsEmpty: false, Culling.IsSorted: false };
        if (!_hasSplit)
            return view.Objects;

        var list = DrawList.OfScene(view, view.Objects.Culling.Parameters.Layers);
        var bytes = list.Culling.Parameters.ObjectCount * 4L;
        if (_wasVisible is null || _wasVisible.Size < bytes)
        {
            // With no history, all is drawn early, so that the very next frame knows what is hidden.
            _wasVisible?.Dispose();
            _wasVisible = view.Device.CreateBuffer("visible objects", (long)BitOperations.RoundUpToPowerOf2((ulong)bytes));
            graph.AddCopyPass("reset visibility").Writes(_wasVisible)
                .Record(_wasVisible, static (buffer, commands) => commands.Fill(buffer, 1));
        }

        list.Culling.AddTo(graph, "early culling", Early).Reads(_wasVisible);
        list.Culling.History = _wasVisible;
        return list;
    }

    /// <summary>Gives the late list, once the early one is in <see cref="View.Depth"/>; or null if the early one was everything.</summary>
    public DrawList? CullLate(RenderGraph graph, View view)
    {
        if (!_hasSplit)
            return null;

        _hasSplit = false;
        var pyramid = AddPyramid(graph, view);
        var list = DrawList.OfScene(view, view.Objects.Culling.Parameters.Layers);
        list.Culling.AddTo(graph, "late culling", Late).Reads(pyramid).Writes(_wasVisible!);
        (list.Culling.History, list.Culling.Pyramid) = (_wasVisible, pyramid);
        list.Culling.MarkUsed();

        // It judges every object, and knows more, so it takes over the counting.
        (list.Culling.Parameters.IsMain, view.Objects.Culling.Parameters.IsMain) = (view.Objects.Culling.Parameters.IsMain, 0);
        return list;
    }

    /// <summary>Frees the history. One that came from <see cref="View.Keep"/> is the renderer's to dispose.</summary>
    public void Dispose()
    {
        _wasVisible?.Dispose();
        _wasVisible = null;
    }

    private static GraphBuffer AddPyramid(RenderGraph graph, View view)
    {
        var lowest = new PyramidLevel(view.Width, view.Height, 0, 0, 0, 0).Above(first: 0);
        var pyramid = graph.CreateBuffer("depth pyramid", sizeInBytes: 4L * lowest.Next.Next.End);
        graph.AddComputePass("depth pyramid").Reads(view.Depth).Writes(pyramid)
            .Record((view.Device, view.Depth, pyramid, lowest), static (state, commands) =>
            {
                commands.SetResources(0, state.pyramid, state.Depth);
                Fill(commands, state.Device.GetPipeline(state.Depth.Description.Samples > 1 ? MsaaBase : Base), state.lowest);
                commands.Barrier();
                Fill(commands, state.Device.GetPipeline(Reduce), state.lowest.Next);
                commands.Barrier();
                Fill(commands, state.Device.GetPipeline(Reduce), state.lowest.Next.Next);
            });
        return pyramid;
    }

    private static void Fill(CommandList commands, Pipeline pipeline, in PyramidLevel level)
    {
        commands.SetPipeline(pipeline);
        commands.PushConstants(level);
        commands.DispatchThreads(level.Width * level.Height);
    }

    /// <summary>Where a level and the one below it lie in the pyramid's buffer, as <c>cull-late.comp</c> expects.</summary>
    private readonly record struct PyramidLevel(int Width, int Height, int WidthBelow, int HeightBelow, int First, int FirstBelow)
    {
        public int End => First + Width * Height;

        public PyramidLevel Next => Above(End);

        public PyramidLevel Above(int first) => new((Width + 3) / 4, (Height + 3) / 4, Width, Height, first, First);
    }
}
