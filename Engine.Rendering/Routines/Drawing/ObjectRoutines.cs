namespace Engine.Rendering;

/// <summary>Draws the depth of opaque objects. It is not in the default frame; before the opaque step, it lets each pixel be shaded once.</summary>
public sealed class DepthRoutine : IRenderRoutine
{
    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) =>
        view.Objects.DeclareIn(graph.AddRasterPass("depth"))
            .DrawsTo(view.Depth)
            .Record(view.Objects, static (objects, commands) => objects.Draw(commands, MaterialPass.Depth, ObjectFilter.Opaque));
}

/// <summary>Draws opaque and cut-out objects, lit.</summary>
public sealed class OpaqueRoutine : IRenderRoutine
{
    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) =>
        view.DeclareLighting(view.Objects.DeclareIn(graph.AddRasterPass("opaque")))
            .DrawsTo(view.Color)
            .DrawsTo(view.Depth)
            .Record(view.Objects, static (objects, commands) => objects.Draw(commands, MaterialPass.Forward, ObjectFilter.Opaque));
}

/// <summary>Draws blended objects from far to near.</summary>
public sealed class BlendedRoutine : IRenderRoutine
{
    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        var sorted = CullingRoutine.CullSorted(graph, view, ObjectFilter.Blended);
        if (sorted.IsEmpty)
            return;
        view.DeclareLighting(sorted.DeclareIn(graph.AddRasterPass("blended")))
            .DrawsTo(view.Color)
            .DrawsTo(view.Depth)
            .Record(sorted, static (objects, commands) => objects.Draw(commands, MaterialPass.Forward, ObjectFilter.Blended));
    }
}
