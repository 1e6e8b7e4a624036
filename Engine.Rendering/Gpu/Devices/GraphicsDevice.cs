using Microsoft.Extensions.Logging;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A Vulkan 1.3 device with one queue. Its members may be called from any thread, except <see cref="Dispose"/>.</summary>
public sealed unsafe class GraphicsDevice : IDisposable
{
    private readonly VulkanInstance _instance;
    private readonly ValidationLog? _validation;
    private readonly Adapter _adapter;
    private readonly bool _ownsDevice;
    private readonly Dictionary<SamplerDescription, Sampler> _samplers = [];

    private GraphicsDevice(
        VulkanInstance instance, ValidationLog? validation, Adapter adapter, VulkanHandles handles, bool ownsDevice, DeviceOptions options)
    {
        (_instance, _validation, _adapter, _ownsDevice) = (instance, validation, adapter, ownsDevice);
        Handles = handles;
        Options = options;
        Api = new VkDeviceApi(instance.Api, new VkDevice(handles.Device));
        Limits = new DeviceLimits(instance.Api, adapter.Handle, (uint)handles.QueueFamily);
        Memory = new MemoryAllocator(this);
        Queue = new GpuQueue(this);
        ResourceSets = new ResourceSetCache(this);
        Pipelines = new PipelineCache(this);
    }

    /// <summary>The adapter's name, as its driver gives it.</summary>
    public string Name => _adapter.Name;

    /// <summary>The profile in use.</summary>
    public RenderProfile Profile => Options.Profile ?? RenderProfile.Bound;

    /// <summary>The raw Vulkan objects, valid until the device is disposed.</summary>
    public VulkanHandles Handles { get; }

    /// <summary>The target for <see cref="DeviceOptions.Window"/>, owned by the device; null if there is no window.</summary>
    public Swapchain? Swapchain { get; private set; }

    /// <summary>Where the device and the renderers on it send their messages.</summary>
    public ILogger Logger => Options.Logger;

    /// <summary>Bytes of device memory that buffers and textures occupy, staging included.</summary>
    public long UsedBytes => Memory.UsedBytes;

    /// <summary>Validation errors so far. Read after <see cref="Dispose"/>, it includes those of the shutdown.</summary>
    public int ValidationErrorCount => _validation?.ErrorCount ?? 0;

    internal string? FirstValidationError => _validation?.FirstError;

    internal DeviceOptions Options { get; }

    internal VkDeviceApi Api { get; }

    internal VkInstanceApi InstanceApi => _instance.Api;

    internal VkPhysicalDevice PhysicalDevice => _adapter.Handle;

    internal bool HasDebugNames => _instance.HasDebugNames;

    internal DeviceLimits Limits { get; }

    internal MemoryAllocator Memory { get; }

    internal GpuQueue Queue { get; }

    internal ResourceSetCache ResourceSets { get; }

    internal PipelineCache Pipelines { get; }

    internal bool IsDisposed { get; private set; }

