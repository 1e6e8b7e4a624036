namespace Engine.Rendering;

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
