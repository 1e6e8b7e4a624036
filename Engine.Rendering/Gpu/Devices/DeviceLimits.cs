using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>The limits that the engine depends on, read from the device.</summary>
internal sealed unsafe class DeviceLimits
{
    // Shadow maps, environment maps and a routine's own textures count against the same limits as the bindless arrays.
    private const int TexturesOutsideArrays = 64;

    public DeviceLimits(VkInstanceApi api, VkPhysicalDevice device, uint queueFamily)
    {
        var v12 = new VkPhysicalDeviceVulkan12Properties();
        var v11 = new VkPhysicalDeviceVulkan11Properties { pNext = &v12 };
        var v13 = new VkPhysicalDeviceVulkan13Properties { pNext = &v11 };
        var all = new VkPhysicalDeviceProperties2 { pNext = &v13 };
        api.vkGetPhysicalDeviceProperties2(device, &all);
        var limits = all.properties.limits;

        MaxAllocationBytes = (long)Math.Min(v11.maxMemoryAllocationSize, long.MaxValue);
        MaxBufferBytes = (long)Math.Min(v13.maxBufferSize, (ulong)MaxAllocationBytes);
        MaxStorageBufferBytes = Math.Min(limits.maxStorageBufferRange, MaxBufferBytes);
        MaxUniformBufferBytes = limits.maxUniformBufferRange;
        StorageAlignment = (long)limits.minStorageBufferOffsetAlignment;
        UniformAlignment = (long)limits.minUniformBufferOffsetAlignment;
        MaxTextureSize = (int)limits.maxImageDimension2D;
        MaxCubeSize = (int)limits.maxImageDimensionCube;
        MaxTextureLayers = (int)limits.maxImageArrayLayers;
        MaxAnisotropy = limits.maxSamplerAnisotropy;
        MaxWorkgroups = (int)Math.Min(limits.maxComputeWorkGroupCount[0], int.MaxValue);
        MaxDrawsInMultiDraw = (int)Math.Min(limits.maxDrawIndirectCount, int.MaxValue);
        MaxBindlessTextures = BindlessTextures(v12);
        MaxBindings = BindingsInPipeline(limits);
        TimestampBits = (int)Adapter.QueueFamilies(api, device)[queueFamily].timestampValidBits;
        NanosecondsPerTick = limits.timestampPeriod;
        PipelineCacheId = $"{all.properties.vendorID:x}-{all.properties.deviceID:x}-{all.properties.driverVersion:x}-"
            + Convert.ToHexString(new ReadOnlySpan<byte>(all.properties.pipelineCacheUUID, 16));
    }

    public long MaxAllocationBytes { get; }

    public long MaxBufferBytes { get; }

    /// <summary>Settable, like the other limits that tests lower so as to reach them quickly.</summary>
    public long MaxStorageBufferBytes { get; set; }

    public int MaxWorkgroups { get; set; }

    public int MaxBindlessTextures { get; set; }

    public int MaxDrawsInMultiDraw { get; set; }

    /// <summary>The most of each kind in one pipeline, the bindless arrays aside.</summary>
    public Dictionary<VkDescriptorType, long> MaxBindings { get; }

    public long MaxUniformBufferBytes { get; }

    public long StorageAlignment { get; }

    public long UniformAlignment { get; }

    public int MaxTextureSize { get; }

    public int MaxCubeSize { get; }

    public int MaxTextureLayers { get; }

    public float MaxAnisotropy { get; }

    public int TimestampBits { get; }

    public float NanosecondsPerTick { get; }

    public string PipelineCacheId { get; }

    public static int BindlessTextures(in VkPhysicalDeviceVulkan12Properties limits)
    {
        uint[] bounds =
        [
            limits.maxPerStageDescriptorUpdateAfterBindSampledImages, limits.maxPerStageDescriptorUpdateAfterBindSamplers,
            limits.maxDescriptorSetUpdateAfterBindSampledImages, limits.maxDescriptorSetUpdateAfterBindSamplers,
            limits.maxPerStageUpdateAfterBindResources, limits.maxUpdateAfterBindDescriptorsInAllPools / 4, int.MaxValue,
        ];
        return Math.Max((int)bounds.Min() - TexturesOutsideArrays, 0);
    }

    // Every binding is visible to every stage, so the limits of one stage hold for a whole pipeline.
    private static Dictionary<VkDescriptorType, long> BindingsInPipeline(in VkPhysicalDeviceLimits limits) => new()
    {
        [VkDescriptorType.CombinedImageSampler] = Math.Min(limits.maxPerStageDescriptorSamplers, limits.maxPerStageDescriptorSampledImages),
        [VkDescriptorType.StorageImage] = limits.maxPerStageDescriptorStorageImages,
        [VkDescriptorType.UniformBuffer] = limits.maxPerStageDescriptorUniformBuffers,
        [VkDescriptorType.StorageBuffer] = limits.maxPerStageDescriptorStorageBuffers,
    };
}
