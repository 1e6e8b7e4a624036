using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>The desktop has withdrawn a window's surface, as it may when a display is unplugged.</summary>
internal sealed class SurfaceLostException(string call)
    : GraphicsException($"{call} failed: the window's surface was lost. The display or the desktop may have gone.");

/// <summary>A window's Vulkan surface, and what it offers at present.</summary>
internal sealed unsafe class WindowSurface(GraphicsDevice device, IWindowSurface window, VkSurfaceKHR surface)
{
    public VkSurfaceKHR Native { get; private set; } = surface;

    public (int Width, int Height) PixelSize => window.PixelSize;

    private VkInstanceApi Api => device.InstanceApi;

    public VkSurfaceCapabilitiesKHR Capabilities()
    {
        Api.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(device.PhysicalDevice, Native, out var can).Check();
        return can;
    }

    public VkSurfaceFormatKHR[] Formats() => VulkanLists.Read<VkSurfaceFormatKHR>("vkGetPhysicalDeviceSurfaceFormatsKHR",
        (count, items) => Api.vkGetPhysicalDeviceSurfaceFormatsKHR(device.PhysicalDevice, Native, count, items));

    public VkPresentModeKHR[] PresentModes() => VulkanLists.Read<VkPresentModeKHR>("vkGetPhysicalDeviceSurfacePresentModesKHR",
        (count, items) => Api.vkGetPhysicalDeviceSurfacePresentModesKHR(device.PhysicalDevice, Native, count, items));

    /// <summary>Its swapchain must be destroyed first.</summary>
    public void Replace()
    {
        Destroy();
        Native = window.CreateSurface(device.Handles.Instance);
        Api.vkGetPhysicalDeviceSurfaceSupportKHR(device.PhysicalDevice, (uint)device.Handles.QueueFamily, Native, out var can).Check();
        if (!can)
            throw new GraphicsException($"{device.Name} can no longer present to the window. Dispose the device and create a new one.");
    }

    public void Destroy()
    {
        Api.vkDestroySurfaceKHR(Native);
        Native = default;
    }
}
