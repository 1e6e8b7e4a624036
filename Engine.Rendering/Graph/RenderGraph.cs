using System.Buffers;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// The passes of one frame, which run in the order of their declaration. From what each says it touches, the graph places barriers,
/// drops the passes that nothing uses, and lets resources whose lives do not overlap share memory. Use it on the thread that draws.
/// </summary>
public sealed class RenderGraph
{
    private readonly List<GraphPass> _passes = [];
    private readonly List<ResourceNode> _nodes = [];
    private readonly List<GraphPass> _schedule = [];
    private readonly Dictionary<DeviceResource, ResourceNode> _imports = [];
    private readonly ArrayBufferWriter<byte> _data = new();
    private int _passCount;
    private int _nodeCount;

    internal RenderGraph()
    {
    }

    internal ReadOnlySpan<GraphPass> Passes => CollectionsMarshal.AsSpan(_passes)[.._passCount];

    internal ReadOnlySpan<ResourceNode> Resources => CollectionsMarshal.AsSpan(_nodes)[.._nodeCount];

    /// <summary>The passes that run, as of the last <see cref="Schedule"/>.</summary>
    internal ReadOnlySpan<GraphPass> Scheduled => CollectionsMarshal.AsSpan(_schedule);

    /// <summary>Adds a pass that draws to attachments.</summary>
    public GraphPass AddRasterPass(string name) => AddPass(name, PassKind.Raster);

    /// <summary>Adds a pass that dispatches compute shaders. It may also fill and copy buffers.</summary>
    public GraphPass AddComputePass(string name) => AddPass(name, PassKind.Compute);

    /// <summary>Adds a pass that copies and fills.</summary>
    public GraphPass AddCopyPass(string name) => AddPass(name, PassKind.Copy);

    /// <summary>A texture for this frame, from the texture pool. A pass must write it before another reads it.</summary>
    public GraphTexture CreateTexture(string name, in TextureDescription description)
    {
        description.Validate(name);
        var node = AddNode(name);
        node.Texture = description;
        return new GraphTexture(node);
    }

    /// <summary>A buffer for this frame. A pass must write it before another reads it.</summary>
    public GraphBuffer CreateBuffer(string name, long sizeInBytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(sizeInBytes);
        var node = AddNode(name);
        node.Size = sizeInBytes;
        return new GraphBuffer(node);
    }

    /// <summary>A buffer for this frame that starts with a copy of the data, such as a block of uniforms.</summary>
    public GraphBuffer CreateBuffer<T>(string name, params ReadOnlySpan<T> data) where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(data);
        var buffer = CreateBuffer(name, sizeInBytes: bytes.Length);
        (buffer.Node.DataOffset, buffer.Node.HasContents) = (_data.WrittenCount, true);
        _data.Write(bytes);
        return buffer;
    }

    /// <summary>Brings in a texture that outlives the frame, with what it holds. A pass that writes it is never dropped.</summary>
    public GraphTexture Import(Texture texture)
    {
        var node = Import((DeviceResource)texture);
        node.Texture = texture.Description;
        node.HasContents = texture.IsAmbient || texture.State.HoldsPicture;
        return new GraphTexture(node);
    }

    internal ResourceNode Import(DeviceResource resource)
    {
        if (_imports.TryGetValue(resource, out var node))
            return node;
        _imports.Add(resource, node = AddNode(resource.Name));
        (node.Physical, node.IsImported, node.HasContents) = (resource, true, true);
        return node;
    }

    /// <summary>Brings in a texture whose old contents are dropped: what no pass covers is opaque black.</summary>
    internal GraphTexture ImportTarget(Texture texture, Access? finalAccess)
    {
        var node = Import((DeviceResource)texture);
        (node.Texture, node.HasContents, node.DefaultClear, node.FinalAccess) = (texture.Description, false, Vector4.UnitW, finalAccess);
        return new GraphTexture(node);
    }

    internal ReadOnlySpan<byte> DataOf(ResourceNode node) => _data.WrittenSpan.Slice(node.DataOffset, (int)node.Size);

    internal string NameOf(DeviceResource resource)
    {
        foreach (var node in Resources)
        {
            if (node.Physical == resource)
                return node.Name;
        }
        return resource.Name;
    }

    internal bool HasBeenWritten(ResourceNode node, int layer, int mip)
    {
        if (node.HasContents || !node.IsWritten || node.Texture is { Layers: 1, MipLevels: 1 })
            return node.HasContents || node.IsWritten;
        foreach (var pass in Passes)
        {
            foreach (var attachment in pass.Attachments)
            {
                if ((attachment.Resource, attachment.Layer, attachment.Mip) == (node, layer, mip))
                    return true;
            }
            foreach (var use in pass.Uses)
            {
                if (use.Resource == node && use.Access.IsWrite && pass.Kind != PassKind.Raster)
                    return true;
            }
        }
        return false;
    }

    /// <summary>Walks back from what outlives the frame, keeps the passes that lead to it, and finds each resource's lifetime.</summary>
    internal void Schedule()
    {
        _schedule.Clear();
        for (var i = _passCount - 1; i >= 0; i--)
        {
            var pass = _passes[i];
            if (pass.Kind == PassKind.Raster && pass.Attachments.IsEmpty)
                throw new InvalidOperationException($"Raster pass \"{pass.Name}\" draws to nothing. Declare a target with DrawsTo.");
            var isNeeded = pass.IsKept;
            foreach (ref readonly var use in pass.Uses)
                isNeeded |= use.Access.IsWrite && (use.Resource.IsImported || use.Resource.IsNeeded);
            if (!isNeeded)
                continue;

            _schedule.Add(pass);
            foreach (ref readonly var use in pass.Uses)
                (use.Resource.IsNeeded, use.Resource.Lifetime) = (true, (pass, use.Resource.Lifetime.Last ?? pass));
            foreach (ref readonly var attachment in pass.Attachments)
            {
                // What was there before a clear is lost, so nothing need draw it.
                if (attachment is { Clear: not null, Resource.Texture: { Layers: 1, MipLevels: 1 } })
                    attachment.Resource.IsNeeded = false;
            }
        }
        _schedule.Reverse();
    }

    internal void Reset()
    {
        foreach (var node in Resources)
            node.Reset();
        (_passCount, _nodeCount) = (0, 0);
        _schedule.Clear();
        _imports.Clear();
        _data.ResetWrittenCount();
    }

    private GraphPass AddPass(string name, PassKind kind)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (_passCount == _passes.Count)
            _passes.Add(new GraphPass(this));
        var pass = _passes[_passCount++];
        pass.Reset(name, kind);
        return pass;
    }

    private ResourceNode AddNode(string name)
    {
        if (_nodeCount == _nodes.Count)
            _nodes.Add(new ResourceNode());
        var node = _nodes[_nodeCount++];
        node.Name = name;
        return node;
    }
}
