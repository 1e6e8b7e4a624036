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

    /// <summary>The buffer as a uniform or storage block, which may be longer than was asked for. Convert inside a pass's callback.</summary>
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
        : throw new InvalidOperationException("A graph resource is valid only in the frame that made it; this one is older, or was never set.");
}

/// <summary>What the graph knows of a texture or a buffer.</summary>
internal sealed class ResourceNode
{
    public int Generation { get; private set; }

    public string Name { get; set; } = "";

    public bool IsTexture => Texture.Width > 0;

    public TextureDescription Texture { get; set; }

    public long Size { get; set; }

    /// <summary>Where a buffer's initial bytes lie in the graph's data, or -1.</summary>
    public int DataOffset { get; set; } = -1;

    public bool IsImported { get; set; }

    /// <summary>Whether it holds anything before the first pass.</summary>
    public bool HasContents { get; set; }

    /// <summary>What a first drawing that names no clear value starts from.</summary>
    public Vector4 DefaultClear { get; set; }

    /// <summary>How the frame must leave it.</summary>
    public Access? FinalAccess { get; set; }

    public DeviceResource? Physical { get; set; }

    /// <summary>Whether any pass declared so far writes it.</summary>
    public bool IsWritten { get; set; }

    public bool IsNeeded { get; set; }

    /// <summary>The first and last of the scheduled passes that use it.</summary>
    public (GraphPass? First, GraphPass? Last) Lifetime { get; set; }

    public DeviceResource Resolve() => Physical
        ?? throw new InvalidOperationException($"\"{Name}\" has no memory here: use it inside the callback of a pass that declares it.");

    public void Reset()
    {
        Generation++;
        (Texture, Size, DataOffset, DefaultClear, FinalAccess, Physical, Lifetime) = (default, 0, -1, default, null, null, default);
        (IsImported, HasContents, IsWritten, IsNeeded) = (false, false, false, false);
    }
}
