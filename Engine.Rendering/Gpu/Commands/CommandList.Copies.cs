using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>One piece of a copy between buffers, in bytes. It has the layout of <c>VkBufferCopy</c>.</summary>
internal readonly record struct CopyRegion(long Source, long Destination, long Size);

/// <summary>A rectangle in one level of one layer of a texture.</summary>
internal readonly record struct TextureRegion(PixelRect Area, int Mip = 0, int Layer = 0);

public sealed unsafe partial class CommandList
{
    /// <summary>Sets every four bytes of a range, whose offset and size are multiples of 4.</summary>
    public void Fill(BufferRange range, uint value)
    {
        Expect(rendering: false);
        if ((range.Offset | range.Size) % 4 != 0)
            throw new ArgumentException(
                $"A fill's offset and size are multiples of 4, not {range.Offset} and {range.Size}.", nameof(range));
        if (range.Size == 0)
            return;
        _bindings.Use(range.Buffer, Access.CopyDestination.WithoutLayout);
        _api.vkCmdFillBuffer(Native, range.Buffer.Native, (ulong)range.Offset, (ulong)range.Size, value);
    }

    /// <summary>Copies a range to the start of another, which it must not overlap.</summary>
    public void Copy(BufferRange source, BufferRange destination)
    {
        Expect(rendering: false);
        if (source.Size > destination.Size)
            throw new ArgumentException($"{source.Size} bytes do not fit in {destination.Size}.", nameof(destination));
        if (source.Size == 0)
            return;
        if (source.Buffer == destination.Buffer && Math.Abs(source.Offset - destination.Offset) < source.Size)
            throw new ArgumentException($"The two ranges of \"{source.Buffer.Name}\" overlap.", nameof(destination));
        _bindings.Use(source.Buffer, Access.CopySource.WithoutLayout);
        _bindings.Use(destination.Buffer, Access.CopyDestination.WithoutLayout);
        Copy(source.Buffer, destination.Buffer, [new CopyRegion(source.Offset, destination.Offset, source.Size)]);
    }

    /// <summary>Copies the first mip level of every layer between textures of one size and format. It needs a copy pass.</summary>
    public void Copy(Texture source, Texture destination)
    {
        Expect(rendering: false);
        var (from, to) = (source.Description, destination.Description);
        if (source == destination
            || (from.Width, from.Height, from.Format, from.Layers, from.Samples) != (to.Width, to.Height, to.Format, to.Layers, to.Samples))
            throw new ArgumentException($"\"{source.Name}\" and \"{destination.Name}\" must be two textures of the same size and format.");
        if (!source.AllowsCopies || !destination.AllowsCopies)
            throw new NotSupportedException("This desktop does not let a window's images be copied. Draw to them instead.");
        _bindings.Use(source, Access.CopySource);
        _bindings.Use(destination, Access.CopyDestination);
        var layers = AllLayers(source, 0);
        var region = new VkImageCopy
        {
            srcSubresource = layers,
            dstSubresource = layers,
            extent = new VkExtent3D(from.Width, from.Height, 1),
        };
        _api.vkCmdCopyImage(Native, source.Native, Access.CopySource.Layout, destination.Native, Access.CopyDestination.Layout, 1, &region);
    }

    internal void Copy(DeviceBuffer source, DeviceBuffer destination, ReadOnlySpan<CopyRegion> regions)
    {
        fixed (CopyRegion* first = regions)
            _api.vkCmdCopyBuffer(Native, source.Native, destination.Native, (uint)regions.Length, (VkBufferCopy*)first);
    }

    internal void Copy(DeviceBuffer source, long offset, Texture destination, in TextureRegion region)
    {
        var copy = Describe(offset, destination, region);
        _api.vkCmdCopyBufferToImage(Native, source.Native, destination.Native, Access.CopyDestination.Layout, 1, &copy);
    }

    internal void Copy(Texture source, in TextureRegion region, DeviceBuffer destination)
    {
        var copy = Describe(0, source, region);
        _api.vkCmdCopyImageToBuffer(Native, source.Native, Access.CopySource.Layout, destination.Native, 1, &copy);
    }

    internal void Clear(Texture texture)
    {
        var (black, range) = (new VkClearColorValue(0f, 0f, 0f, 1f), texture.Range());
        _api.vkCmdClearColorImage(Native, texture.Native, Access.CopyDestination.Layout, &black, 1, &range);
    }

    /// <summary>Filters a mip level, which is a copy source, into the next, which is a copy destination.</summary>
    internal void BlitToNextMip(Texture texture, int mip)
    {
        var (from, to) = (texture.Description.MipSize(mip), texture.Description.MipSize(mip + 1));
        var blit = new VkImageBlit { srcSubresource = AllLayers(texture, mip), dstSubresource = AllLayers(texture, mip + 1) };
        blit.srcOffsets[1] = new VkOffset3D(from.Width, from.Height, 1);
        blit.dstOffsets[1] = new VkOffset3D(to.Width, to.Height, 1);
        _api.vkCmdBlitImage(
            Native, texture.Native, Access.CopySource.Layout, texture.Native, Access.CopyDestination.Layout, 1, &blit, VkFilter.Linear);
    }

    internal static bool CanBlit(GraphicsDevice device, PixelFormat format) =>
        device.Supports(
            format, VkFormatFeatureFlags.BlitSrc | VkFormatFeatureFlags.BlitDst | VkFormatFeatureFlags.SampledImageFilterLinear);

    private static VkImageSubresourceLayers AllLayers(Texture texture, int mip) =>
        new(texture.Aspect, (uint)mip, 0, (uint)texture.Description.Layers);

    private static VkBufferImageCopy Describe(long offset, Texture texture, in TextureRegion region) => new()
    {
        bufferOffset = (ulong)offset,
        imageSubresource = new VkImageSubresourceLayers(texture.Aspect, (uint)region.Mip, (uint)region.Layer, 1),
        imageOffset = new VkOffset3D(region.Area.X, region.Area.Y, 0),
        imageExtent = new VkExtent3D(region.Area.Width, region.Area.Height, 1),
    };
}
