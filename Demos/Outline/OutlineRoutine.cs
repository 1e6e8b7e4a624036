using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Demos.Outline;

/// <summary>
/// Draws a line around the objects on some layers, in the colour of their <see cref="ObjectData"/>, even where they are hidden.
/// </summary>
internal sealed class OutlineRoutine(Layers selected) : IRenderRoutine
{
    private static readonly PipelineDescription Mask = new(Load("mask.vert"), Load("mask.frag"));
    private static readonly PipelineDescription Outline = new(Shader.Fullscreen, Load("outline.frag")) { Blend = BlendMode.Alpha };

    public void AddTo(RenderGraph graph, View view)
    {
        var objects = CullingRoutine.Cull(graph, view, selected);
        var mask = graph.CreateTexture("selection", new TextureDescription(view.Width, view.Height, PixelFormat.Rgba8));

        graph.AddRasterPass("selection").Reads(objects)
            .DrawsTo(mask)
            .Record(objects, static (objects, commands) => objects.Draw(commands, Mask, new ObjectFilter()));

        graph.AddRasterPass("outline")
            .Reads(mask)
            .DrawsTo(view.Color)
            .Record((view, mask), static (state, commands) =>
            {
                commands.SetPipeline(state.view.Device.GetPipeline(Outline));
                commands.SetResources(0, state.mask);
                commands.PushConstants(Math.Max(state.view.Height / 160f, 1.5f));
                commands.Draw(vertexCount: 3);
            });
    }

    private static Shader Load(string name) => Shader.Embedded(typeof(OutlineRoutine), name);
}
