using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A physical device, and what it lacks for each profile.</summary>
internal sealed unsafe record Adapter(string Name, VkPhysicalDeviceType Type, string[] Lacks, string[] LacksForBindless)
{
    // MoltenVK has descriptor indexing even where its arrays hold only 16 samplers, or about a thousand. Bound has no such limit.
    private const int FewestBindlessTextures = 512;
    private const int PlentyOfBindlessTextures = 16_384;

    public VkPhysicalDevice Handle { get; init; }

    public string Driver { get; init; } = "";

    public uint QueueFamily { get; init; }

    public bool IsPortability { get; init; }

    public bool HasBlockCompression { get; init; }

    public int MaxBindlessTextures { get; init; } = int.MaxValue;

    public RenderProfile BestProfile =>
        LacksForBindless.Length == 0 && MaxBindlessTextures >= PlentyOfBindlessTextures ? RenderProfile.Bindless : RenderProfile.Bound;

    /// <summary>Hardware before software, then the better profile. The error says why each adapter was passed over.</summary>
    public static Adapter Choose(IReadOnlyList<Adapter> adapters, string? name, RenderProfile? profile)
    {
        var best = adapters.Where(adapter => !adapter.Objections(name, profile).Any())
            .OrderBy(adapter => adapter.Type switch
            {
                VkPhysicalDeviceType.DiscreteGpu => 0,
                VkPhysicalDeviceType.IntegratedGpu => 1,
                VkPhysicalDeviceType.Cpu => 3,
                _ => 2,
            })
            .ThenByDescending(adapter => adapter.BestProfile)
            .FirstOrDefault();
        if (best is not null)
            return best;
        if (adapters.Count == 0)
            throw new GraphicsException("No Vulkan adapter was found. Install your GPU's driver, or mesa-vulkan-drivers.");
        var reasons = adapters.Select(adapter => $"{adapter.Name} lacks {string.Join(", ", adapter.Objections(name, profile))}");
        throw new GraphicsException($"No Vulkan adapter fits: {string.Join("; ", reasons)}.");
    }

    public static Adapter Describe(VkInstanceApi api, VkPhysicalDevice device, VkSurfaceKHR surface)
    {
        api.vkGetPhysicalDeviceProperties(device, out var basic);
        var name = Marshal.PtrToStringUTF8((nint)basic.deviceName)!;
        if (basic.apiVersion < VkVersion.Version_1_3)
            return new Adapter(name, basic.deviceType, [$"Vulkan 1.3 (it has {basic.apiVersion})"], []);

        var driver = new VkPhysicalDeviceVulkan12Properties();
        var properties = new VkPhysicalDeviceProperties2 { pNext = &driver };
        api.vkGetPhysicalDeviceProperties2(device, &properties);
        var v13 = new VkPhysicalDeviceVulkan13Features();
        var v12 = new VkPhysicalDeviceVulkan12Features { pNext = &v13 };
        var all = new VkPhysicalDeviceFeatures2 { pNext = &v12 };
        api.vkGetPhysicalDeviceFeatures2(device, &all);
        var extensions = Extensions(api, device);
        var family = FindQueueFamily(api, device, surface);

        var lacks = Missing(
            (all.features.multiDrawIndirect, "multiDrawIndirect"),
            (all.features.drawIndirectFirstInstance, "drawIndirectFirstInstance"),
            (all.features.depthClamp, "depthClamp"),
            (all.features.samplerAnisotropy, "samplerAnisotropy"),
            (all.features.fullDrawIndexUint32, "fullDrawIndexUint32"),
            (v12.timelineSemaphore, "timelineSemaphore"),
            (v12.bufferDeviceAddress, "bufferDeviceAddress"),
            (v12.scalarBlockLayout, "scalarBlockLayout"),
            (v13.dynamicRendering, "dynamicRendering"),
            (v13.synchronization2, "synchronization2"),
            (family >= 0, surface.IsNull ? "a graphics and compute queue" : "a queue that can present to this window"),
            (surface.IsNull || extensions.Contains("VK_KHR_swapchain"), "VK_KHR_swapchain"));
        var lacksForBindless = Missing(
            (v12.runtimeDescriptorArray, "runtimeDescriptorArray"),
            (v12.shaderSampledImageArrayNonUniformIndexing, "shaderSampledImageArrayNonUniformIndexing"),
            (v12.descriptorBindingSampledImageUpdateAfterBind, "descriptorBindingSampledImageUpdateAfterBind"),
            (all.features.shaderSampledImageArrayDynamicIndexing, "shaderSampledImageArrayDynamicIndexing"));
        return new Adapter(name, basic.deviceType, lacks, lacksForBindless)
        {
            Handle = device,
            // Mesa's software driver is known as lavapipe, and calls itself llvmpipe.
            Driver = driver.driverID == VkDriverId.MesaLLVMPipe ? "lavapipe" : Marshal.PtrToStringUTF8((nint)driver.driverName)!,
            QueueFamily = (uint)family,
            IsPortability = extensions.Contains("VK_KHR_portability_subset"),
            HasBlockCompression = all.features.textureCompressionBC,
            MaxBindlessTextures = DeviceLimits.BindlessTextures(driver),
        };
    }

