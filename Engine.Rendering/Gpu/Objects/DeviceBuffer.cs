using Vortice.Vulkan;
using static Vortice.Vulkan.VkBufferUsageFlags;

namespace Engine.Rendering.Gpu;

/// <summary>Bytes on the device. Any buffer can hold uniforms, storage, vertices, indices or indirect commands.</summary>
public sealed unsafe class DeviceBuffer : DeviceResource
{
    // What a GLSL buffer reference assumes of its address, where a card may ask for only 4.
    private const ulong LeastAlignment = 16;

    private readonly Allocation _memory;

    internal DeviceBuffer(GraphicsDevice device, string name, long size, MemoryKind kind) : base(device, name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        if (size > device.Limits.MaxBufferBytes)
            throw new LimitExceededException($"Buffer \"{name}\"", size, device.Limits.MaxBufferBytes, "bytes");
        Size = size;

        var api = device.Api;
        var usage = TransferSrc | TransferDst | StorageBuffer;
        if (kind == MemoryKind.Device)
            usage |= UniformBuffer | VertexBuffer | IndexBuffer | IndirectBuffer | ShaderDeviceAddress;
        var info = new VkBufferCreateInfo { size = (ulong)size, usage = usage };
        api.vkCreateBuffer(&info, out var buffer).CheckRoom(name, size);
        Native = buffer;
        try
        {
            api.vkGetBufferMemoryRequirements(buffer, out var needs);
            needs.alignment = Math.Max(needs.alignment, LeastAlignment);
            _memory = device.Memory.Allocate(name, needs, kind, forImage: false);
            api.vkBindBufferMemory(buffer, _memory.Block.Memory, (ulong)_memory.Offset).CheckRoom(name, size);
        }
        catch
        {
            Destroy();
            throw;
        }
        if (kind == MemoryKind.Device)
        {
            var address = new VkBufferDeviceAddressInfo { buffer = buffer };
            Address = api.vkGetBufferDeviceAddress(&address);
        }
        device.SetName(VkObjectType.Buffer, buffer.Handle, name);
        device.Queue.Register(this);
    }

    /// <summary>The size in bytes.</summary>
    public long Size { get; }

    /// <summary>The device address of the first byte. Shaders take it as a <c>uvec2</c>.</summary>
    public ulong Address { get; }

    /// <summary>The raw <c>VkBuffer</c>.</summary>
    public ulong Handle => Native.Handle;

    internal VkBuffer Native { get; }

    /// <summary>A part of the buffer, in bytes.</summary>
    public BufferRange Slice(long offset, long size) => ((BufferRange)this).Slice(offset, size);

    /// <summary>The memory of an upload or read-back buffer.</summary>
    internal Span<byte> Map(long offset, int size) =>
        offset + size <= Size ? new(_memory.Mapped + offset, size) : throw new ArgumentOutOfRangeException(nameof(size));

    internal override void Destroy()
    {
        Device.Api.vkDestroyBuffer(Native);
        if (_memory.Block is not null)
            Device.Memory.Free(_memory);
    }
}

/// <summary>A part of a <see cref="DeviceBuffer"/>. It owns nothing.</summary>
public readonly record struct BufferRange
{
    private BufferRange(DeviceBuffer buffer, long offset, long size) => (Buffer, Offset, Size) = (buffer, offset, size);

    /// <summary>The buffer that it lies in.</summary>
    public DeviceBuffer Buffer { get; }

    /// <summary>Bytes from the start of the buffer.</summary>
    public long Offset { get; }

    /// <summary>The size in bytes.</summary>
    public long Size { get; }

    /// <summary>The whole of a buffer.</summary>
    public static implicit operator BufferRange(DeviceBuffer buffer) => new(buffer, 0, buffer.Size);

    /// <summary>A part of this range, in bytes from its start.</summary>
    public BufferRange Slice(long offset, long size)
    {
        if (offset < 0 || size < 0 || size > Size - offset)
            throw new ArgumentOutOfRangeException(
                nameof(size), $"{size} bytes at {offset} do not lie in the {Size} bytes of \"{Buffer?.Name}\".");
        return new BufferRange(Buffer, Offset + offset, size);
    }
}
