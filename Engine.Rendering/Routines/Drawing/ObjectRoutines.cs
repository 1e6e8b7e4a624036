namespace Engine.Rendering;

/// <summary>Draws the depth of opaque objects. It is not in the default frame; before the opaque step, it lets each pixel be shaded once.</summary>
public sealed class DepthRoutine : IRenderRoutine
{
    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) =>
        graph.AddRasterPass("depth").Reads(view.Objects)
            .DrawsTo(view.Depth)
            .Record(view.Objects, static (objects, commands) => objects.Draw(commands, MaterialPass.Depth, ObjectFilter.Opaque));
}

/// <summary>Draws opaque and cut-out objects, lit, in the two phases of <see cref="OcclusionCulling"/>.</summary>
public sealed class OpaqueRoutine : IRenderRoutine
{
    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        var occlusion = view.Keep<OcclusionCulling>();
        Draw(graph, view, "opaque", occlusion.CullEarly(graph, view));
        if (occlusion.CullLate(graph, view) is { } late)
            Draw(graph, view, "late opaque", late);
    }

    private static void Draw(RenderGraph graph, View view, string name, DrawList objects) =>
        graph.AddRasterPass(name).Reads(objects).ReadsLighting(view)
            .DrawsTo(view.Color)
            .DrawsTo(view.Depth)
            .Record(objects, static (objects, commands) => objects.Draw(commands, MaterialPass.Forward, ObjectFilter.Opaque));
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
        graph.AddRasterPass("blended").Reads(sorted).ReadsLighting(view)
            .DrawsTo(view.Color)
            .DrawsTo(view.Depth)
            .Record(sorted, static (objects, commands) => objects.Draw(commands, MaterialPass.Forward, ObjectFilter.Blended));
    }
}
