using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Culls the scene for the view on the GPU, chooses levels of detail, and leaves the result in <see cref="View.Objects"/>.
/// </summary>
public sealed class CullingRoutine : IRenderRoutine
{
    private static readonly Shader InFrustum = CullingPass.Load("cull-frustum"), InOrder = CullingPass.Load("cull-sorted");
    private static readonly Shader AmongCasters = CullingPass.Load("cull-casters");

    /// <summary>Adds a pass that culls the objects on some layers. Its cost on the CPU does not depend on their number.</summary>
    public static DrawList Cull(RenderGraph graph, View view, Layers layers)
    {
        var list = DrawList.OfScene(view, layers);
        if (!list.IsEmpty)
            list.Culling.AddTo(graph, "culling", InFrustum);
        return list;
    }

    /// <summary>
    /// Adds a pass that culls the objects that a filter picks, and keeps them in order from far to near, each in a draw of its own.
    /// The CPU sorts them, at a cost that follows their number.
    /// </summary>
    public static DrawList CullSorted(RenderGraph graph, View view, in ObjectFilter filter)
    {
        var list = view.Scene.AddDrawList();
        var slots = view.Scene.Sorter.Sort(view, filter, list.OwnRuns);
        list.Reset(view, list.OwnRuns, slots.Length, new CullingParameters(view, view.Camera.Layers) { ObjectCount = slots.Length });
        if (!list.IsEmpty)
            list.Culling.AddTo(graph, "sorted culling", InOrder, graph.CreateBuffer("sorted objects", slots));
        return list;
    }

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        view.Objects = Cull(graph, view, view.Camera.Layers);
        view.Objects.Culling.Parameters.IsMain = view.IsMain ? 1 : 0;
    }

    /// <param name="receiver">The view whose picture alone the shadows must be right for, if there is just one.</param>
    internal static DrawList CullCasters(RenderGraph graph, View view, Casters casters, View? receiver)
    {
        var list = DrawList.OfScene(view, view.Camera.Layers);
        if (list.IsEmpty)
            return list;

        list.Culling.Parameters.Casters = casters;
        if (receiver is not null && view.Scene.Culling.Occlusion && view.Camera.OrthographicHeight > 0)
            list.Culling.Parameters.LimitTo(receiver, view);

        var moving = view.Scene.Resources.Storage.Motion.Moving.Buffer;
        list.Culling.AddTo(graph, "shadow culling", AmongCasters).Reads(moving);
        list.Culling.History = moving;
        return list;
    }
}
