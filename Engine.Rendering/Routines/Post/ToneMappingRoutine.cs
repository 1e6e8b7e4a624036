using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Takes the view's light through the camera's tone curve, and puts it in the view's part of the output.</summary>
public sealed class ToneMappingRoutine : IRenderRoutine
{
    private static readonly PipelineDescription ToneMap = new(Shader.Fullscreen, Shader.Embedded(typeof(ToneMappingRoutine), "tonemap.frag"));

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) =>
        graph.AddRasterPass("tone mapping")
            .Reads(view.Color)
            .DrawsTo(view.Output)
            .Record((view, source: view.Color), static (state, commands) =>
            {
                var format = state.view.Output.Description.Format;
                var curve = format is PixelFormat.Rgba16Float or PixelFormat.Rgba32Float ? ToneCurve.None : state.view.Camera.ToneCurve;
                var encodes = format is PixelFormat.Rgba8 or PixelFormat.Bgra8;
                commands.SetPipeline(state.view.Device.GetPipeline(ToneMap with { Constant = (uint)curve | (encodes ? 1ul << 32 : 0) }));
                commands.SetViewport(state.view.Area);
                commands.SetResources(0, state.source);
                commands.Draw(vertexCount: 3);
            });
}
