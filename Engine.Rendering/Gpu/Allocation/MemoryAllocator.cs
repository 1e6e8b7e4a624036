using System.Runtime.InteropServices;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A part of a <see cref="MemoryBlock"/>.</summary>
internal readonly unsafe record struct Allocation(MemoryBlock Block, long Offset, long Size)
{
    public byte* Mapped => Block.Mapped == 0 ? null : (byte*)Block.Mapped + Offset;
}

/// <summary>One Vulkan allocation. Buffers and images never share one, which settles <c>bufferImageGranularity</c>.</summary>
internal sealed record MemoryBlock(VkDeviceMemory Memory, nint Mapped, int Type, bool ForImages, bool IsShared, RangeAllocator Ranges);

/// <summary>Sub-allocates device memory, since a device may allow as few as 4,096 allocations. Thread-safe.</summary>
internal sealed unsafe class MemoryAllocator : IDisposable
{
    private const long BlockBytes = 64 << 20;
    private const long LargestSharedBytes = BlockBytes / 4;

    // Repeated, it is a large index, a huge float and a NaN half, so that reading unwritten memory shows.
    private const byte Garbage = 0x7E;

    private readonly GraphicsDevice _device;
    private readonly VkMemoryPropertyFlags[] _types;
    private readonly long[] _largestBlocks;
    private readonly int[][] _rankedTypes;
    private readonly List<MemoryBlock> _blocks = [];

    public MemoryAllocator(GraphicsDevice device)
    {
        _device = device;
        device.InstanceApi.vkGetPhysicalDeviceMemoryProperties(device.PhysicalDevice, out var properties);
        _types = new VkMemoryPropertyFlags[properties.memoryTypeCount];
        _largestBlocks = new long[_types.Length];
        for (var i = 0; i < _types.Length; i++)
        {
            _types[i] = properties.memoryTypes[i].propertyFlags;
            var heapBytes = properties.memoryHeaps[(int)properties.memoryTypes[i].heapIndex].size;
            _largestBlocks[i] = (long)Math.Min(heapBytes, (ulong)device.Limits.MaxAllocationBytes);
        }
        _rankedTypes = [.. Enum.GetValues<MemoryKind>().Select(kind => MemoryTypes.Rank(_types, kind))];
    }

    public long UsedBytes { get; private set; }

    public int BlockCount => _blocks.Count;

    /// <summary>Asked before each allocation; true makes it fail as if the device were full.</summary>
    public Func<bool>? InjectFault { get; set; }

    public Allocation Allocate(string name, in VkMemoryRequirements needs, MemoryKind kind, bool forImage)
    {
        var allocation = InjectFault?.Invoke() == true ? null : TryAllocate(needs, kind, forImage);
        if (allocation is not { } found)
            throw new OutOfDeviceMemoryException($"\"{name}\"", (long)needs.size);
        if (_device.Options.Validate && found.Mapped is not null)
            NativeMemory.Fill(found.Mapped, (nuint)found.Size, Garbage);
        return found;
    }

    public void Free(in Allocation allocation)
    {
        lock (_blocks)
        {
            var block = allocation.Block;
            block.Ranges.Free(allocation.Offset, allocation.Size);
            UsedBytes -= allocation.Size;
            if (block.Ranges.Used > 0 || (block.IsShared && IsOnlyEmptyOfItsKind(block)))
                return;
            _blocks.Remove(block);
            _device.Api.vkFreeMemory(block.Memory);
        }
    }

    public void Dispose()
    {
        foreach (var block in _blocks)
            _device.Api.vkFreeMemory(block.Memory);
        _blocks.Clear();
    }

    // One empty block is kept, so that a resource that comes and goes does not cost a driver allocation each time.
    private bool IsOnlyEmptyOfItsKind(MemoryBlock block) => !_blocks.Exists(other =>
        other != block && other.Type == block.Type && other.ForImages == block.ForImages && other.Ranges.Used == 0);

    private Allocation? TryAllocate(in VkMemoryRequirements needs, MemoryKind kind, bool forImage)
    {
        var (size, alignment) = ((long)needs.size, (long)needs.alignment);
        lock (_blocks)
        {
            foreach (var type in _rankedTypes[(int)kind])
            {
                if ((needs.memoryTypeBits >> type & 1) == 0)
                    continue;
                foreach (var block in _blocks)
                {
                    if (block.IsShared && block.Type == type && block.ForImages == forImage && size <= LargestSharedBytes
                        && TryTake(block, size, alignment) is { } shared)
                        return shared;
                }
                var fresh = (size <= LargestSharedBytes ? TryAddBlock(type, BlockBytes, forImage, isShared: true) : null)
                    ?? TryAddBlock(type, size, forImage, isShared: false);
                if (fresh is not null)
                    return TryTake(fresh, size, alignment);
            }
            return null;
        }
    }

    private Allocation? TryTake(MemoryBlock block, long size, long alignment)
    {
        if (!block.Ranges.TryAllocate(size, out var offset, alignment))
            return null;
        UsedBytes += size;
        return new Allocation(block, offset, size);
    }

    private MemoryBlock? TryAddBlock(int type, long size, bool forImages, bool isShared)
    {
        // To ask for more than a heap's size is not a failure but a broken rule, and some heaps are small.
        if (size > _largestBlocks[type])
            return null;
        var addressable = new VkMemoryAllocateFlagsInfo { flags = VkMemoryAllocateFlags.DeviceAddress };
        var info = new VkMemoryAllocateInfo
        {
            pNext = forImages ? null : &addressable,
            allocationSize = (ulong)size,
            memoryTypeIndex = (uint)type,
        };
        var result = _device.Api.vkAllocateMemory(&info, out var memory);
        if (result.IsOutOfMemory())
            return null;
        result.Check("vkAllocateMemory");

        void* mapped = null;
        if (_types[type].HasFlag(MemoryTypes.Mappable)
            && _device.Api.vkMapMemory(memory, 0, Vulkan.VK_WHOLE_SIZE, 0, &mapped) != VkResult.Success)
        {
            _device.Api.vkFreeMemory(memory);
            return null;
        }
        var block = new MemoryBlock(memory, (nint)mapped, type, forImages, isShared, new RangeAllocator(size));
        _blocks.Add(block);
        return block;
    }
}
