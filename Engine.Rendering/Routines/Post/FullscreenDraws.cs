using Engine.Rendering.Gpu;

namespace Engine.Rendering;

internal static class FullscreenDraws
{
    /// <summary>Runs a fragment shader over the viewport, with one texture at set 0, binding 0.</summary>
    public static void DrawFullscreen(this CommandList commands, Pipeline pipeline, GraphTexture source)
    {
        commands.SetPipeline(pipeline);
        commands.SetResources(0, source);
        commands.Draw(vertexCount: 3);
    }
}
