using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

internal enum PassKind { Raster, Compute, Copy }

internal readonly record struct ResourceUse(ResourceNode Resource, Access Access);

internal readonly record struct AttachmentUse(ResourceNode Resource, Vector4? Clear, int Layer, int Mip, ResourceNode? Resolve = null);

/// <summary>A pass while it is being declared. Say what it touches, then how to record it. It is valid for this frame only.</summary>
public sealed class GraphPass : IAccessGuard
{
    private readonly RenderGraph _graph;
    private readonly List<ResourceUse> _uses = [];
    private readonly List<AttachmentUse> _attachments = [];

    // One for each type of state that this pooled object has carried, so that a steady frame boxes nothing.
    private readonly List<Recorder> _recorders = [];
    private Recorder? _recorder;

    internal GraphPass(RenderGraph graph) => _graph = graph;

    /// <summary>The pass whose callback this thread is in.</summary>
    [field: ThreadStatic]
    internal static GraphPass? Recording { get; private set; }

    internal string Name { get; private set; } = "";

    internal PassKind Kind { get; private set; }

    internal bool IsKept { get; private set; }

    internal ReadOnlySpan<ResourceUse> Uses => CollectionsMarshal.AsSpan(_uses);

    internal ReadOnlySpan<AttachmentUse> Attachments => CollectionsMarshal.AsSpan(_attachments);

    /// <summary>Draws to a colour or depth texture. All that a pass draws to have one size and sample count.</summary>
    /// <param name="clear">The colour, or the depth in X, to start from. Null keeps what is there, or zero if nothing is.</param>
    public GraphPass DrawsTo(GraphTexture target, Vector4? clear = null, int layer = 0, int mip = 0)
    {
        var (node, description) = (target.Node, target.Description);
        var isDepth = description.Format.IsDepth();
        if (Kind != PassKind.Raster)
            throw Fault(node, "draws to", "only a raster pass can draw");
        if ((uint)layer >= description.Layers || (uint)mip >= description.MipLevels)
            throw Fault(node, "draws to", $"it has no layer {layer} with mip level {mip}");
        var sameKind = 0;
        foreach (var other in Attachments)
        {
            if ((other.Resource, other.Layer, other.Mip) == (node, layer, mip))
                throw Fault(node, "draws to", "it is already one of the pass's targets");
            sameKind += other.Resource.Texture.Format.IsDepth() == isDepth ? 1 : 0;
            if (other.Resource.Texture.MipSize(other.Mip) != description.MipSize(mip)
                || other.Resource.Texture.Samples != description.Samples)
                throw Fault(node, "draws to", $"its size or sample count differs from that of \"{other.Resource.Name}\"");
        }
        if (sameKind >= (isDepth ? 1 : CommandList.MaxColorAttachments))
            throw Fault(node, "draws to", $"a pass has at most one depth and {CommandList.MaxColorAttachments} colour targets");

        clear ??= _graph.HasBeenWritten(node, layer, mip) ? null : node.DefaultClear;
        Use(node, isDepth ? Access.DepthAttachment : Access.ColorAttachment, TextureUsage.Attachment);
        _attachments.Add(new AttachmentUse(node, clear, layer, mip));
        return this;
    }

    /// <summary>Averages the samples of a multisampled colour texture that the pass draws to into a plain one.</summary>
    public GraphPass Resolves(GraphTexture multisampled, GraphTexture destination)
    {
        var (from, to) = (multisampled.Description, destination.Description);
        foreach (ref var attachment in CollectionsMarshal.AsSpan(_attachments))
        {
            if (attachment.Resource != multisampled.Node)
                continue;
            if (from.Samples == 1 || to.Samples > 1 || from.Format.IsDepth()
                || (from.Width, from.Height, from.Format) != (to.Width, to.Height, to.Format))
                break;
            attachment = attachment with { Resolve = destination.Node };
            return Use(destination.Node, Access.ColorAttachment, TextureUsage.Attachment);
        }
        throw Fault(multisampled.Node, "resolves",
            "that needs a multisampled colour target of this pass, and a plain texture of its size and format");
    }

    /// <summary>Samples a texture, or in a copy pass copies from it.</summary>
    public GraphPass Reads(GraphTexture texture) => Kind switch
    {
        PassKind.Raster => Use(texture.Node, Access.RasterSample, TextureUsage.Sampled),
        PassKind.Compute => Use(texture.Node, Access.ComputeSample, TextureUsage.Sampled),
        _ => Use(texture.Node, Access.CopySource),
    };

    /// <summary>Reads and writes a texture as a storage image, or in a copy pass copies to it.</summary>
    public GraphPass Writes(GraphTexture texture) => Kind switch
    {
        PassKind.Raster => throw Fault(texture.Node, "writes", "a raster pass writes only what it DrawsTo"),
        PassKind.Compute => Use(texture.Node, Access.ComputeImageWrite, TextureUsage.Storage),
        _ => Use(texture.Node, Access.CopyDestination),
    };

    /// <summary>
    /// Reads a buffer in any way that this kind of pass can: in shaders, as vertices, indices or commands, or as a copy's source.
    /// </summary>
    public GraphPass Reads(GraphBuffer buffer) => ReadBuffer(buffer.Node);

