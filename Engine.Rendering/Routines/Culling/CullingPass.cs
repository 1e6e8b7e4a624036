using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// The compute pass that fills a <see cref="DrawList"/>, and what it is given. It counts first, so that all draws can share one
/// instance list as long as the scene, where the CPU would have to give each its worst case.
/// </summary>
internal sealed class CullingPass(DrawList list)
{
    public CullingParameters Parameters;

    private static readonly Shader Allot = Load("cull-allot"), Scatter = Load("cull-scatter");

    private GraphPass? _pass;
    private Shader? _chooser;
    private GraphBuffer _perObject;

    /// <summary>Whether it keeps the order that the CPU gave it, with a draw for each object.</summary>
    public bool IsSorted { get; private set; }

    /// <summary>A value for each slot, for the shaders that want one. The caller declares it.</summary>
    public DeviceBuffer? History { get; set; }

    /// <summary>For the late phase. The caller declares it.</summary>
    public GraphBuffer? Pyramid { get; set; }

    public static Shader Load(string name) => Shader.Embedded(typeof(CullingPass), name + ".comp");

    /// <param name="chooser">The shader that says which objects are wanted.</param>
    /// <param name="order">The slots to keep in this order; null for all slots, in any.</param>
    public GraphPass AddTo(RenderGraph graph, string name, Shader chooser, GraphBuffer? order = null)
    {
        var resources = list.View.Scene.Resources;
        (_chooser, IsSorted, History, Pyramid) = (chooser, order is not null, null, null);
        _perObject = order ?? graph.CreateBuffer("culling choices", sizeInBytes: Parameters.ObjectCount * 8L);
        _pass = graph.AddComputePass(name)
            .Reads(list.View.Uniforms).Reads(resources.Storage.Inputs.Buffer).Reads(resources.MeshTable.Levels.Buffer)
            .Reads(resources.MeshTable.Meshes.Buffer).Reads(resources.Batches.Batches.Buffer).Reads(resources.Batches.Groups.Buffer)
            .Writes(list.Draws).Writes(list.Instances);
        _ = IsSorted ? _pass.Reads(_perObject) : _pass.Writes(_perObject);
        _pass.Record(this, static (self, commands) => self.Record(commands));
        return _pass;
    }

    /// <summary>
    /// The feedback is always read, so it is declared only once the list is drawn. Until then the graph can drop the pass.
    /// </summary>
    public void MarkUsed() => _pass!.Writes(list.View.Scene.Feedback);

    private void Record(CommandList commands)
    {
        var (view, resources) = (list.View, list.View.Scene.Resources);
        commands.SetResources(0, view.Uniforms, resources.Storage.Inputs.Buffer, resources.MeshTable.Levels.Buffer,
            resources.MeshTable.Meshes.Buffer,
            resources.Batches.Batches.Buffer, resources.Batches.Groups.Buffer, list.Draws, list.Instances, view.Scene.Feedback, _perObject,
            History ?? default(Binding), Pyramid ?? default(Binding));
        commands.PushConstants(Parameters);
        if (IsSorted)
        {
            Run(_chooser!, Parameters.ObjectCount);
            return;
        }

        commands.Fill(list.Draws.Range, 0);
        commands.Barrier();
        Run(_chooser!, Parameters.ObjectCount);
        commands.Barrier();
        Run(Allot, Parameters.BatchCount);
        commands.Barrier();
        Run(Scatter, Parameters.ObjectCount);

        void Run(Shader shader, int threads)
        {
            commands.SetPipeline(view.Device.GetPipeline(shader));
            commands.DispatchThreads(threads);
        }
    }
}
