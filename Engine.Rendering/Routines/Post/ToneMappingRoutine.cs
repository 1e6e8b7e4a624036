using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Takes the view's light through the camera's tone curve and FXAA, and puts it in the view's part of the output.</summary>
public sealed class ToneMappingRoutine : IRenderRoutine
{
    private const ulong EncodesSrgb = 1ul << 32, Fxaa = 2ul << 32;

    private static readonly PipelineDescription ToneMap =
        new(Shader.Fullscreen, Shader.Embedded(typeof(ToneMappingRoutine), "tonemap.frag"));

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        ResolveRoutine.Resolve(graph, view);
        var format = view.Output.Description.Format;
        var curve = format is PixelFormat.Rgba16Float or PixelFormat.Rgba32Float ? ToneCurve.None : view.Camera.ToneCurve;

        // The hardware encodes only for sRGB formats, and a window may offer none.
        var options = (format is PixelFormat.Rgba8 or PixelFormat.Bgra8 ? EncodesSrgb : 0)
            | (view.Camera.AntiAliasing == AntiAliasing.Fxaa ? Fxaa : 0);
        var pipeline = view.Device.GetPipeline(ToneMap with { Constant = (uint)curve | options });
        graph.AddRasterPass("tone mapping")
            .Reads(view.Color)
            .DrawsTo(view.Output)
            .Record((pipeline, view.Area, view.Color), static (state, commands) =>
            {
                commands.SetViewport(state.Area);
                commands.DrawFullscreen(state.pipeline, state.Color);
            });
    }
}
