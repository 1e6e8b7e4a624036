using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A window's images. It follows the window's size by itself, and skips frames while the window is minimised.</summary>
public sealed unsafe class Swapchain : RenderTarget
{
    /// <summary>The stages that must wait until the display has let go of an image.</summary>
    internal const VkPipelineStageFlags2 AcquireStages = VkPipelineStageFlags2.ColorAttachmentOutput;

    private readonly IWindowSurface _window;
    private readonly VkSurfaceKHR _surface;

    // An acquire semaphore is free again when the frame that waited for it is done; a present semaphore only when its image returns.
    private readonly Queue<(VkSemaphore Semaphore, long Serial)> _acquireSemaphores = new();
    private (Texture Texture, VkSemaphore Drawn)[] _images = [];
    private (uint Index, VkSemaphore Ready)? _acquired;
    private VkSwapchainKHR _native;
    private ((int, int) Size, bool VSync)? _builtFor;

    internal Swapchain(GraphicsDevice device, IWindowSurface window, VkSurfaceKHR surface) : base(device) => (_window, _surface) = (window, surface);

    /// <summary>Whether frames wait for the display. Where the driver has no other mode they wait anyway.</summary>
    public bool VSync { get; set; } = true;

    internal override Access? FinalAccess => Access.Present;

    internal override Texture? Acquire()
    {
        if (Device.Options.SkipSubmission)
            throw new InvalidOperationException("A device that skips submission cannot present: draw to an OffscreenTarget.");

        // A second try, since the window may change size between the check and the acquisition.
        for (var tries = 0; tries < 2 && _acquired is null; tries++)
        {
            var size = _window.PixelSize;
            if (size.Width <= 0 || size.Height <= 0 || (_builtFor != (size, VSync) && !TryRebuild(size)))
                return null;
            TryAcquire();
        }
        return _acquired is { } acquired ? _images[acquired.Index].Texture : null;
    }

    internal override void Submit(ReadOnlySpan<CommandList> lists)
    {
        var (index, ready) = _acquired!.Value;
        var (swapchain, drawn) = (_native, _images[index].Drawn);
        _acquireSemaphores.Enqueue((ready, Device.Queue.Submit(lists, ready, drawn)));
        _acquired = null;
        var info = new VkPresentInfoKHR { waitSemaphoreCount = 1, pWaitSemaphores = &drawn, swapchainCount = 1, pSwapchains = &swapchain, pImageIndices = &index };
        Notice(Device.Queue.Present(&info), "vkQueuePresentKHR");
    }

    /// <summary>The queue must be idle.</summary>
    internal void Destroy()
    {
        DestroyImages();
        Device.Api.vkDestroySwapchainKHR(_native);
        Device.InstanceApi.vkDestroySurfaceKHR(_surface);
        foreach (var (semaphore, _) in _acquireSemaphores)
            Device.Api.vkDestroySemaphore(semaphore);
        if (_acquired is { } acquired)
            Device.Api.vkDestroySemaphore(acquired.Ready);
    }

    private void TryAcquire()
    {
        // A hidden window may never be given an image; the game must go on meanwhile.
        const ulong OneSecond = 1_000_000_000;
        var isFree = _acquireSemaphores.TryPeek(out var oldest) && oldest.Serial <= Device.Queue.Completed;
        var ready = isFree ? _acquireSemaphores.Dequeue().Semaphore : CreateSemaphore();
        var result = Device.Api.vkAcquireNextImageKHR(_native, OneSecond, ready, VkFence.Null, out var index);
        if (result is VkResult.Success or VkResult.SuboptimalKHR)
        {
            _acquired = (index, ready);
            _images[index].Texture.State = new ResourceState(new Access(AcquireStages, VkAccessFlags2.None));
        }
        else
        {
            _acquireSemaphores.Enqueue((ready, 0));
        }
        Notice(result, "vkAcquireNextImageKHR");
    }

    private void Notice(VkResult result, string call)
    {
        if (result is VkResult.ErrorOutOfDateKHR or VkResult.SuboptimalKHR)
            _builtFor = null;
        else
            Device.Queue.Check(result, call);
    }

