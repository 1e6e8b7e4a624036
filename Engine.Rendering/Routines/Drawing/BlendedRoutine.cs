namespace Engine.Rendering;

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
