using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Fills what no opaque object covered with the <see cref="Sky"/>.</summary>
public sealed class SkyRoutine : IRenderRoutine
{
    private static readonly PipelineDescription Background =
        new(Shader.Fullscreen, Shader.Embedded(typeof(SkyRoutine), "sky.frag")) { Depth = DepthMode.Test };

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) =>
        graph.AddRasterPass("sky").ReadsLighting(view)
            .DrawsTo(view.Color)
            .DrawsTo(view.Depth)
            .Record(view, static (view, commands) =>
            {
                var source = view.Scene.SkySource;
                var showsSuns = view.Sky.ShowsSuns && source.Kind == SkyKind.Gradient && view.Camera.OrthographicHeight == 0;
                view.BindLighting(commands);
                source.Draw(commands,
                    view.Device.GetPipeline(Background with { Constant = (uint)source.Kind | (showsSuns ? 1ul << 32 : 0) }));
            });
}
