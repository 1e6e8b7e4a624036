using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>Times on the GPU's clock. On a queue that has no clock, every time reads as zero.</summary>
internal sealed unsafe class TimestampPool : DeviceResource
{
    private readonly VkQueryPool _pool;
    private readonly ulong[] _ticks;

    public TimestampPool(GraphicsDevice device, int capacity) : base(device, "timestamps")
    {
        _ticks = new ulong[capacity];
        var info = new VkQueryPoolCreateInfo { queryType = VkQueryType.Timestamp, queryCount = (uint)capacity };
        device.Api.vkCreateQueryPool(&info, out _pool).Check();
        device.Queue.Register(this);
    }

    public int Capacity => _ticks.Length;

    public void Reset(CommandList commands) => Device.Api.vkCmdResetQueryPool(commands.Native, _pool, 0, (uint)Capacity);

    /// <summary>Notes when all earlier commands have finished.</summary>
    public void Write(CommandList commands, int index)
    {
        if (Device.Limits.TimestampBits > 0)
            Device.Api.vkCmdWriteTimestamp2(commands.Native, VkPipelineStageFlags2.AllCommands, _pool, (uint)index);
    }

    /// <summary>Fetches the first <paramref name="count"/> times, once their commands are known to be done.</summary>
    public void Fetch(int count)
    {
        if (Device.Limits.TimestampBits == 0 || Device.Options.CpuOnly)
            return;
        fixed (ulong* ticks = _ticks)
        {
            var result = Device.Api.vkGetQueryPoolResults(
                _pool, 0, (uint)count, (nuint)count * sizeof(ulong), ticks, sizeof(ulong), VkQueryResultFlags.Bit64);
            Device.Queue.Check(result, "vkGetQueryPoolResults");

            // Those that were not ready still hold the times of an earlier frame.
            if (result == VkResult.NotReady)
                Array.Clear(_ticks);
        }
    }

    public double MillisecondsBetween(int first, int second) =>
        TicksBetween(_ticks[first], _ticks[second], Device.Limits.TimestampBits) * (Device.Limits.NanosecondsPerTick / 1e6);

    /// <summary>The clock may wrap. A GPU that overlaps passes may also end the later one first, which counts as no time.</summary>
    public static ulong TicksBetween(ulong first, ulong second, int validBits)
    {
        var mask = validBits == 0 ? 0 : ulong.MaxValue >> (64 - validBits);
        var ticks = (second - first) & mask;
        return ticks > mask / 2 ? 0 : ticks;
    }

    internal override void Destroy() => Device.Api.vkDestroyQueryPool(_pool);
}