    public VkDevice CreateDevice(VkInstanceApi api, RenderProfile profile, bool presents)
    {
        var bindless = profile == RenderProfile.Bindless;
        var portability = new VkPhysicalDevicePortabilitySubsetFeaturesKHR();
        var has = new VkPhysicalDeviceVulkan13Features { pNext = IsPortability ? &portability : null };
        var supported = new VkPhysicalDeviceFeatures2 { pNext = &has };
        api.vkGetPhysicalDeviceFeatures2(Handle, &supported);
        var v13 = new VkPhysicalDeviceVulkan13Features
        {
            dynamicRendering = true,
            synchronization2 = true,

            // Ordinary shaders use these when a user compiles them for 1.3. Only a device that does not conform lacks them.
            maintenance4 = has.maintenance4,
            shaderDemoteToHelperInvocation = has.shaderDemoteToHelperInvocation,
            shaderTerminateInvocation = has.shaderTerminateInvocation,
        };
        var v12 = new VkPhysicalDeviceVulkan12Features
        {
            pNext = &v13,
            timelineSemaphore = true,
            bufferDeviceAddress = true,
            scalarBlockLayout = true,
            runtimeDescriptorArray = bindless,
            shaderSampledImageArrayNonUniformIndexing = bindless,
            descriptorBindingSampledImageUpdateAfterBind = bindless,
        };
        var features = new VkPhysicalDeviceFeatures
        {
            multiDrawIndirect = true,
            drawIndirectFirstInstance = true,
            depthClamp = true,
            samplerAnisotropy = true,
            fullDrawIndexUint32 = true,
            textureCompressionBC = HasBlockCompression,
            shaderSampledImageArrayDynamicIndexing = bindless,
        };
        var extensions = new List<string>();
        if (presents)
            extensions.Add("VK_KHR_swapchain");
        if (IsPortability)
        {
            // Comparison samplers, among others, are optional on such a device, and off unless asked for.
            v13.pNext = &portability;
            extensions.Add("VK_KHR_portability_subset");
        }

        using var names = new VkStringArray(extensions);
        var priority = 1f;
        var queue = new VkDeviceQueueCreateInfo { queueFamilyIndex = QueueFamily, queueCount = 1, pQueuePriorities = &priority };
        var info = new VkDeviceCreateInfo
        {
            pNext = &v12,
            queueCreateInfoCount = 1,
            pQueueCreateInfos = &queue,
            enabledExtensionCount = names.Length,
            ppEnabledExtensionNames = names,
            pEnabledFeatures = &features,
        };
        var result = api.vkCreateDevice(Handle, &info, out var device);
        return result == VkResult.Success
            ? device
            : throw new GraphicsException($"{Name} could not be started: {result}. Update its driver, or name another adapter.");
    }

    private IEnumerable<string> Objections(string? name, RenderProfile? profile)
    {
        var named = name is null || $"{Name} {Driver}".Contains(name, StringComparison.OrdinalIgnoreCase);
        var forBindless = LacksForBindless.Length > 0 || MaxBindlessTextures >= FewestBindlessTextures
            ? LacksForBindless
            : [$"room for {FewestBindlessTextures} textures in an array"];
        return Lacks.Concat(profile == RenderProfile.Bindless ? forBindless : []).Concat(named ? [] : [$"the name \"{name}\""]);
    }

    private static string[] Missing(params (bool Present, string Name)[] features) =>
        [.. features.Where(feature => !feature.Present).Select(feature => feature.Name)];

    private static HashSet<string?> Extensions(VkInstanceApi api, VkPhysicalDevice device) => [.. VulkanLists
        .Read<VkExtensionProperties>("vkEnumerateDeviceExtensionProperties",
            (count, items) => api.vkEnumerateDeviceExtensionProperties(device, (byte*)null, count, items))
        .Select(extension => Marshal.PtrToStringUTF8((nint)extension.extensionName))];

    public static VkQueueFamilyProperties[] QueueFamilies(VkInstanceApi api, VkPhysicalDevice device)
    {
        api.vkGetPhysicalDeviceQueueFamilyProperties(device, out var count);
        var families = new VkQueueFamilyProperties[count];
        api.vkGetPhysicalDeviceQueueFamilyProperties(device, families);
        return families;
    }

    private static int FindQueueFamily(VkInstanceApi api, VkPhysicalDevice device, VkSurfaceKHR surface)
    {
        var families = QueueFamilies(api, device);
        for (var i = 0; i < families.Length; i++)
        {
            if (!families[i].queueFlags.HasFlag(VkQueueFlags.Graphics | VkQueueFlags.Compute))
                continue;
            if (surface.IsNull
                || (api.vkGetPhysicalDeviceSurfaceSupportKHR(device, (uint)i, surface, out var can) == VkResult.Success && can))
                return i;
        }
        return -1;
    }
}
