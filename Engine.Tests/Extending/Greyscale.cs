using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Extending;

internal sealed class Greyscale : IRenderRoutine
{
    private static readonly PipelineDescription Grey = new(Shader.Fullscreen, Shader.Embedded(typeof(Greyscale), "grey.frag"));

    public void AddTo(RenderGraph graph, View view)
    {
        // Cameras that draw to a texture keep their colours.
        if (view.Camera.Target != default)
            return;

        var source = view.Color;
        view.Color = graph.CreateTexture("grey", source.Description);
        graph.AddRasterPass("grey")
            .Reads(source)
            .DrawsTo(view.Color)
            .Record((view.Device, source), static (state, commands) =>
            {
                commands.SetPipeline(state.Device.GetPipeline(Grey));
                commands.SetResources(0, state.source);
                commands.Draw(vertexCount: 3);
            });
    }
}
