using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Fills what no opaque object covered with the <see cref="Sky"/>.</summary>
public sealed class SkyRoutine : IRenderRoutine
{
    private static readonly PipelineDescription Background =
        new(Shader.Fullscreen, Shader.Embedded(typeof(SkyRoutine), "sky.frag")) { Depth = DepthMode.Test };

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) =>
        view.DeclareLighting(graph.AddRasterPass("sky"))
            .DrawsTo(view.Color)
            .DrawsTo(view.Depth)
            .Record(view, static (view, commands) =>
            {
                var hasTexture = view.TryGetBinding(view.Sky.Texture, out var texture);
                commands.SetPipeline(view.Device.GetPipeline(Background with { Constant = (hasTexture ? 1u : 0) | (view.Sky.ShowsSuns ? 2u : 0) }));
                view.BindLighting(commands);
                commands.SetResources(1, texture);
                commands.Draw(vertexCount: 3);
            });
}
