using System.Runtime.InteropServices;
using Vortice.Vulkan;
using static Vortice.Vulkan.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>The instance and its layers.</summary>
internal sealed unsafe class VulkanInstance : IDisposable
{
    private const string ValidationLayer = "VK_LAYER_KHRONOS_validation";
    private const string DebugUtils = "VK_EXT_debug_utils";
    private const string PortabilityEnumeration = "VK_KHR_portability_enumeration";

    private readonly bool _owned;
    private readonly VkDebugUtilsMessengerEXT _messenger;

    public VulkanInstance(nint borrowed)
    {
        VulkanLoader.Load();
        Api = new VkInstanceApi(new VkInstance(borrowed));
    }

    public VulkanInstance(IReadOnlyList<string> requiredExtensions, ValidationLog? validation)
    {
        VulkanLoader.Load();
        if (validation is not null && !HasValidationLayer())
            throw new GraphicsException($"Validation needs {ValidationLayer}. Install vulkan-validationlayers or the Vulkan SDK.");

        var available = AvailableExtensions();
        HasDebugNames = validation is not null || available.Contains(DebugUtils);
        var extensions = new List<string>(requiredExtensions);
        if (HasDebugNames)
            extensions.Add(DebugUtils);
        if (available.Contains(PortabilityEnumeration))
            extensions.Add(PortabilityEnumeration);
        if (validation is not null)
            extensions.Add("VK_EXT_validation_features");

        using var extensionNames = new VkStringArray(extensions.Distinct().ToList());
        using var layerNames = new VkStringArray(new List<string> { ValidationLayer });
        var synchronization = VkValidationFeatureEnableEXT.SynchronizationValidation;
        var features = new VkValidationFeaturesEXT { enabledValidationFeatureCount = 1, pEnabledValidationFeatures = &synchronization };
        var application = new VkApplicationInfo { apiVersion = VkVersion.Version_1_3 };
        var info = new VkInstanceCreateInfo
        {
            pNext = validation is null ? null : &features,
            flags = available.Contains(PortabilityEnumeration) ? VkInstanceCreateFlags.EnumeratePortabilityKHR : 0,
            pApplicationInfo = &application,
            enabledLayerCount = validation is null ? 0u : 1u,
            ppEnabledLayerNames = layerNames,
            enabledExtensionCount = extensionNames.Length,
            ppEnabledExtensionNames = extensionNames,
        };
        var result = vkCreateInstance(&info, out var instance);
        if (result == VkResult.ErrorIncompatibleDriver)
            throw new GraphicsException("No Vulkan driver was found. Install your GPU's driver, or mesa-vulkan-drivers.");
        if (result == VkResult.ErrorExtensionNotPresent && requiredExtensions.Except(available).ToArray() is [_, ..] missing)
            throw new GraphicsException($"No Vulkan driver has {string.Join(" and ", missing)}, which the window needs.");
        result.Check("vkCreateInstance");

        // Not Vulkan.GetApi: it caches by address, and a new instance can land on the address of a destroyed one.
        Api = new VkInstanceApi(instance);
        _owned = true;
        if (validation is not null)
        {
            var messenger = validation.MessengerInfo;
            Api.vkCreateDebugUtilsMessengerEXT(&messenger, out _messenger).Check();
        }
    }

    public VkInstanceApi Api { get; }

    public bool HasDebugNames { get; }

    public Adapter[] GetAdapters(VkSurfaceKHR surface)
    {
        // The loader fails this call, where it could return nothing, when no driver finds its hardware.
        if (Api.vkEnumeratePhysicalDevices(out _) < VkResult.Success)
            return [];
        var devices = VulkanLists.Read<VkPhysicalDevice>(
            "vkEnumeratePhysicalDevices", (count, items) => Api.vkEnumeratePhysicalDevices(count, items));
        return [.. devices.Select(device => Adapter.Describe(Api, device, surface))];
    }

    public void Dispose()
    {
        if (_messenger.IsNotNull)
            Api.vkDestroyDebugUtilsMessengerEXT(_messenger);
        if (_owned)
            Api.vkDestroyInstance();
    }

    private static bool HasValidationLayer() => VulkanLists
        .Read<VkLayerProperties>("vkEnumerateInstanceLayerProperties", (count, items) => vkEnumerateInstanceLayerProperties(count, items))
        .Any(layer => Marshal.PtrToStringUTF8((nint)layer.layerName) == ValidationLayer);

    private static HashSet<string?> AvailableExtensions() => [.. VulkanLists
        .Read<VkExtensionProperties>(
            "vkEnumerateInstanceExtensionProperties", (count, items) => vkEnumerateInstanceExtensionProperties((byte*)null, count, items))
        .Select(extension => Marshal.PtrToStringUTF8((nint)extension.extensionName))];
}
