using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using Vortice.Vulkan;
using static Vortice.Vulkan.Vulkan;

namespace Engine.Tests.Extending;

/// <summary>Another program's Vulkan: an instance, a device with just the features that docs/extending.md lists, and an image.</summary>
internal sealed unsafe class HostProgram : IDisposable
{
    public const int Size = 32;

    private readonly ValidationLog _validation = new(new TestLog());
    private readonly VkInstanceApi _instance;
    private readonly VkDebugUtilsMessengerEXT _messenger;
    private readonly VkDeviceApi _api;
    private readonly VkQueue _queue;
    private readonly VkImage _image;
    private readonly List<VkDeviceMemory> _memory = [];

    public HostProgram(TestDevice kind)
    {
        vkInitialize().CheckResult();
        using var layers = new VkStringArray(new List<string> { "VK_LAYER_KHRONOS_validation" });
        using var extensions = new VkStringArray(new List<string> { "VK_EXT_debug_utils", "VK_EXT_validation_features" });
        var synchronization = VkValidationFeatureEnableEXT.SynchronizationValidation;
        var checks = new VkValidationFeaturesEXT { enabledValidationFeatureCount = 1, pEnabledValidationFeatures = &synchronization };
        var application = new VkApplicationInfo { apiVersion = VkVersion.Version_1_3 };
        var info = new VkInstanceCreateInfo
        {
            pNext = &checks,
            pApplicationInfo = &application,
            enabledLayerCount = 1,
            ppEnabledLayerNames = layers,
            enabledExtensionCount = 2,
            ppEnabledExtensionNames = extensions,
        };
        vkCreateInstance(&info, out var instance).CheckResult();
        _instance = new VkInstanceApi(instance);
        var messenger = _validation.MessengerInfo;
        _instance.vkCreateDebugUtilsMessengerEXT(&messenger, out _messenger).CheckResult();

        var adapter = Adapter.Choose(new VulkanInstance(instance.Handle).GetAdapters(default), kind.Name, kind.Profile);
        _api = new VkDeviceApi(_instance, CreateDevice(adapter, kind.Profile == RenderProfile.Bindless));
        _api.vkGetDeviceQueue(adapter.QueueFamily, 0, out _queue);
        Handles = new VulkanHandles(instance.Handle, adapter.Handle.Handle, _api.Device.Handle, _queue.Handle, (int)adapter.QueueFamily);

        var image = new VkImageCreateInfo
        {
            imageType = VkImageType.Image2D,
            format = VkFormat.B8G8R8A8Unorm,
            extent = new VkExtent3D(Size, Size, 1),
            mipLevels = 1,
            arrayLayers = 1,
            samples = VkSampleCountFlags.Count1,
            usage = VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.TransferSrc,
        };
        _api.vkCreateImage(&image, out _image).CheckResult();
        _api.vkGetImageMemoryRequirements(_image, out var needs);
        _api.vkBindImageMemory(_image, Allocate(needs, VkMemoryPropertyFlags.None), 0).CheckResult();
    }

    public VulkanHandles Handles { get; }

    public ulong Image => _image.Handle;

