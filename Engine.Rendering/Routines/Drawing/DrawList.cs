using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// What culling leaves of the scene for one view: indirect draws on the GPU, in groups that the CPU knows.
/// It is all that drawing needs to know of culling. A pass that draws it <c>Reads</c> it. It is valid for this frame only.
/// </summary>
public sealed class DrawList
{
    internal const int DrawBytes = 20;
    internal const int InstanceBytes = 8;

    private const ulong ViewBits = 0xFF00, PickingBit = 0x8000;
    private const int SceneSet = 0, MaterialSet = 1, TextureSet = 2;

    private List<DrawRun> _runs = [];

    internal DrawList() => Culling = new CullingPass(this);

    /// <summary>Whether the scene has nothing for it, which is known without asking the GPU.</summary>
    public bool IsEmpty => _runs.Count == 0;

    internal View View { get; private set; } = null!;

    internal CullingPass Culling { get; }

    internal GraphBuffer Draws { get; private set; }

    internal GraphBuffer Instances { get; private set; }

    /// <summary>For a list whose order is its own, and not that of the batch table.</summary>
    internal List<DrawRun> OwnRuns { get; } = [];

    private ResourceManager Resources => View.Scene.Resources;

    /// <summary>Draws objects with their own materials. It binds sets 0 to 2, and leaves set 3 to the caller.</summary>
    public void Draw(CommandList commands, MaterialPass pass, in ObjectFilter filter) => Draw(commands, filter, pass, null);

    /// <summary>
    /// Draws objects with a pipeline of the caller's, whose vertex shader includes <c>engine/object.glsl</c>.
    /// Its topology is replaced by that of each mesh. It binds sets 0 to 2, and leaves set 3 to the caller.
    /// </summary>
    public void Draw(CommandList commands, in PipelineDescription pipeline, in ObjectFilter filter) =>
        Draw(commands, filter, default, pipeline);

    /// <summary>A list with a draw for each level of each batch, whose culling pass is yet to be added.</summary>
    internal static DrawList OfScene(View view, Layers layers)
    {
        // One more draw than there are, whose instance count is the total so far.
        var (list, batches) = (view.Scene.AddDrawList(), view.Scene.Resources.Batches);
        list.Reset(view, batches.Runs, batches.DrawCount + 1, new CullingParameters(view, layers));
        return list;
    }

    internal GraphPass DeclareIn(GraphPass pass)
    {
        if (IsEmpty)
            return pass;
        Culling.MarkUsed();
        var resources = Resources;
        pass.Reads(View.Uniforms).Reads(Draws).Reads(Instances).Reads(resources.Storage.Inputs.Buffer).Reads(resources.Storage.Data.Buffer)
            .Reads(resources.MeshTable.Levels.Buffer).Reads(resources.MeshTable.Geometry);
        foreach (var archetype in resources.Materials.Archetypes)
            pass.Reads(archetype.Data.Buffer);
        return pass;
    }

    internal void Reset(View view, List<DrawRun> runs, int drawCount, in CullingParameters parameters)
    {
        (View, _runs, Culling.Parameters) = (view, runs, parameters);
        Draws = view.Scene.Graph.CreateBuffer("draws", sizeInBytes: (long)drawCount * DrawBytes);
        Instances = view.Scene.Graph.CreateBuffer("instances", sizeInBytes: (long)parameters.ObjectCount * InstanceBytes);
    }

    private PipelineDescription PipelineFor(ObjectArchetype archetype, MaterialPass pass)
    {
        var (material, key) = (archetype.Material, archetype.Key);
        var blends = pass == MaterialPass.Forward && !View.IsPicking && (key & MaterialKey.Blended) != 0;
        var (vertex, fragment) = pass == MaterialPass.Forward ? material.Forward : material.Depth;
        return new PipelineDescription(vertex, pass == MaterialPass.Forward || (key & MaterialKey.Cutout) != 0 ? fragment : null)
        {
            Blend = blends ? BlendMode.Alpha : BlendMode.Opaque,
            Depth = blends ? DepthMode.Test : DepthMode.TestAndWrite,
            Cull = pass == MaterialPass.Shadow || (key & MaterialKey.DoubleSided) != 0 ? CullMode.None : CullMode.Back,
            ClampsDepth = pass == MaterialPass.Shadow && View.Camera.OrthographicHeight > 0,
            Constant = (ulong)key & ~ViewBits | (pass == MaterialPass.Forward ? (ulong)View.Lighting.Features : 0)
                | (View.IsPicking ? PickingBit : 0),
        };
    }

    private static bool SharePipeline(in DrawState a, in DrawState b) =>
        (a.Archetype, a.Topology, a.IsMirrored) == (b.Archetype, b.Topology, b.IsMirrored);

    private void Draw(CommandList commands, in ObjectFilter filter, MaterialPass pass, in PipelineDescription? own)
    {
        if (IsEmpty)
            return;
        BindScene(commands);
        var runs = CollectionsMarshal.AsSpan(_runs);
        var draws = Draws.Range;
        for (int first = 0, end; first < runs.Length; first = end)
        {
            var state = runs[first].Group.State;
            for (end = first + 1; end < runs.Length && SharePipeline(state, runs[end].Group.State);)
                end++;
            if (!filter.Matches(state.Archetype))
                continue;

            commands.SetPipeline(View.Device.GetPipeline((own ?? PipelineFor(state.Archetype, pass)) with { Topology = state.Topology }));
            commands.SetMirrored(state.IsMirrored);
            commands.SetResources(MaterialSet, state.Archetype.Material.Data.Buffer);
            if (Resources.TextureArraySet is not null || !commands.Uses(TextureSet))
            {
                DrawRange(commands, draws, runs[first].First, runs[end - 1].First + runs[end - 1].Count);
                continue;
            }
            foreach (ref readonly var run in runs[first..end])
            {
                BindTextures(commands, run.Group);
                DrawRange(commands, draws, run.First, run.First + run.Count);
            }
        }
        commands.SetMirrored(false);
    }

    private static void DrawRange(CommandList commands, BufferRange draws, long first, long end) =>
        commands.DrawIndexedIndirect(draws.Slice(first * DrawBytes, (end - first) * DrawBytes));

    private void BindScene(CommandList commands)
    {
        var (resources, set) = (Resources, new InlineArray15<Binding>());
        (set[0], set[1], set[2]) = (View.Uniforms, resources.Storage.Inputs.Buffer, resources.MeshTable.Levels.Buffer);
        (set[3], set[4], set[5]) = (resources.MeshTable.Geometry, Instances, resources.Storage.Data.Buffer);
        View.Lighting.GetBindings(set);
        commands.SetResources(SceneSet, set);
        commands.SetIndexBuffer<uint>(resources.MeshTable.Geometry);
        if (resources.TextureArraySet is { } arrays)
            commands.SetTextureArrays(arrays);
    }

    private void BindTextures(CommandList commands, DrawGroup group)
    {
        if (commands.Bindings.TryReuse(TextureSet, group.TextureSet))
            return;

        var (fields, slots) = (group.State.Archetype.Material.Layout.Textures, group.State.Textures);
        var bindings = new InlineArray12<Binding>();
        for (var i = 0; i < fields.Length; i++)
            bindings[i] = Resources.Materials.TexturesFor(fields[i]).ContentsOf(slots[i]).Binding;
        commands.SetResources(TextureSet, bindings[..fields.Length]);
        group.TextureSet = commands.Bindings.Resolve(TextureSet);
    }
}
