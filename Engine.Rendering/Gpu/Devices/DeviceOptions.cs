using Microsoft.Extensions.Logging;

namespace Engine.Rendering.Gpu;

/// <summary>How shaders reach material textures. Both profiles cull on the GPU and draw the same picture.</summary>
public enum RenderProfile
{
    /// <summary>Plain Vulkan 1.3: one resource set and one multi-draw for each distinct set of textures.</summary>
    Bound,

    /// <summary>Descriptor indexing: all textures in arrays, and one multi-draw for each pipeline.</summary>
    Bindless,
}

/// <summary>Which device to use and how. The defaults pick the best adapter and profile.</summary>
public sealed record DeviceOptions
{
    /// <summary>Part of the adapter's or driver's name, in any letter case. Null allows any.</summary>
    public string? DeviceName { get; init; }

    /// <summary>The profile that the adapter must support. Null takes the best that it has.</summary>
    public RenderProfile? Profile { get; init; }

    /// <summary>
    /// Runs the Khronos validation layer with synchronisation checks and fills new memory with garbage.
    /// A validation error is thrown by the next submission or wait.
    /// </summary>
    public bool Validate { get; init; }

    /// <summary>Records commands as usual but never runs them, which leaves a frame's CPU cost alone to measure.</summary>
    public bool CpuOnly { get; init; }

    /// <summary>The window that the adapter must be able to present to; see <see cref="GraphicsDevice.Swapchain"/>.</summary>
    public IWindowSurface? Window { get; init; }

    /// <summary>
    /// Watches the source files of the shaders in use, and rebuilds their pipelines in the background when they are saved.
    /// </summary>
    public bool HotReload { get; init; }

    /// <summary>Where compiled shaders and pipelines are kept between runs; it may be deleted at any time. Null keeps nothing.</summary>
    public string? CacheFolder { get; init; } = DiskCache.DefaultFolder;

    /// <summary>Receives messages from any thread. The default writes warnings and errors to standard error.</summary>
    public ILogger Logger { get; init; } = new StandardErrorLogger();

    /// <summary>The GLSL compiler to run. Null looks for <c>glslc</c> on the path and in the Vulkan SDK.</summary>
    internal string? CompilerPath { get; init; }
}

/// <summary>A window that Vulkan can present to.</summary>
public interface IWindowSurface
{
    /// <summary>The instance extensions that <see cref="CreateSurface"/> needs.</summary>
    IReadOnlyList<string> InstanceExtensions { get; }

    /// <summary>The drawable size in pixels; either is zero while the window is minimised.</summary>
    (int Width, int Height) PixelSize { get; }

    /// <summary>Makes a <c>VkSurfaceKHR</c> on a <c>VkInstance</c>. The device owns and destroys it.</summary>
    ulong CreateSurface(nint instance);
}

/// <summary>The raw Vulkan objects behind a <see cref="GraphicsDevice"/>.</summary>
/// <param name="Instance">The <c>VkInstance</c>.</param>
/// <param name="PhysicalDevice">The <c>VkPhysicalDevice</c>.</param>
/// <param name="Device">The <c>VkDevice</c>.</param>
/// <param name="Queue">A <c>VkQueue</c> for graphics and compute.</param>
/// <param name="QueueFamily">The index of that queue's family.</param>
public readonly record struct VulkanHandles(nint Instance, nint PhysicalDevice, nint Device, nint Queue, int QueueFamily);