    /// <summary>Copies the image with no barrier of its own before, as the target's contract allows.</summary>
    public Picture Read()
    {
        var bufferInfo = new VkBufferCreateInfo { size = Size * Size * 4, usage = VkBufferUsageFlags.TransferDst };
        _api.vkCreateBuffer(&bufferInfo, out var buffer).CheckResult();
        _api.vkGetBufferMemoryRequirements(buffer, out var needs);
        var memory = Allocate(needs, VkMemoryPropertyFlags.HostVisible | VkMemoryPropertyFlags.HostCoherent);
        _api.vkBindBufferMemory(buffer, memory, 0).CheckResult();

        var poolInfo = new VkCommandPoolCreateInfo { queueFamilyIndex = (uint)Handles.QueueFamily };
        _api.vkCreateCommandPool(&poolInfo, out var pool).CheckResult();
        var request = new VkCommandBufferAllocateInfo { commandPool = pool, commandBufferCount = 1 };
        VkCommandBuffer commands;
        _api.vkAllocateCommandBuffers(&request, &commands).CheckResult();
        var begin = new VkCommandBufferBeginInfo();
        _api.vkBeginCommandBuffer(commands, &begin).CheckResult();
        var region = new VkBufferImageCopy { imageSubresource = new(VkImageAspectFlags.Color, 0, 0, 1), imageExtent = new(Size, Size, 1) };
        _api.vkCmdCopyImageToBuffer(commands, _image, VkImageLayout.TransferSrcOptimal, buffer, 1, &region);
        var toHost = new VkMemoryBarrier { srcAccessMask = VkAccessFlags.TransferWrite, dstAccessMask = VkAccessFlags.HostRead };
        _api.vkCmdPipelineBarrier(commands, VkPipelineStageFlags.Transfer, VkPipelineStageFlags.Host, 0, 1, &toHost, 0, null, 0, null);
        _api.vkEndCommandBuffer(commands).CheckResult();
        var submit = new VkSubmitInfo { commandBufferCount = 1, pCommandBuffers = &commands };
        _api.vkQueueSubmit(_queue, 1, &submit, VkFence.Null).CheckResult();
        _api.vkQueueWaitIdle(_queue).CheckResult();

        void* mapped;
        _api.vkMapMemory(memory, 0, VK_WHOLE_SIZE, 0, &mapped).CheckResult();
        var bytes = new byte[Size * Size * 4];
        Marshal.Copy((nint)mapped, bytes, 0, bytes.Length);
        _api.vkDestroyCommandPool(pool);
        _api.vkDestroyBuffer(buffer);
        return new Picture(Size, Size, [.. bytes.Chunk(4).SelectMany(pixel => new[] { pixel[2], pixel[1], pixel[0], pixel[3] })]);
    }

    /// <summary>The layer reports here whatever the engine has left on the device, or has destroyed of this program's.</summary>
    public void Dispose()
    {
        _api.vkDestroyImage(_image);
        _memory.ForEach(memory => _api.vkFreeMemory(memory));
        _api.vkDestroyDevice();
        _instance.vkDestroyDebugUtilsMessengerEXT(_messenger);
        _instance.vkDestroyInstance();
        _validation.Dispose();
        Assert.That(_validation.FirstError, Is.Null);
    }

    private VkDevice CreateDevice(Adapter adapter, bool bindless)
    {
        _instance.vkGetPhysicalDeviceFeatures(adapter.Handle, out var supported);
        var features = new VkPhysicalDeviceFeatures { multiDrawIndirect = true, drawIndirectFirstInstance = true, depthClamp = true };
        (features.samplerAnisotropy, features.fullDrawIndexUint32, features.textureCompressionBC) =
            (true, true, supported.textureCompressionBC);
        var v13 = new VkPhysicalDeviceVulkan13Features { dynamicRendering = true, synchronization2 = true };
        var v12 = new VkPhysicalDeviceVulkan12Features
        {
            pNext = &v13,
            timelineSemaphore = true,
            bufferDeviceAddress = true,
            scalarBlockLayout = true,
        };
        features.shaderSampledImageArrayDynamicIndexing = v12.runtimeDescriptorArray = bindless;
        v12.shaderSampledImageArrayNonUniformIndexing = v12.descriptorBindingSampledImageUpdateAfterBind = bindless;

        var priority = 1f;
        var queue = new VkDeviceQueueCreateInfo { queueFamilyIndex = adapter.QueueFamily, queueCount = 1, pQueuePriorities = &priority };
        var info = new VkDeviceCreateInfo
        {
            pNext = &v12,
            queueCreateInfoCount = 1,
            pQueueCreateInfos = &queue,
            pEnabledFeatures = &features,
        };
        _instance.vkCreateDevice(adapter.Handle, &info, out var device).CheckResult();
        return device;
    }

    private VkDeviceMemory Allocate(VkMemoryRequirements needs, VkMemoryPropertyFlags flags)
    {
        _instance.vkGetPhysicalDeviceMemoryProperties(Handles.PhysicalDevice, out var properties);
        var type = 0;
        while ((needs.memoryTypeBits >> type & 1) == 0 || !properties.memoryTypes[type].propertyFlags.HasFlag(flags))
            type++;
        var info = new VkMemoryAllocateInfo { allocationSize = needs.size, memoryTypeIndex = (uint)type };
        _api.vkAllocateMemory(&info, out var memory).CheckResult();
        _memory.Add(memory);
        return memory;
    }
}
