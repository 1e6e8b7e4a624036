using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Ends MSAA: gives the view a colour and a depth with one sample a pixel. Without MSAA it does nothing.</summary>
public sealed class ResolveRoutine : IRenderRoutine
{
    private static readonly PipelineDescription NearestSample =
        new(Shader.Fullscreen, Shader.Embedded(typeof(ResolveRoutine), "resolve-depth.frag")) { Depth = DepthMode.TestAndWrite };

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) => Resolve(graph, view);

    internal static void Resolve(RenderGraph graph, View view)
    {
        var (color, depth) = (view.Color, view.Depth);
        if (color.Description.Samples == 1)
            return;

        view.Color = graph.CreateTexture("resolved color", color.Description with { Samples = 1 });
        graph.AddRasterPass("resolve").DrawsTo(color).Resolves(color, view.Color);

        // The graph drops this pass unless a later step uses the depth.
        view.Depth = graph.CreateTexture("resolved depth", depth.Description with { Samples = 1 });
        if (depth.Node.IsWritten)
        {
            graph.AddRasterPass("resolve depth").Reads(depth).DrawsTo(view.Depth)
                .Record((view, depth), static (state, commands) =>
                    commands.DrawFullscreen(state.view.Device.GetPipeline(NearestSample), state.depth));
        }
    }
}
