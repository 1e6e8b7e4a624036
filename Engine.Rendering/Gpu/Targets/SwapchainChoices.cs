using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>What to ask of a surface, as pure functions so that they can be tested on desktops that are not at hand.</summary>
internal static class SwapchainChoices
{
    public const VkImageUsageFlags Copies = VkImageUsageFlags.TransferSrc | VkImageUsageFlags.TransferDst;

    /// <summary>Either side is zero while there can be no swapchain.</summary>
    public static VkExtent2D Extent(in VkSurfaceCapabilitiesKHR can, (int Width, int Height) window)
    {
        // This value leaves the size to the swapchain, as on Wayland.
        if (can.currentExtent.width != uint.MaxValue)
            return can.currentExtent;

        // The most may be zero, and so below the least.
        return new VkExtent2D(
            Math.Min(Math.Max((uint)window.Width, can.minImageExtent.width), can.maxImageExtent.width),
            Math.Min(Math.Max((uint)window.Height, can.minImageExtent.height), can.maxImageExtent.height));
    }

    public static VkSwapchainCreateInfoKHR Describe(
        in VkSurfaceCapabilitiesKHR can, VkExtent2D extent, VkSurfaceFormatKHR[] formats, VkPresentModeKHR[] modes, bool vsync)
    {
        const VkSurfaceTransformFlagsKHR Upright = VkSurfaceTransformFlagsKHR.Identity;
        VkPresentModeKHR[] wanted = vsync ? [] : [VkPresentModeKHR.Mailbox, VkPresentModeKHR.Immediate];
        return new VkSwapchainCreateInfoKHR
        {
            minImageCount = Math.Min(can.minImageCount + 1, can.maxImageCount == 0 ? uint.MaxValue : can.maxImageCount),
            imageFormat = (VkFormat)Format(formats),
            imageColorSpace = VkColorSpaceKHR.SrgbNonLinear,
            imageExtent = extent,
            imageArrayLayers = 1,
            imageUsage = VkImageUsageFlags.ColorAttachment | (can.supportedUsageFlags & Copies),
            preTransform = can.supportedTransforms.HasFlag(Upright) ? Upright : can.currentTransform,
            // The lowest bit, which is Opaque wherever that is offered.
            compositeAlpha = (VkCompositeAlphaFlagsKHR)(1u << BitOperations.TrailingZeroCount((uint)can.supportedCompositeAlpha)),
            presentMode = wanted.Intersect(modes).FirstOrDefault(VkPresentModeKHR.Fifo),
            clipped = true,
        };
    }

    private static PixelFormat Format(VkSurfaceFormatKHR[] offered)
    {
        ReadOnlySpan<PixelFormat> wanted = [PixelFormat.Bgra8Srgb, PixelFormat.Rgba8Srgb, PixelFormat.Bgra8, PixelFormat.Rgba8];
        foreach (var format in wanted)
        {
            if (offered.Any(offer => offer.format == (VkFormat)format && offer.colorSpace == VkColorSpaceKHR.SrgbNonLinear))
                return format;
        }
        var names = string.Join(", ", offered.Select(offer => offer.format));
        throw new GraphicsException($"The window offers no 8-bit sRGB format, only {names}.");
    }
}
