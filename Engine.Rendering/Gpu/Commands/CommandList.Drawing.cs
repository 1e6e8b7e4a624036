using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A rectangle of whole pixels, from the top left.</summary>
/// <param name="X">The left edge.</param>
/// <param name="Y">The top edge.</param>
/// <param name="Width">Pixels across.</param>
/// <param name="Height">Pixels down.</param>
public readonly record struct PixelRect(int X, int Y, int Width, int Height)
{
    internal bool IsEmpty => Width <= 0 || Height <= 0;

    internal PixelRect Within(int width, int height)
    {
        var (left, top) = (Math.Clamp(X, 0, width), Math.Clamp(Y, 0, height));
        return new(left, top, (int)Math.Clamp((long)X + Width, left, width) - left, (int)Math.Clamp((long)Y + Height, top, height) - top);
    }
}

public sealed unsafe partial class CommandList
{
    internal const int MaxColorAttachments = 3;

    private const int DrawBytes = 16;
    private const int IndexedDrawBytes = 20;

    private bool _isRendering;
    private bool _hasVertexBuffer;
    private bool _hasIndexBuffer;
    private (int Width, int Height) _renderSize;

    /// <summary>Maps clip space to a part of the attachments, and draws only there.</summary>
    public void SetViewport(PixelRect area)
    {
        Expect(rendering: true);
        if (area.IsEmpty)
            throw new ArgumentException($"The viewport {area} is empty.", nameof(area));
        var viewport = new VkViewport(area.X, area.Y, area.Width, area.Height, 0, 1);
        _api.vkCmdSetViewport(Native, 0, 1, &viewport);
        SetScissor(area);
    }

    /// <summary>Draws only inside a rectangle, which may reach past the attachments.</summary>
    public void SetScissor(PixelRect area)
    {
        Expect(rendering: true);
        area = area.Within(_renderSize.Width, _renderSize.Height);
        var scissor = new VkRect2D(area.X, area.Y, (uint)area.Width, (uint)area.Height);
        _api.vkCmdSetScissor(Native, 0, 1, &scissor);
    }

    /// <summary>Gives the vertices for a pipeline that has a <see cref="VertexLayout"/>.</summary>
    public void SetVertexBuffer(BufferRange vertices)
    {
        Expect(rendering: true);
        var (buffer, offset) = (Read(vertices, alignment: 4), (ulong)vertices.Offset);
        _api.vkCmdBindVertexBuffers(Native, 0, 1, &buffer, &offset);
        _hasVertexBuffer = true;
    }

    /// <summary>Gives the indices for indexed draws.</summary>
    /// <typeparam name="TIndex"><see cref="ushort"/> or <see cref="uint"/>.</typeparam>
    public void SetIndexBuffer<TIndex>(BufferRange indices) where TIndex : unmanaged, IUnsignedNumber<TIndex>
    {
        Expect(rendering: true);
        if (sizeof(TIndex) is not (2 or 4))
            throw new ArgumentException($"Indices are ushort or uint, not {typeof(TIndex).Name}.");
        var type = sizeof(TIndex) == 2 ? VkIndexType.Uint16 : VkIndexType.Uint32;
        _api.vkCmdBindIndexBuffer(Native, Read(indices, sizeof(TIndex)), (ulong)indices.Offset, type);
        _hasIndexBuffer = true;
    }

    /// <summary>Draws vertices in order.</summary>
    public void Draw(int vertexCount, int instanceCount = 1, int firstVertex = 0, int firstInstance = 0)
    {
        PrepareDraw(indexed: false, vertexCount | instanceCount | firstVertex | firstInstance);
        _api.vkCmdDraw(Native, (uint)vertexCount, (uint)instanceCount, (uint)firstVertex, (uint)firstInstance);
    }

    /// <summary>Draws vertices by the index buffer.</summary>
    public void DrawIndexed(int indexCount, int instanceCount = 1, int firstIndex = 0, int vertexOffset = 0, int firstInstance = 0)
    {
        PrepareDraw(indexed: true, indexCount | instanceCount | firstIndex | firstInstance);
        _api.vkCmdDrawIndexed(Native, (uint)indexCount, (uint)instanceCount, (uint)firstIndex, vertexOffset, (uint)firstInstance);
    }

    /// <summary>Runs each <c>VkDrawIndirectCommand</c> (16 bytes) in the range.</summary>
    public void DrawIndirect(BufferRange commands) => DrawIndirect(commands, DrawBytes);

    /// <summary>Runs each <c>VkDrawIndexedIndirectCommand</c> (20 bytes) in the range.</summary>
    public void DrawIndexedIndirect(BufferRange commands) => DrawIndirect(commands, IndexedDrawBytes);

