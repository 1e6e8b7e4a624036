using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A call that counts its items when it is given no array, and otherwise says how many it wrote.</summary>
internal unsafe delegate VkResult Enumeration<T>(uint* count, T* items) where T : unmanaged;

/// <summary>Reads Vulkan's lists, which may grow or shrink between the counting and the reading.</summary>
internal static unsafe class VulkanLists
{
    // A layer that hides one of a laptop's two GPUs may call the list incomplete every time.
    private const int MostTries = 3;

    public static T[] Read<T>(string call, Enumeration<T> enumerate) where T : unmanaged
    {
        for (var tries = 1; ; tries++)
        {
            uint count = 0;
            enumerate(&count, null).Check(call);
            if (count == 0)
                return [];
            var items = new T[count];
            VkResult result;
            fixed (T* first = items)
                result = enumerate(&count, first);
            result.Check(call);
            if (result != VkResult.Incomplete || tries == MostTries)
                return items[..Math.Min((int)count, items.Length)];
        }
    }
}
