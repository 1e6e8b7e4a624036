using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>A texture in this frame's graph. The real <see cref="Texture"/> behind it exists only while passes are recorded.</summary>
public readonly record struct GraphTexture
{
    private readonly ResourceReference _reference;

    internal GraphTexture(ResourceNode node) => _reference = new ResourceReference(node);

    /// <summary>Its size, format and allowed uses.</summary>
    public TextureDescription Description => Node.Texture;

    /// <summary>The real texture. Ask inside a pass's callback.</summary>
    public Texture Texture => (Texture)Node.Resolve();

    internal ResourceNode Node => _reference.Node;

    /// <summary>The whole texture with the default sampler. Convert inside a pass's callback.</summary>
    public static implicit operator Binding(GraphTexture texture) => texture.Texture;
}

/// <summary>A buffer that lives for this frame. The memory behind it exists only while passes are recorded.</summary>
public readonly record struct GraphBuffer
{
    private readonly ResourceReference _reference;

    internal GraphBuffer(ResourceNode node) => _reference = new ResourceReference(node);

    /// <summary>The bytes that were asked for. Ask inside a pass's callback.</summary>
    public BufferRange Range => ((DeviceBuffer)Node.Resolve()).Slice(0, Node.Size);

    internal ResourceNode Node => _reference.Node;

    /// <summary>
    /// The buffer as a uniform or storage block, which may be longer than was asked for. Convert inside a pass's callback.
    /// </summary>
    public static implicit operator Binding(GraphBuffer buffer) => (DeviceBuffer)buffer.Node.Resolve();
}

/// <summary>Nodes are reused from frame to frame; this notices a reference that has outlived its frame.</summary>
internal readonly record struct ResourceReference
{
    private readonly ResourceNode? _node;
    private readonly int _generation;

    public ResourceReference(ResourceNode node) => (_node, _generation) = (node, node.Generation);

    public ResourceNode Node => _node?.Generation == _generation
        ? _node
        : throw new InvalidOperationException(
            "A graph resource is valid only in the frame that made it; this one is older, or was never set.");
}
