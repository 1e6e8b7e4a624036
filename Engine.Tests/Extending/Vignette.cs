using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Extending;

internal sealed class Vignette(float strength) : IRenderRoutine
{
    private static readonly PipelineDescription Darken =
        new(Shader.Fullscreen, Shader.Embedded(typeof(Vignette), "vignette.frag")) { Blend = BlendMode.Alpha };

    public void AddTo(RenderGraph graph, View view) =>
        graph.AddRasterPass("vignette")
            .DrawsTo(view.Color)
            .Record((view.Device, strength), static (state, commands) =>
            {
                commands.SetPipeline(state.Device.GetPipeline(Darken));
                commands.PushConstants(state.strength);
                commands.Draw(vertexCount: 3);
            });
}
