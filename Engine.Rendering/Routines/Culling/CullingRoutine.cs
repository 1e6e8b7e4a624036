using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Culls the scene for the view on the GPU, chooses levels of detail, and leaves the result in <see cref="View.Objects"/>.</summary>
public sealed class CullingRoutine : IRenderRoutine
{
    private static readonly Shader Count = Shader.Embedded(typeof(CullingRoutine), "cull-count.comp");
    private static readonly Shader Allot = Shader.Embedded(typeof(CullingRoutine), "cull-allot.comp");
    private static readonly Shader Scatter = Shader.Embedded(typeof(CullingRoutine), "cull-scatter.comp");
    private static readonly Shader InOrder = Shader.Embedded(typeof(CullingRoutine), "cull-sorted.comp");

    /// <summary>Adds a pass that culls the objects on some layers. Its cost on the CPU does not depend on their number.</summary>
    public static DrawList Cull(RenderGraph graph, View view, Layers layers) => Cull(graph, view, layers, isMain: false);

    /// <summary>
    /// Adds a pass that culls the objects that a filter picks, and keeps them in order from far to near, each in a draw of its own.
    /// The CPU sorts them, at a cost that follows their number.
    /// </summary>
    public static DrawList CullSorted(RenderGraph graph, View view, in ObjectFilter filter)
    {
        var list = view.Scene.AddDrawList();
        var slots = view.Scene.Sorter.Sort(view, filter, list.OwnRuns);
        list.Reset(view, list.OwnRuns, slots.Length, slots.Length);
        if (list.IsEmpty)
            return list;

        var order = graph.CreateBuffer("sorted objects", slots);
        Declare(graph.AddComputePass("sorted culling").Reads(order), list)
            .Record((list, order, Parameters.For(view, view.Camera.Layers, slots.Length, isMain: false)), static (state, commands) =>
            {
                Bind(commands, state.list, state.order, state.Item3);
                Run(commands, state.list, InOrder, state.Item3.ObjectCount);
            });
        return list;
    }

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view) => view.Objects = Cull(graph, view, view.Camera.Layers, view.IsMain);

    private static DrawList Cull(RenderGraph graph, View view, Layers layers, bool isMain)
    {
        var resources = view.Scene.Resources;
        var list = view.Scene.AddDrawList();
        var parameters = Parameters.For(view, layers, resources.Storage.SlotCount, isMain);

        // One more draw than there are, whose instance count is the total so far.
        list.Reset(view, resources.Batches.Runs, parameters.DrawCount + 1, parameters.ObjectCount);
        if (list.IsEmpty)
            return list;

        // Counting first lets all draws share one instance list as long as the scene, where the CPU would have to give each its worst case.
        var choices = graph.CreateBuffer("culling choices", sizeInBytes: parameters.ObjectCount * 8L);
        Declare(graph.AddComputePass(view.IsShadow ? "shadow culling" : "culling").Writes(choices), list)
            .Record((list, choices, parameters), static (state, commands) =>
            {
                Bind(commands, state.list, state.choices, state.parameters);
                commands.Fill(state.list.Draws.Range, 0);
                commands.Barrier();
                Run(commands, state.list, Count, state.parameters.ObjectCount);
                commands.Barrier();
                Run(commands, state.list, Allot, state.parameters.BatchCount);
                commands.Barrier();
                Run(commands, state.list, Scatter, state.parameters.ObjectCount);
            });
        return list;
    }

    private static GraphPass Declare(GraphPass pass, DrawList list)
    {
        var resources = list.View.Scene.Resources;
        return pass.Reads(list.View.Uniforms).Reads(resources.Storage.Inputs.Buffer).Reads(resources.MeshTable.Levels.Buffer)
            .Reads(resources.MeshTable.Meshes.Buffer).Reads(resources.Batches.Batches.Buffer).Reads(resources.Batches.Groups.Buffer)
            .Writes(list.Draws).Writes(list.Instances).Writes(list.View.Scene.Feedback);
    }

    private static void Bind(CommandList commands, DrawList list, GraphBuffer perObject, in Parameters parameters)
    {
        var resources = list.View.Scene.Resources;
        commands.SetResources(0, list.View.Uniforms, resources.Storage.Inputs.Buffer, resources.MeshTable.Levels.Buffer, resources.MeshTable.Meshes.Buffer,
            resources.Batches.Batches.Buffer, resources.Batches.Groups.Buffer, list.Draws, list.Instances, list.View.Scene.Feedback, perObject);
        commands.PushConstants(parameters);
    }

    private static void Run(CommandList commands, DrawList list, Shader shader, int threads)
    {
        commands.SetPipeline(list.View.Device.GetPipeline(shader));
        commands.DispatchThreads(threads);
    }

    /// <summary><c>culling</c> in <c>culling.glsl</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Parameters(
        int ObjectCount, int BatchCount, int DrawCount, uint Layers, uint ExcludedKeys, uint TestsFrustum, float MinPixels, float MaxErrorPixels, uint IsMain)
    {
        public static Parameters For(View view, Layers layers, int objectCount, bool isMain)
        {
            var (batches, settings) = (view.Scene.Resources.Batches, view.Scene.Culling);
            var excluded = view.IsShadow ? MaterialKey.Blended | MaterialKey.NoShadow : MaterialKey.None;
            return new Parameters(objectCount, batches.Batches.Count, batches.DrawCount, layers.Mask, (uint)excluded, settings.Frustum ? 1u : 0,
                settings.SmallObjects ? 1 : 0, settings.LevelsOfDetail ? settings.MaxErrorPixels : -1, isMain ? 1u : 0);
        }
    }
}
