using Vortice.Vulkan;
using static Vortice.Vulkan.VkMemoryPropertyFlags;

namespace Engine.Rendering.Gpu;

internal enum MemoryKind
{
    /// <summary>Only the GPU touches it.</summary>
    Device,

    /// <summary>The CPU writes it in order and never reads it: it may be write-combined.</summary>
    Upload,

    /// <summary>The GPU writes it and the CPU reads it.</summary>
    Readback,
}

/// <summary>The choice of memory type, as a pure function so that it can be tested on the heaps of cards that are not at hand.</summary>
internal static class MemoryTypes
{
    /// <summary>Every device has such a type, so mapping no other spares all flushes and invalidations.</summary>
    public const VkMemoryPropertyFlags Mappable = HostVisible | HostCoherent;

    /// <summary>The indices of the usable types, best first. The later ones serve when a heap is full.</summary>
    public static int[] Rank(VkMemoryPropertyFlags[] types, MemoryKind kind)
    {
        var required = kind == MemoryKind.Device ? None : Mappable;
        const VkMemoryPropertyFlags Plain = DeviceLocal | HostVisible | HostCoherent | HostCached;
        return [.. Enumerable.Range(0, types.Length)
            .Where(i => types[i].HasFlag(required) && (types[i] & ~Plain) == 0)
            .OrderBy(i => Penalty(types[i], kind))];
    }

    private static int Penalty(VkMemoryPropertyFlags flags, MemoryKind kind) => kind switch
    {
        // Mappable video memory is a window of 256 MiB without resizable BAR, so nothing takes it while there is a choice.
        MemoryKind.Device => (flags.HasFlag(DeviceLocal) ? 0 : 2) + (flags.HasFlag(HostVisible) ? 1 : 0),
        MemoryKind.Upload => (flags.HasFlag(DeviceLocal) ? 2 : 0) + (flags.HasFlag(HostCached) ? 1 : 0),
        _ => (flags.HasFlag(HostCached) ? 0 : 2) + (flags.HasFlag(DeviceLocal) ? 1 : 0),
    };
}
