using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A window's images. It follows the window's size by itself, and skips frames while the window is minimised.</summary>
public sealed unsafe class Swapchain : RenderTarget
{
    /// <summary>The stages that must wait until the display has let go of an image.</summary>
    internal const VkPipelineStageFlags2 AcquireStages = VkPipelineStageFlags2.ColorAttachmentOutput;

    // A hidden window may never be given an image; the game must go on meanwhile.
    private const ulong PatienceNanoseconds = 250_000_000;

    private readonly WindowSurface _surface;

    // An acquire semaphore is free again when the frame that waited for it is done; a present semaphore only when its image returns.
    private readonly Queue<(VkSemaphore Semaphore, long Serial)> _acquireSemaphores = new();
    private (Texture Texture, VkSemaphore Drawn)[] _images = [];
    private (uint Index, VkSemaphore Ready, VkResult Result)? _acquired;
    private VkResult? _lastFrame;
    private VkSwapchainKHR _native;
    private VkExtent2D _extent;
    private ((int, int) Size, bool VSync)? _builtFor;
    private bool _hasBeenOptimal;
    private bool _isSurfaceLost;

    internal Swapchain(GraphicsDevice device, IWindowSurface window, VkSurfaceKHR surface) : base(device) =>
        _surface = new WindowSurface(device, window, surface);

    /// <summary>Whether frames wait for the display. Where the driver has no other mode they wait anyway.</summary>
    public bool VSync { get; set; } = true;

    /// <summary>How many times its images have been made.</summary>
    internal int Builds { get; private set; }

    /// <summary>What each presentation returns in place of its own result.</summary>
    internal VkResult? InjectFault { get; set; }

    internal override Access? FinalAccess => Access.Present;

    internal override Texture? Acquire()
    {
        if (Device.Options.CpuOnly)
            throw new InvalidOperationException("A device that skips submission cannot present: draw to an OffscreenTarget.");

        // A second try, since the window may change size or lose its surface between the check and the acquisition.
        for (var tries = 0; tries < 2 && _acquired is null; tries++)
        {
            try
            {
                var size = _surface.PixelSize;
                if (size.Width <= 0 || size.Height <= 0)
                    return null;
                ReviewLastFrame(size);
                if ((_builtFor != (size, VSync) && !TryRebuild(size)) || TryAcquire() is VkResult.Timeout or VkResult.NotReady)
                    return null;
            }
            catch (SurfaceLostException)
            {
                (_isSurfaceLost, _builtFor) = (true, null);
                if (tries > 0)
                    throw;
            }
        }
        return _acquired is { } acquired ? _images[acquired.Index].Texture : null;
    }

    internal override void Submit(ReadOnlySpan<CommandList> lists)
    {
        var (index, ready, acquisition) = _acquired!.Value;
        var (swapchain, drawn) = (_native, _images[index].Drawn);
        _acquireSemaphores.Enqueue((ready, Device.Queue.Submit(lists, ready, drawn)));
        _acquired = null;
        var info = new VkPresentInfoKHR
        {
            waitSemaphoreCount = 1,
            pWaitSemaphores = &drawn,
            swapchainCount = 1,
            pSwapchains = &swapchain,
            pImageIndices = &index,
        };

        // A failure waits for the next frame: these commands will run, and an exception here would tell the caller that they will not.
        var presentation = Device.Queue.Present(&info);
        _lastFrame = InjectFault ?? (presentation == VkResult.Success ? acquisition : presentation);
    }

    internal void Destroy()
    {
        ReplaceNative(default, ReleaseImages());
        _surface.Destroy();
        foreach (var (semaphore, _) in _acquireSemaphores)
            Device.Api.vkDestroySemaphore(semaphore);
        if (_acquired is { } acquired)
            Device.Api.vkDestroySemaphore(acquired.Ready);
    }

