using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>The native library through which the engine reaches Vulkan.</summary>
public static class VulkanLoader
{
    private static readonly Lazy<string?> Loaded = new(() =>
        Candidates(Platform, AppContext.BaseDirectory, Environment.GetEnvironmentVariable("VULKAN_SDK"))
            .FirstOrDefault(path => NativeLibrary.TryLoad(path, out _) && Vulkan.vkInitialize(path) == VkResult.Success));

    private static OSPlatform Platform =>
        OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux;

    /// <summary>
    /// Loads the library once, and gives its name or path. Pass that to a window library that loads Vulkan for itself:
    /// a surface must come from the same library as its instance.
    /// </summary>
    /// <exception cref="GraphicsException">It is not installed.</exception>
    public static string Load() => Loaded.Value ?? throw new GraphicsException(OperatingSystem.IsMacOS()
        ? "The Vulkan loader was not found. Install the Vulkan SDK, or put libMoltenVK.dylib beside the program."
        : "The Vulkan loader was not found. Install your GPU's driver, libvulkan1 or the Vulkan SDK.");

    /// <summary>In the order of trying. Vulkan is no part of macOS, whose own search misses the places where it gets installed.</summary>
    internal static IEnumerable<string> Candidates(OSPlatform platform, string programFolder, string? sdk)
    {
        if (platform != OSPlatform.OSX)
            return platform == OSPlatform.Windows ? ["vulkan-1.dll"] : ["libvulkan.so.1", "libvulkan.so"];
        var program = programFolder.TrimEnd('/');
        string[] sdkFolders = string.IsNullOrEmpty(sdk) ? [] : [$"{sdk}/lib/"];
        string[] folders = [$"{program}/", $"{program}/../Frameworks/", "", .. sdkFolders, "/usr/local/lib/", "/opt/homebrew/lib/"];
        return folders.SelectMany(folder => (string[])[$"{folder}libvulkan.1.dylib", $"{folder}libMoltenVK.dylib"]);
    }
}