    /// <summary>Creates a device on the best adapter that fits the options.</summary>
    /// <exception cref="GraphicsException">None fits; the message lists each adapter and what it lacks.</exception>
    public static GraphicsDevice Create(DeviceOptions? options = null)
    {
        options ??= new DeviceOptions();
        var validation = options.Validate ? new ValidationLog(options.Logger) : null;
        VulkanInstance? instance = null;
        VkSurfaceKHR surface = default;
        VkDeviceApi? api = null;
        try
        {
            instance = new VulkanInstance(options.Window?.InstanceExtensions ?? [], validation);
            surface = options.Window?.CreateSurface(instance.Api.Instance.Handle) ?? 0;
            var adapter = Adapter.Choose(instance.GetAdapters(surface), options.DeviceName, options.Profile);
            var profile = options.Profile ?? adapter.BestProfile;
            var handle = adapter.CreateDevice(instance.Api, profile, surface.IsNotNull);
            api = new VkDeviceApi(instance.Api, handle);
            api.vkGetDeviceQueue(adapter.QueueFamily, 0, out var queue);
            var handles = new VulkanHandles(
                instance.Api.Instance.Handle, adapter.Handle.Handle, handle.Handle, queue.Handle, (int)adapter.QueueFamily);
            var device = new GraphicsDevice(instance, validation, adapter, handles, ownsDevice: true, options with { Profile = profile });
            if (options.Window is { } window)
                device.Swapchain = new Swapchain(device, window, surface);
            device.Logger.Inform($"Drawing on {adapter.Name} with the {profile} profile.");
            return device;
        }
        catch
        {
            api?.vkDestroyDevice();
            if (surface.IsNotNull)
                instance!.Api.vkDestroySurfaceKHR(surface);
            instance?.Dispose();
            validation?.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Works on Vulkan objects that the caller made, and never destroys them. They need the features that docs/extending.md lists.
    /// The profile is <see cref="RenderProfile.Bound"/> unless the options say otherwise, since Vulkan cannot tell what was enabled.
    /// The caller must not use the queue while another thread is in a call to the device or a renderer on it.
    /// </summary>
    public static GraphicsDevice Adopt(VulkanHandles handles, DeviceOptions? options = null)
    {
        options ??= new DeviceOptions();
        if (handles.Instance == 0 || handles.PhysicalDevice == 0 || handles.Device == 0 || handles.Queue == 0)
            throw new ArgumentException("The instance, physical device, device and queue are all needed.", nameof(handles));
        if (options.Validate || options.Window is not null)
            throw new ArgumentException(
                "Layers and windows belong to whoever made the instance: leave Validate and Window unset.", nameof(options));
        var instance = new VulkanInstance(handles.Instance);
        var adapter = Adapter.Choose([Adapter.Describe(instance.Api, handles.PhysicalDevice, default)],
            options.DeviceName, options.Profile);
        var families = Adapter.QueueFamilies(instance.Api, adapter.Handle);
        if (!families.ElementAtOrDefault(handles.QueueFamily).queueFlags.HasFlag(VkQueueFlags.Graphics | VkQueueFlags.Compute))
            throw new ArgumentException($"Queue family {handles.QueueFamily} cannot do both graphics and compute.", nameof(handles));
        return new GraphicsDevice(instance, null, adapter, handles, ownsDevice: false, options);
    }

    /// <summary>Creates a buffer in device memory, for any use, with undefined contents. The caller disposes it.</summary>
    public DeviceBuffer CreateBuffer(string name, long sizeInBytes) => new(this, name, sizeInBytes, MemoryKind.Device);

    /// <summary>Creates a texture with undefined contents. The caller disposes it.</summary>
    public Texture CreateTexture(string name, in TextureDescription description) => new(this, name, description);

    /// <summary>The sampler for a description. The device caches and owns it.</summary>
    public Sampler GetSampler(in SamplerDescription description)
    {
        lock (_samplers)
        {
            if (!_samplers.TryGetValue(description, out var sampler))
                _samplers.Add(description, sampler = new Sampler(this, description));
            return sampler;
        }
    }

    /// <summary>
    /// The raster pipeline for a description. The device caches and owns it, so this is cheap enough to call every frame.
    /// </summary>
    /// <exception cref="ShaderException">A shader is missing or does not compile.</exception>
    public Pipeline GetPipeline(in PipelineDescription description) => Pipelines.Get(description, isCompute: false);

    /// <summary>The pipeline for a compute shader. The device caches and owns it.</summary>
    /// <exception cref="ShaderException">The shader is missing or does not compile.</exception>
    public Pipeline GetPipeline(Shader compute) => Pipelines.Get(new PipelineDescription(compute, null), isCompute: true);

    /// <summary>Whether textures of this format can be made for this use.</summary>
    public bool Supports(PixelFormat format, TextureUsage usage = TextureUsage.Sampled)
    {
        if (!Enum.IsDefined(format) || format == PixelFormat.None || (format.IsCompressed() && !_adapter.HasBlockCompression))
            return false;
        var needed = VkFormatFeatureFlags.None;
        if (usage.HasFlag(TextureUsage.Sampled))
            needed |= VkFormatFeatureFlags.SampledImage;
        if (usage.HasFlag(TextureUsage.Storage))
            needed |= VkFormatFeatureFlags.StorageImage;
        if (usage.HasFlag(TextureUsage.Attachment))
            needed |= format.IsDepth() ? VkFormatFeatureFlags.DepthStencilAttachment : VkFormatFeatureFlags.ColorAttachment;
        return Supports(format, needed);
    }

    /// <summary>Blocks until the GPU has finished all that was submitted.</summary>
    public void WaitIdle() => Queue.Wait(Queue.Submitted);

    /// <summary>Waits for the GPU and destroys all that was made on the device. Dispose renderers first.</summary>
    public void Dispose()
    {
        if (IsDisposed)
            return;
        Pipelines.StopReloading();
        Queue.Drain();
        Swapchain?.Destroy();
        Pipelines.Dispose();
        ResourceSets.Dispose();
        Queue.Dispose();
        foreach (var sampler in _samplers.Values)
            Api.vkDestroySampler(sampler.Native);
        Memory.Dispose();
        IsDisposed = true;
        if (_ownsDevice)
            Api.vkDestroyDevice();
        _instance.Dispose();
        _validation?.Dispose();
    }

    internal bool Supports(PixelFormat format, VkFormatFeatureFlags features)
    {
        InstanceApi.vkGetPhysicalDeviceFormatProperties(PhysicalDevice, (VkFormat)format, out var properties);
        return (properties.optimalTilingFeatures & features) == features;
    }

    internal bool CanFilter(PixelFormat format) => Supports(format, VkFormatFeatureFlags.SampledImageFilterLinear);

    internal void SetName(VkObjectType type, ulong handle, string name)
    {
        if (HasDebugNames)
            InstanceApi.vkSetDebugUtilsObjectNameEXT(Api.Device, type, handle, name);
    }

    internal void ThrowIfValidationFailed() => _validation?.ThrowIfAny();
}
