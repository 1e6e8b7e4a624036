using Vortice.Vulkan;
using Mask = Vortice.Vulkan.VkAccessFlags2;
using Stage = Vortice.Vulkan.VkPipelineStageFlags2;

namespace Engine.Rendering.Gpu;

/// <summary>One way of using a resource: in which stages, how, and for an image in which layout.</summary>
internal readonly record struct Access(Stage Stages, Mask Mask, VkImageLayout Layout = VkImageLayout.Undefined)
{
    private const Stage RasterShaders = Stage.VertexShader | Stage.FragmentShader;
    private const Stage DepthTests = Stage.EarlyFragmentTests | Stage.LateFragmentTests;
    private const Mask BufferReads = Mask.ShaderRead | Mask.UniformRead | Mask.IndirectCommandRead;

    public const Mask Writes =
        Mask.ShaderWrite | Mask.ColorAttachmentWrite | Mask.DepthStencilAttachmentWrite | Mask.TransferWrite | Mask.MemoryWrite;

    public static Access RasterBufferRead =>
        new(RasterShaders | Stage.DrawIndirect | Stage.VertexInput, BufferReads | Mask.IndexRead | Mask.VertexAttributeRead);

    public static Access RasterSample => new(RasterShaders, Mask.ShaderRead, VkImageLayout.ShaderReadOnlyOptimal);

    public static Access ComputeBufferRead =>
        new(Stage.ComputeShader | Stage.DrawIndirect | Stage.AllTransfer, BufferReads | Mask.TransferRead);

    /// <summary>Includes fills and copies, since compute work so often begins by clearing a counter.</summary>
    public static Access ComputeBufferWrite =>
        ComputeBufferRead with { Mask = ComputeBufferRead.Mask | Mask.ShaderWrite | Mask.TransferWrite };

    public static Access ComputeSample => new(Stage.ComputeShader, Mask.ShaderRead, VkImageLayout.ShaderReadOnlyOptimal);

    public static Access ComputeImageWrite => new(Stage.ComputeShader, Mask.ShaderRead | Mask.ShaderWrite, VkImageLayout.General);

    /// <summary>Where the textures of materials rest, since any shader may sample them without declaring it.</summary>
    public static Access AnySample => new(RasterShaders | Stage.ComputeShader, Mask.ShaderRead, VkImageLayout.ShaderReadOnlyOptimal);

    public static Access ColorAttachment =>
        new(Stage.ColorAttachmentOutput, Mask.ColorAttachmentRead | Mask.ColorAttachmentWrite, VkImageLayout.ColorAttachmentOptimal);

    public static Access DepthAttachment =>
        new(DepthTests, Mask.DepthStencilAttachmentRead | Mask.DepthStencilAttachmentWrite, VkImageLayout.DepthStencilAttachmentOptimal);

    public static Access CopySource => new(Stage.AllTransfer, Mask.TransferRead, VkImageLayout.TransferSrcOptimal);

    public static Access CopyDestination => new(Stage.AllTransfer, Mask.TransferWrite, VkImageLayout.TransferDstOptimal);

    public static Access HostRead => new(Stage.Host, Mask.HostRead);

    public static Access Present => new(Stage.AllCommands, Mask.None, VkImageLayout.PresentSrcKHR);

    public static Access Anything => new(Stage.AllCommands, Mask.MemoryRead | Mask.MemoryWrite);

    public bool IsWrite => (Mask & Writes) != 0;

    public Access WithoutLayout => this with { Layout = VkImageLayout.Undefined };

    public bool IsAttachment => Layout is VkImageLayout.ColorAttachmentOptimal or VkImageLayout.DepthStencilAttachmentOptimal;

    public bool SharesLayoutWith(in Access other) => Layout == other.Layout;

    /// <summary>Whether a barrier for this access also serves another.</summary>
    public bool Allows(in Access other) => (Stages & other.Stages) != 0 && Layout == other.Layout && (IsWrite || !other.IsWrite);

    public static Access operator |(Access a, Access b) => new(a.Stages | b.Stages, a.Mask | b.Mask, b.Layout);
}

/// <summary>The contents of a barrier: what must finish before what, and the change of layout between them.</summary>
internal readonly record struct Dependency(Access Before, Access After);

/// <summary>Enough of a resource's past to place its next barrier.</summary>
/// <param name="LastWrite">The last write or change of layout, with the layout that it left.</param>
/// <param name="Reads">The reads since then, to all of which the write is visible.</param>
internal readonly record struct ResourceState(Access LastWrite, Access Reads = default)
{
    public VkImageLayout Layout => LastWrite.Layout;

    /// <summary>For a texture: whether anything has been put in it.</summary>
    public bool HoldsPicture => Layout != VkImageLayout.Undefined;

    /// <summary>The same hazards, with contents that need not be kept.</summary>
    public ResourceState Discarded => this with { LastWrite = LastWrite.WithoutLayout };

    /// <summary>The state after an access, and the barrier that it needs, if any.</summary>
    public ResourceState Then(Access next, out Dependency? barrier)
    {
        var written = LastWrite with { Mask = LastWrite.Mask & Access.Writes };
        if (next.IsWrite || next.Layout != Layout)
        {
            var before = written with { Stages = written.Stages | Reads.Stages };
            barrier = before.Stages != Stage.None || next.Layout != Layout ? new Dependency(before, next) : null;
            return new ResourceState(next, next.IsWrite ? default : next);
        }

        var reads = Reads | next;
        barrier = written.Stages != Stage.None && reads != Reads ? new Dependency(written, reads) : null;
        return this with { Reads = reads };
    }
}
