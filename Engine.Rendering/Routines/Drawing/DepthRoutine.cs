namespace Engine.Rendering;

/// <summary>
/// Draws the depth of opaque objects. It is not in the default frame; before the opaque step, it lets each pixel be shaded once.
/// </summary>
public sealed class DepthRoutine : IRenderRoutine
{
    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) =>
        graph.AddRasterPass("depth").Reads(view.Objects)
            .DrawsTo(view.Depth)
            .Record(view.Objects, static (objects, commands) => objects.Draw(commands, MaterialPass.Depth, ObjectFilter.Opaque));
}