    private bool TryRebuild((int Width, int Height) size)
    {
        Device.InstanceApi.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(Device.PhysicalDevice, _surface, out var can).Check();
        var extent = can.currentExtent.width != uint.MaxValue ? can.currentExtent : new VkExtent2D(
            Math.Clamp((uint)size.Width, can.minImageExtent.width, can.maxImageExtent.width),
            Math.Clamp((uint)size.Height, can.minImageExtent.height, can.maxImageExtent.height));
        if (extent.width == 0 || extent.height == 0)
            return false;

        var format = ChooseFormat();
        var alphaModes = (uint)can.supportedCompositeAlpha;
        var info = new VkSwapchainCreateInfoKHR
        {
            surface = _surface,
            minImageCount = Math.Min(can.minImageCount + 1, can.maxImageCount == 0 ? uint.MaxValue : can.maxImageCount),
            imageFormat = (VkFormat)format,
            imageColorSpace = VkColorSpaceKHR.SrgbNonLinear,
            imageExtent = extent,
            imageArrayLayers = 1,
            imageUsage = VkImageUsageFlags.ColorAttachment,
            preTransform = can.supportedTransforms.HasFlag(VkSurfaceTransformFlagsKHR.Identity) ? VkSurfaceTransformFlagsKHR.Identity : can.currentTransform,
            // The lowest bit, which is Opaque wherever that is offered.
            compositeAlpha = (VkCompositeAlphaFlagsKHR)(1u << BitOperations.TrailingZeroCount(alphaModes)),
            presentMode = ChoosePresentMode(),
            clipped = true,
            oldSwapchain = _native,
        };
        DestroyImages();
        var result = Device.Api.vkCreateSwapchainKHR(&info, out var fresh);
        Device.Api.vkDestroySwapchainKHR(_native);
        (_native, _builtFor) = (result == VkResult.Success ? fresh : default, null);
        Notice(result, "vkCreateSwapchainKHR");
        if (_native.IsNull)
            return false;

        Device.Api.vkGetSwapchainImagesKHR(_native, out var count).Check();
        var images = new VkImage[count];
        Device.Api.vkGetSwapchainImagesKHR(_native, images).Check();
        var description = new TextureDescription((int)extent.width, (int)extent.height, format, TextureUsage.Attachment);
        _images = [.. images.Select(image => (new Texture(Device, "window", description, image), CreateSemaphore()))];
        _builtFor = (size, VSync);
        return true;
    }

    private void DestroyImages()
    {
        foreach (var (texture, _) in _images)
            texture.Dispose();
        Device.Queue.Drain();
        foreach (var (_, drawn) in _images)
            Device.Api.vkDestroySemaphore(drawn);
        _images = [];
    }

    private PixelFormat ChooseFormat()
    {
        Device.InstanceApi.vkGetPhysicalDeviceSurfaceFormatsKHR(Device.PhysicalDevice, _surface, out var count).Check();
        var offered = new VkSurfaceFormatKHR[count];
        Device.InstanceApi.vkGetPhysicalDeviceSurfaceFormatsKHR(Device.PhysicalDevice, _surface, offered).Check();
        foreach (var format in (ReadOnlySpan<PixelFormat>)[PixelFormat.Bgra8Srgb, PixelFormat.Rgba8Srgb, PixelFormat.Bgra8, PixelFormat.Rgba8])
        {
            if (offered.Any(offer => offer.format == (VkFormat)format && offer.colorSpace == VkColorSpaceKHR.SrgbNonLinear))
                return format;
        }
        throw new GraphicsException($"The window offers no 8-bit sRGB format, only {string.Join(", ", offered.Select(offer => offer.format))}.");
    }

    private VkPresentModeKHR ChoosePresentMode()
    {
        Device.InstanceApi.vkGetPhysicalDeviceSurfacePresentModesKHR(Device.PhysicalDevice, _surface, out var count).Check();
        var offered = new VkPresentModeKHR[count];
        Device.InstanceApi.vkGetPhysicalDeviceSurfacePresentModesKHR(Device.PhysicalDevice, _surface, offered).Check();
        VkPresentModeKHR[] wanted = VSync ? [] : [VkPresentModeKHR.Mailbox, VkPresentModeKHR.Immediate];
        return wanted.Intersect(offered).FirstOrDefault(VkPresentModeKHR.Fifo);
    }

    private VkSemaphore CreateSemaphore()
    {
        var info = new VkSemaphoreCreateInfo();
        Device.Api.vkCreateSemaphore(&info, out var semaphore).Check();
        return semaphore;
    }
}