    /// <summary>Reads a buffer from outside the graph, also where shaders reach it by its address.</summary>
    public GraphPass Reads(DeviceBuffer buffer) => ReadBuffer(_graph.Import(buffer));

    /// <summary>Reads and writes a buffer, in a compute or copy pass.</summary>
    public GraphPass Writes(GraphBuffer buffer) => WriteBuffer(buffer.Node);

    /// <summary>Reads and writes a buffer from outside the graph. That outlasts the frame, so the pass is never dropped.</summary>
    public GraphPass Writes(DeviceBuffer buffer) => WriteBuffer(_graph.Import(buffer));

    /// <summary>Runs the pass even if nothing in the graph uses what it writes.</summary>
    public GraphPass KeepAlive()
    {
        IsKept = true;
        return this;
    }

    /// <summary>
    /// Gives the callback that records the pass, later in the frame. With a static lambda and all that it needs in the state,
    /// nothing is allocated. A pass with no callback only clears.
    /// </summary>
    public void Record<TState>(TState state, Action<TState, CommandList> record)
    {
        ArgumentNullException.ThrowIfNull(record);
        Recorder<TState>? recorder = null;
        foreach (var known in _recorders)
            recorder ??= known as Recorder<TState>;
        if (recorder is null)
            _recorders.Add(recorder = new Recorder<TState>());
        (recorder.State, recorder.Callback) = (state, record);
        _recorder = recorder;
    }

    void IAccessGuard.Check(DeviceResource resource, in Access wanted)
    {
        foreach (ref readonly var use in Uses)
        {
            if (use.Resource.Physical != resource)
                continue;
            if (use.Access.Allows(wanted))
                return;
            if (use.Access.IsAttachment)
                throw Fault(use.Resource, "binds", "it also draws to it. Draw to another texture");
            if (use.Access.IsWrite || !wanted.IsWrite)
                throw Fault(use.Resource, "uses", "not as it declared. Shaders sample what a pass Reads, take what it Writes as storage, "
                    + "and do not run in a copy pass; textures are copied only in one");
        }
        if (resource is Texture { IsAmbient: true } && Access.AnySample.Allows(wanted))
            return;
        var (verb, advice) = wanted.IsWrite ? ("writes", "Writes, or mark it readonly in the shader") : ("reads", "Reads");
        throw new InvalidOperationException(
            $"Pass \"{Name}\" {verb} \"{_graph.NameOf(resource)}\" without declaring it. Declare it with {advice}.");
    }

    internal void Reset(string name, PassKind kind)
    {
        (Name, Kind, IsKept, _recorder) = (name, kind, false, null);
        _uses.Clear();
        _attachments.Clear();
    }

    internal void Run(CommandList commands)
    {
        Recording = this;
        try
        {
            _recorder?.Run(commands);
        }
        finally
        {
            Recording = null;
        }
    }

    internal bool Declares(ResourceNode node)
    {
        foreach (ref readonly var use in Uses)
        {
            if (use.Resource == node)
                return true;
        }

        return false;
    }

    internal GraphPass Use(ResourceNode node, in Access access, TextureUsage needs = TextureUsage.None)
    {
        if ((node.Texture.Usage & needs) != needs)
            throw Fault(node, "uses", $"it was not made with {needs} usage");
        if (!access.IsWrite && !node.HasContents && !node.IsWritten)
            throw Fault(node, "reads", "nothing has written it. Add the pass that writes it first");
        node.IsWritten |= access.IsWrite;
        foreach (ref var use in CollectionsMarshal.AsSpan(_uses))
        {
            if (use.Resource != node)
                continue;
            if (!use.Access.SharesLayoutWith(access))
                throw Fault(node, "both reads and writes", "a texture has one use in a pass. Write to another one");
            use = use with { Access = use.Access | access };
            return this;
        }
        _uses.Add(new ResourceUse(node, access));
        return this;
    }

    private GraphPass ReadBuffer(ResourceNode node) => Use(node, Kind switch
    {
        PassKind.Raster => Access.RasterBufferRead,
        PassKind.Compute => Access.ComputeBufferRead,
        _ => Access.CopySource.WithoutLayout,
    });

    private GraphPass WriteBuffer(ResourceNode node) => Kind switch
    {
        PassKind.Raster => throw Fault(node, "writes", "only compute and copy passes can write buffers"),
        PassKind.Compute => Use(node, Access.ComputeBufferWrite),
        _ => Use(node, (Access.CopyDestination | Access.CopySource).WithoutLayout),
    };

    private InvalidOperationException Fault(ResourceNode node, string verb, string reason) =>
        new($"Pass \"{Name}\" {verb} \"{node.Name}\", but {reason}.");

    private abstract class Recorder
    {
        public abstract void Run(CommandList commands);
    }

    private sealed class Recorder<TState> : Recorder
    {
        public TState State { get; set; } = default!;

        public Action<TState, CommandList> Callback { get; set; } = null!;

        public override void Run(CommandList commands) => Callback(State, commands);
    }
}