    private void ReviewLastFrame((int Width, int Height) size)
    {
        if (_lastFrame is not { } result)
            return;
        _lastFrame = null;
        _hasBeenOptimal |= result == VkResult.Success;

        // Some desktops call every swapchain suboptimal. One that has been so from its start would be replaced by its like.
        if (result != VkResult.SuboptimalKHR)
            Notice(result, "vkQueuePresentKHR");
        else if (_hasBeenOptimal || SwapchainChoices.Extent(_surface.Capabilities(), size) != _extent)
            _builtFor = null;
    }

    private VkResult TryAcquire()
    {
        var isFree = _acquireSemaphores.TryPeek(out var oldest) && oldest.Serial <= Device.Queue.Completed;
        var ready = isFree ? _acquireSemaphores.Dequeue().Semaphore : CreateSemaphore();
        var result = Device.Api.vkAcquireNextImageKHR(_native, PatienceNanoseconds, ready, VkFence.Null, out var index);
        if (result is VkResult.Success or VkResult.SuboptimalKHR)
        {
            _acquired = (index, ready, result);
            _images[index].Texture.State = new ResourceState(new Access(AcquireStages, VkAccessFlags2.None));
        }
        else
        {
            _acquireSemaphores.Enqueue((ready, 0));
        }
        Notice(result, "vkAcquireNextImageKHR");
        return result;
    }

    private void Notice(VkResult result, string call)
    {
        // After any failure an image may never come back, nor its semaphore be waited for.
        if (result < VkResult.Success)
            _builtFor = null;
        if (result != VkResult.ErrorOutOfDateKHR)
            Device.Queue.Check(result, call);
    }

    private bool TryRebuild((int Width, int Height) size)
    {
        if (_isSurfaceLost)
        {
            ReplaceNative(default, ReleaseImages());
            _surface.Replace();
            _isSurfaceLost = false;
        }
        var can = _surface.Capabilities();
        var extent = SwapchainChoices.Extent(can, size);
        if (extent.width == 0 || extent.height == 0)
            return false;

        var info = SwapchainChoices.Describe(can, extent, _surface.Formats(), _surface.PresentModes(), VSync);
        (info.surface, info.oldSwapchain) = (_surface.Native, _native);
        var released = ReleaseImages();
        var result = Device.Api.vkCreateSwapchainKHR(&info, out var fresh);
        ReplaceNative(result == VkResult.Success ? fresh : default, released);
        Notice(result, "vkCreateSwapchainKHR");
        if (_native.IsNull)
            return false;

        AdoptImages(new TextureDescription((int)extent.width, (int)extent.height, (PixelFormat)info.imageFormat, TextureUsage.Attachment),
            allowsCopies: info.imageUsage.HasFlag(SwapchainChoices.Copies));
        (_builtFor, _extent, _hasBeenOptimal) = ((size, VSync), extent, false);
        Builds++;
        return true;
    }

    private void AdoptImages(TextureDescription description, bool allowsCopies) => _images = [.. VulkanLists
        .Read<VkImage>("vkGetSwapchainImagesKHR", (count, items) => Device.Api.vkGetSwapchainImagesKHR(_native, count, items))
        .Select(image => (new Texture(Device, "window", description, image) { AllowsCopies = allowsCopies }, CreateSemaphore()))];

    /// <summary>
    /// Waits for the queue, and gives the images' semaphores, which the display may use for as long as their swapchain lives.
    /// </summary>
    private VkSemaphore[] ReleaseImages()
    {
        foreach (var (texture, _) in _images)
            texture.Dispose();
        Device.Queue.Drain();
        VkSemaphore[] semaphores = [.. _images.Select(image => image.Drawn)];
        (_images, _builtFor) = ([], null);
        return semaphores;
    }

    private void ReplaceNative(VkSwapchainKHR fresh, VkSemaphore[] released)
    {
        Device.Api.vkDestroySwapchainKHR(_native);
        _native = fresh;
        foreach (var semaphore in released)
            Device.Api.vkDestroySemaphore(semaphore);
    }

    private VkSemaphore CreateSemaphore()
    {
        var info = new VkSemaphoreCreateInfo();
        Device.Api.vkCreateSemaphore(&info, out var semaphore).Check();
        return semaphore;
    }
}