    /// <summary>Draws and multi-draws since the list was opened.</summary>
    internal int DrawCalls { get; private set; }

    /// <summary>A mirroring transform reverses the winding of triangles.</summary>
    internal void SetMirrored(bool mirrored) =>
        _api.vkCmdSetFrontFace(Native, mirrored ? VkFrontFace.Clockwise : VkFrontFace.CounterClockwise);

    internal void BeginRendering(ReadOnlySpan<Attachment> colors, in Attachment? depth)
    {
        var infos = stackalloc VkRenderingAttachmentInfo[MaxColorAttachments + 1];
        Span<PixelFormat> formats = stackalloc PixelFormat[MaxColorAttachments];
        for (var i = 0; i < colors.Length; i++)
        {
            infos[i] = Describe(colors[i], Access.ColorAttachment.Layout);
            formats[i] = colors[i].Texture.Description.Format;
        }
        if (depth is not null)
            infos[MaxColorAttachments] = Describe(depth.Value, Access.DepthAttachment.Layout);

        var first = depth ?? colors[0];
        _renderSize = first.Texture.Description.MipSize(first.Mip);
        var info = new VkRenderingInfo
        {
            renderArea = new VkRect2D(0, 0, (uint)_renderSize.Width, (uint)_renderSize.Height),
            layerCount = 1,
            colorAttachmentCount = (uint)colors.Length,
            pColorAttachments = infos,
            pDepthAttachment = depth is null ? null : infos + MaxColorAttachments,
        };
        _api.vkCmdBeginRendering(Native, &info);
        (_isRendering, _hasVertexBuffer, _hasIndexBuffer) = (true, false, false);

        var depthFormat = depth?.Texture.Description.Format ?? PixelFormat.None;
        _bindings.Reset(
            new PipelineTarget(formats[0], formats[1], formats[2], depthFormat, first.Texture.Description.Samples), _bindings.Guard);
        SetViewport(new PixelRect(0, 0, _renderSize.Width, _renderSize.Height));
        SetMirrored(false);
    }

    private static VkRenderingAttachmentInfo Describe(in Attachment attachment, VkImageLayout layout) => new()
    {
        imageView = attachment.Texture.GetView(attachment.Mip, attachment.Layer),
        imageLayout = layout,
        loadOp = attachment.Clear is null ? VkAttachmentLoadOp.Load : VkAttachmentLoadOp.Clear,
        storeOp = VkAttachmentStoreOp.Store,
        clearValue = new VkClearValue { color = attachment.ClearValue },
        resolveMode = attachment.ResolveMode,
        resolveImageView = attachment.Resolve?.GetView(0, 0) ?? default,
        resolveImageLayout = layout,
    };

    private void DrawIndirect(BufferRange commands, int stride)
    {
        if (commands.Size % stride != 0)
            throw new ArgumentException($"{commands.Size} bytes are not a whole number of commands of {stride} bytes.", nameof(commands));
        PrepareDraw(indexed: stride == IndexedDrawBytes, 0);
        var buffer = Read(commands, alignment: 4);
        long count = commands.Size / stride, limit = _device.Limits.MaxDrawsInMultiDraw;
        for (long first = 0; first < count; first += limit)
        {
            var (offset, part) = ((ulong)(commands.Offset + first * stride), (uint)Math.Min(count - first, limit));
            if (stride == IndexedDrawBytes)
                _api.vkCmdDrawIndexedIndirect(Native, buffer, offset, part, (uint)stride);
            else
                _api.vkCmdDrawIndirect(Native, buffer, offset, part, (uint)stride);
        }
    }

    private void PrepareDraw(bool indexed, int counts)
    {
        Expect(rendering: true);
        if (counts < 0)
            throw new ArgumentException("A draw's counts and offsets cannot be negative.");
        if (indexed && !_hasIndexBuffer)
            throw new InvalidOperationException("Call SetIndexBuffer before an indexed draw.");
        if (!_hasVertexBuffer && _bindings.Program.Description.VertexLayout is not null)
            throw new InvalidOperationException($"{_bindings.Program.Name} has a vertex layout: call SetVertexBuffer before drawing.");
        _bindings.Flush(Native, compute: false);
        DrawCalls++;
    }

    private VkBuffer Read(in BufferRange range, int alignment)
    {
        ArgumentNullException.ThrowIfNull(range.Buffer, nameof(range));
        if (range.Offset % alignment != 0)
            throw new ArgumentException(
                $"The offset {range.Offset} in \"{range.Buffer.Name}\" must be a multiple of {alignment}.", nameof(range));
        _bindings.Use(range.Buffer, Access.RasterBufferRead);
        return range.Buffer.Native;
    }
}
