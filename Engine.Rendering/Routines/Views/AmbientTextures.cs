using Engine.Rendering.Gpu;

namespace Engine.Rendering;

internal static class AmbientTextures
{
    /// <summary>Puts a texture that was just written back in its resting layout, in which passes sample it without declaring it.</summary>
    public static void Publish(this RenderGraph graph, GraphTexture texture) =>
        graph.AddComputePass("publish texture").Use(texture.Node, Access.AnySample).KeepAlive();
}
