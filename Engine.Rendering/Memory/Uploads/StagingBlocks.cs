namespace Engine.Rendering.Gpu;

/// <summary>A bounded supply of mapped memory, in blocks that return once the GPU has copied from them. Not thread-safe.</summary>
internal sealed class StagingBlocks(GraphicsDevice device, long budgetBytes) : IDisposable
{
    // Enough for the offset of any texel block.
    private const int Alignment = 16;

    private readonly List<DeviceBuffer> _all = [];
    private readonly Stack<DeviceBuffer> _free = new();
    private readonly Queue<(DeviceBuffer Block, long Serial)> _submitted = new();
    private DeviceBuffer? _current;
    private long _cursor;

    public int BlockBytes { get; } = (int)Math.Min(budgetBytes / 4, 4 << 20);

    public long AllocatedBytes => (long)_all.Count * BlockBytes;

    /// <summary>The submission to wait for when nothing is left.</summary>
    public long OldestSerial => _submitted.TryPeek(out var oldest) ? oldest.Serial : 0;

    /// <summary>Fails when the budget is spent.</summary>
    /// <param name="taken">The blocks of the batch being filled; a new block joins them.</param>
    public bool TryReserve(int size, List<DeviceBuffer> taken, out BufferRange range)
    {
        range = default;
        if (taken.Count == 0 || _cursor + size > BlockBytes)
        {
            if (TakeBlock() is not { } block)
                return false;
            taken.Add(block);
            (_current, _cursor) = (block, 0);
        }
        range = _current!.Slice(_cursor, size);
        _cursor = RangeAllocator.AlignUp(_cursor + size, Alignment);
        return true;
    }

    public void Return(List<DeviceBuffer> blocks, long afterSerial)
    {
        foreach (var block in blocks)
            _submitted.Enqueue((block, afterSerial));
    }

    public void Dispose() => _all.ForEach(block => block.Dispose());

    private DeviceBuffer? TakeBlock()
    {
        while (_submitted.Count > 0 && OldestSerial <= device.Queue.Completed)
            _free.Push(_submitted.Dequeue().Block);
        if (_free.TryPop(out var block) || AllocatedBytes + BlockBytes > budgetBytes)
            return block;
        try
        {
            _all.Add(block = new DeviceBuffer(device, "staging", BlockBytes, MemoryKind.Upload));
        }
        catch (OutOfDeviceMemoryException) when (_all.Count > 0)
        {
            // Waiting for a block that exists is only slower.
        }
        return block;
    }
}
