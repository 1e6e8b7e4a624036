using System.Runtime.CompilerServices;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

internal static class VulkanResults
{
    public static void Check(this VkResult result, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result >= VkResult.Success)
            return;
        if (result == VkResult.ErrorDeviceLost)
            throw new DeviceLostException();
        var name = call.Split('(')[0].Split('.')[^1];
        throw result == VkResult.ErrorSurfaceLostKHR
            ? new SurfaceLostException(name)
            : new GraphicsException($"{name} failed with {result}.");
    }

    /// <summary>For calls that make or bind a resource: some drivers find that they are full only then.</summary>
    public static void CheckRoom(this VkResult result, string name, long bytes, [CallerArgumentExpression(nameof(result))] string call = "")
    {
        if (result.IsOutOfMemory())
            throw new OutOfDeviceMemoryException($"\"{name}\"", bytes);
        result.Check(call);
    }

    public static bool IsOutOfMemory(this VkResult result) =>
        result is VkResult.ErrorOutOfDeviceMemory or VkResult.ErrorOutOfHostMemory or VkResult.ErrorTooManyObjects;
}
