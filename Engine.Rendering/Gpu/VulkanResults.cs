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
        throw new GraphicsException($"{call.Split('(')[0].Split('.')[^1]} failed with {result}.");
    }

    public static bool IsOutOfMemory(this VkResult result) =>
        result is VkResult.ErrorOutOfDeviceMemory or VkResult.ErrorOutOfHostMemory or VkResult.ErrorTooManyObjects;
}
