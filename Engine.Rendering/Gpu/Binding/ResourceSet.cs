using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A descriptor set. It must not be written while a frame in flight uses it.</summary>
internal sealed unsafe class ResourceSet : DeviceResource
{
    public ResourceSet(ResourceLayout layout) : base(layout.Device, "resource set")
    {
        Layout = layout;
        Native = layout.Rent();
        Device.Queue.Register(this);
    }

    public ResourceLayout Layout { get; }

    public VkDescriptorSet Native { get; }

    /// <summary>The serial of the last submission before it was last bound.</summary>
    public long LastUsed { get; set; }

    /// <summary>The layout of the bindless arrays: flat textures at binding 0 and cubes at binding 1.</summary>
    public static ResourceLayout TextureArrayLayout(GraphicsDevice device, int flatCount, int cubeCount) => device.ResourceSets.GetLayout(
        [new(0, VkDescriptorType.CombinedImageSampler, flatCount), new(1, VkDescriptorType.CombinedImageSampler, cubeCount)],
        isBindless: true);

    public void Write(in LayoutSlot slot, int element, in Binding binding)
    {
        VkDescriptorBufferInfo bufferInfo;
        VkDescriptorImageInfo imageInfo;
        var write = new VkWriteDescriptorSet
        {
            dstSet = Native,
            dstBinding = (uint)slot.Binding,
            dstArrayElement = (uint)element,
            descriptorCount = 1,
            descriptorType = slot.Type,
        };
        if (binding.Resource is Texture texture)
        {
            var isStorage = slot.Type == VkDescriptorType.StorageImage;
            imageInfo = new VkDescriptorImageInfo
            {
                sampler = isStorage ? default : (binding.Sampler ?? DefaultSampler(texture)).Native,
                imageView = texture.GetView(isStorage ? Math.Max(binding.Mip, 0) : binding.Mip, binding.Layer),
                imageLayout = isStorage ? VkImageLayout.General : VkImageLayout.ShaderReadOnlyOptimal,
            };
            write.pImageInfo = &imageInfo;
        }
        else
        {
            // A block sees as much of a large buffer as the device allows.
            var limit = slot.Type == VkDescriptorType.UniformBuffer
                ? Device.Limits.MaxUniformBufferBytes
                : Device.Limits.MaxStorageBufferBytes;
            var buffer = (DeviceBuffer)binding.Resource!;
            bufferInfo = new VkDescriptorBufferInfo
            {
                buffer = buffer.Native,
                offset = (ulong)binding.Offset,
                range = (ulong)Math.Min(binding.Size, limit),
            };
            write.pBufferInfo = &bufferInfo;
        }
        Device.Api.vkUpdateDescriptorSets(1, &write, 0, null);
    }

    internal override void Destroy() => Layout.Return(Native);

    private Sampler DefaultSampler(Texture texture) => Device.GetSampler(
        texture.CanFilter
            ? SamplerDescription.LinearClamp
            : SamplerDescription.Nearest with { WrapU = Wrap.Clamp, WrapV = Wrap.Clamp });
}
