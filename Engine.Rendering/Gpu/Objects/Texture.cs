using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>An image on the device.</summary>
public sealed unsafe class Texture : DeviceResource
{
    /// <summary>In place of a mip level or a layer: every one.</summary>
    internal const int All = -1;

    private readonly Allocation _memory;
    private readonly Lock _viewLock = new();
    private (int Mip, int Layer, VkImageView View)[] _views = [];

    internal Texture(GraphicsDevice device, string name, in TextureDescription description) : base(device, name)
    {
        Description = description;
        Validate();
        CanFilter = device.CanFilter(description.Format);
        var api = device.Api;
        var info = new VkImageCreateInfo
        {
            flags = description.Shape == TextureShape.Cube ? VkImageCreateFlags.CubeCompatible : 0,
            imageType = VkImageType.Image2D,
            format = (VkFormat)description.Format,
            extent = new VkExtent3D(description.Width, description.Height, 1),
            mipLevels = (uint)description.MipLevels,
            arrayLayers = (uint)description.Layers,
            samples = (VkSampleCountFlags)description.Samples,
            usage = NativeUsage(description),
        };
        CheckFormatLimits(info);
        var firstMipBytes = description.Format.SizeOf(description.Width, description.Height) * description.Layers * description.Samples;
        api.vkCreateImage(&info, out var image).CheckRoom(name, firstMipBytes);
        Native = image;
        try
        {
            api.vkGetImageMemoryRequirements(image, out var needs);
            _memory = device.Memory.Allocate(name, needs, MemoryKind.Device, forImage: true);
            api.vkBindImageMemory(image, _memory.Block.Memory, (ulong)_memory.Offset).CheckRoom(name, (long)needs.size);
        }
        catch
        {
            Destroy();
            throw;
        }
        device.SetName(VkObjectType.Image, image.Handle, name);
        device.Queue.Register(this);
    }

    /// <summary>Wraps an image that someone else owns.</summary>
    internal Texture(GraphicsDevice device, string name, in TextureDescription description, VkImage borrowed) : base(device, name)
    {
        Description = description;
        Validate();
        Native = borrowed;
        IsBorrowed = true;
        device.Queue.Register(this);
    }

    /// <summary>Its size, format and allowed uses.</summary>
    public TextureDescription Description { get; }

    /// <summary>The raw <c>VkImage</c>.</summary>
    public ulong Handle => Native.Handle;

    internal VkImage Native { get; }

    internal bool IsBorrowed { get; }

    /// <summary>False for the images of a window whose desktop does not allow it.</summary>
    internal bool AllowsCopies { get; init; } = true;

    internal bool CanFilter { get; }

    /// <summary>True for the textures of materials, which rest in a layout that any pass may sample without declaring it.</summary>
    internal bool IsAmbient { get; init; }

    internal long SizeInBytes => _memory.Size;

    internal VkImageAspectFlags Aspect => Description.Format.IsDepth() ? VkImageAspectFlags.Depth : VkImageAspectFlags.Color;

    internal VkImageSubresourceRange Range(int mip = All, int layer = All) => new(
        Aspect,
        (uint)Math.Max(mip, 0), mip == All ? (uint)Description.MipLevels : 1,
        (uint)Math.Max(layer, 0), layer == All ? (uint)Description.Layers : 1);

    /// <summary>A view of one layer is flat; one of all layers has the texture's shape.</summary>
    internal VkImageView GetView(int mip = All, int layer = All)
    {
        lock (_viewLock)
        {
            foreach (var known in _views)
            {
                if (known.Mip == mip && known.Layer == layer)
                    return known.View;
            }
            if (mip < All || mip >= Description.MipLevels || layer < All || layer >= Description.Layers)
                throw new ArgumentException(
                    $"\"{Name}\" has no {(mip < All || mip >= Description.MipLevels ? $"mip level {mip}" : $"layer {layer}")}.");
            var info = new VkImageViewCreateInfo
            {
                image = Native,
                viewType = (layer == All ? Description.Shape : TextureShape.Flat) switch
                {
                    TextureShape.Cube => VkImageViewType.ImageCube,
                    TextureShape.Layered => VkImageViewType.Image2DArray,
                    _ => VkImageViewType.Image2D,
                },
                format = (VkFormat)Description.Format,
                subresourceRange = Range(mip, layer),
            };
            Device.Api.vkCreateImageView(&info, out var view).Check();
            _views = [.. _views, (mip, layer, view)];
            return view;
        }
    }

    internal override void Destroy()
    {
        foreach (var (_, _, view) in _views)
            Device.Api.vkDestroyImageView(view);
        if (!IsBorrowed)
            Device.Api.vkDestroyImage(Native);
        if (_memory.Block is not null)
            Device.Memory.Free(_memory);
    }

    private static VkImageUsageFlags NativeUsage(in TextureDescription description)
    {
        var usage = VkImageUsageFlags.TransferSrc | VkImageUsageFlags.TransferDst;
        if (description.Usage.HasFlag(TextureUsage.Sampled))
            usage |= VkImageUsageFlags.Sampled;
        if (description.Usage.HasFlag(TextureUsage.Storage))
            usage |= VkImageUsageFlags.Storage;
        if (description.Usage.HasFlag(TextureUsage.Attachment))
            usage |= description.Format.IsDepth() ? VkImageUsageFlags.DepthStencilAttachment : VkImageUsageFlags.ColorAttachment;
        return usage;
    }

    // The device's general limits do not promise that a format has several samples, or every shape.
    private void CheckFormatLimits(in VkImageCreateInfo info)
    {
        VkImageFormatProperties can;
        var result = Device.InstanceApi.vkGetPhysicalDeviceImageFormatProperties(
            Device.PhysicalDevice, info.format, info.imageType, info.tiling, info.usage, info.flags, &can);
        if (result != VkResult.ErrorFormatNotSupported)
            result.Check("vkGetPhysicalDeviceImageFormatProperties");
        if (result != VkResult.Success || !can.sampleCounts.HasFlag(info.samples) || info.arrayLayers > can.maxArrayLayers
            || info.mipLevels > can.maxMipLevels || info.extent.width > can.maxExtent.width || info.extent.height > can.maxExtent.height)
            throw new NotSupportedException($"Texture \"{Name}\": {Device.Name} cannot make {Description}.");
    }

    private void Validate()
    {
        var (description, limits) = (Description, Device.Limits);
        description.Validate(Name);
        var side = Math.Max(description.Width, description.Height);
        var maxSide = description.Shape == TextureShape.Cube ? limits.MaxCubeSize : limits.MaxTextureSize;
        if (side > maxSide)
            throw new LimitExceededException($"Texture \"{Name}\"", side, maxSide, "texels a side");
        if (description.Layers > limits.MaxTextureLayers)
            throw new LimitExceededException($"Texture \"{Name}\"", description.Layers, limits.MaxTextureLayers, "layers");
        if (!Device.Supports(description.Format, description.Usage))
            throw new NotSupportedException($"Texture \"{Name}\": {Device.Name} cannot use {description.Format} as {description.Usage}.");
    }
}
