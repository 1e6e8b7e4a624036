using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>
/// Submits command lists, and destroys what the GPU has finished with. Each submission gets the next serial number,
/// which a timeline semaphore reaches when it is done. Thread-safe.
/// </summary>
internal sealed unsafe class GpuQueue : IDisposable
{
    private readonly GraphicsDevice _device;
    private readonly VkSemaphore _timeline;
    private readonly Lock _lock = new();

    // Guards the VkQueue alone, and is taken second. Presenting may block until the display's next refresh,
    // and threads that only make or give up resources must not wait for that.
    private readonly Lock _nativeLock = new();
    private readonly List<CommandList> _allLists = [];
    private readonly Stack<CommandList> _idleLists = new();
    private readonly Queue<(CommandList List, long Serial)> _runningLists = new();
    private readonly HashSet<DeviceResource> _live = [];
    private readonly List<DeviceResource> _awaitingOpenLists = [];
    private readonly Queue<(DeviceResource Resource, long Serial)> _retired = new();
    private int _openLists;
    private long _submitted;
    private long _waitedFor;
    private volatile bool _lost;

    public GpuQueue(GraphicsDevice device)
    {
        _device = device;
        var type = new VkSemaphoreTypeCreateInfo { semaphoreType = VkSemaphoreType.Timeline };
        var info = new VkSemaphoreCreateInfo { pNext = &type };
        device.Api.vkCreateSemaphore(&info, out _timeline).Check();
    }

    public long Submitted => Volatile.Read(ref _submitted);

    public long Completed
    {
        get
        {
            // As if the GPU finished just in time, so that memory rotates as it does in a real frame.
            if (_device.Options.CpuOnly)
                return _waitedFor;
            ulong value;
            Check(_device.Api.vkGetSemaphoreCounterValue(_timeline, &value), "vkGetSemaphoreCounterValue");
            return (long)value;
        }
    }

    /// <summary>Buffers, textures and other objects that are not yet destroyed.</summary>
    public int LiveCount => _live.Count;

    /// <summary>What the next submission returns in place of being run.</summary>
    public VkResult? InjectFault { get; set; }

    private VkQueue Native => new(_device.Handles.Queue);

    /// <summary>A list to record on one thread, and then to submit or discard.</summary>
    public CommandList Open()
    {
        ThrowIfLost();
        lock (_lock)
        {
            if (!_idleLists.TryPop(out var list))
                _allLists.Add(list = new CommandList(_device));
            list.Begin();
            _openLists++;
            return list;
        }
    }

    public void Discard(CommandList list)
    {
        lock (_lock)
        {
            if (list.IsOpen)
                Close(list, _submitted);
        }
    }

    /// <summary>Runs the lists in order. They are given up even if it throws.</summary>
    public long Submit(ReadOnlySpan<CommandList> lists) => Submit(lists, VkSemaphore.Null, VkSemaphore.Null);

    /// <inheritdoc cref="Submit(ReadOnlySpan{CommandList})"/>
    public long Submit(ReadOnlySpan<CommandList> lists, VkSemaphore wait, VkSemaphore signal)
    {
        lock (_lock)
        {
            try
            {
                ThrowIfLost();
                Span<VkCommandBufferSubmitInfo> buffers = lists.Length <= 64
                    ? stackalloc VkCommandBufferSubmitInfo[lists.Length]
                    : new VkCommandBufferSubmitInfo[lists.Length];
                for (var i = 0; i < lists.Length; i++)
                    buffers[i] = new VkCommandBufferSubmitInfo { commandBuffer = lists[i].End() };

                // Commands that broke a rule could hang or crash the driver, so they are never run.
                _device.ThrowIfValidationFailed();
                if (!_device.Options.CpuOnly)
                    Run(buffers, wait, signal);
                return Interlocked.Increment(ref _submitted);
            }
            finally
            {
                foreach (var list in lists)
                    Close(list, _submitted);
            }
        }
    }

    public VkResult Present(VkPresentInfoKHR* info)
    {
        lock (_nativeLock)
            return _device.Api.vkQueuePresentKHR(Native, info);
    }

    /// <summary>Blocks until a submission is done, and recycles what it used.</summary>
    public void Wait(long serial)
    {
        ThrowIfLost();
        if (!_device.Options.CpuOnly)
        {
            var (timeline, value) = (_timeline, (ulong)serial);
            var info = new VkSemaphoreWaitInfo { semaphoreCount = 1, pSemaphores = &timeline, pValues = &value };
            Check(_device.Api.vkWaitSemaphores(&info, ulong.MaxValue), "vkWaitSemaphores");
        }
        _waitedFor = Math.Max(_waitedFor, serial);
        Recycle(serial);
        _device.ThrowIfValidationFailed();
    }

    /// <summary>Waits for everything, presentation included, and never throws: a lost device has nothing left to wait for.</summary>
    public void Drain()
    {
        lock (_lock)
        {
            lock (_nativeLock)
                _device.Api.vkQueueWaitIdle(Native);
            Recycle(long.MaxValue);
        }
    }

    public void Register(DeviceResource resource)
    {
        lock (_lock)
            _live.Add(resource);
    }

    public void Retire(DeviceResource resource)
    {
        lock (_lock)
        {
            // A list that is being recorded may already use it, and has no serial yet.
            if (_openLists > 0)
                _awaitingOpenLists.Add(resource);
            else
                _retired.Enqueue((resource, _submitted));
        }
    }

    public void Check(VkResult result, string call)
    {
        _lost |= result == VkResult.ErrorDeviceLost;
        result.Check(call);
    }

    public void ThrowIfLost()
    {
        ObjectDisposedException.ThrowIf(_device.IsDisposed, _device);
        if (_lost)
            throw new DeviceLostException();
    }

    public void Dispose()
    {
        foreach (var list in _allLists)
            list.Destroy();
        foreach (var resource in _live)
            resource.Destroy();
        _live.Clear();
        _device.Api.vkDestroySemaphore(_timeline);
    }

    private void Run(ReadOnlySpan<VkCommandBufferSubmitInfo> buffers, VkSemaphore wait, VkSemaphore signal)
    {
        var waits = new VkSemaphoreSubmitInfo { semaphore = wait, stageMask = Swapchain.AcquireStages };
        var signals = stackalloc VkSemaphoreSubmitInfo[]
        {
            new() { semaphore = _timeline, value = (ulong)_submitted + 1, stageMask = VkPipelineStageFlags2.AllCommands },
            new() { semaphore = signal, stageMask = VkPipelineStageFlags2.AllCommands },
        };
        fixed (VkCommandBufferSubmitInfo* first = buffers)
        {
            var info = new VkSubmitInfo2
            {
                waitSemaphoreInfoCount = wait.IsNull ? 0u : 1u,
                pWaitSemaphoreInfos = &waits,
                commandBufferInfoCount = (uint)buffers.Length,
                pCommandBufferInfos = first,
                signalSemaphoreInfoCount = signal.IsNull ? 1u : 2u,
                pSignalSemaphoreInfos = signals,
            };
            lock (_nativeLock)
                Check(InjectFault ?? _device.Api.vkQueueSubmit2(Native, 1, &info, VkFence.Null), "vkQueueSubmit2");
        }
    }

    private void Close(CommandList list, long serial)
    {
        list.IsOpen = false;
        _runningLists.Enqueue((list, serial));
        if (--_openLists > 0)
            return;
        foreach (var resource in _awaitingOpenLists)
            _retired.Enqueue((resource, serial));
        _awaitingOpenLists.Clear();
    }

    private void Recycle(long completed)
    {
        lock (_lock)
        {
            while (_runningLists.TryPeek(out var running) && running.Serial <= completed)
                _idleLists.Push(_runningLists.Dequeue().List);
            while (_retired.TryPeek(out var retired) && retired.Serial <= completed)
            {
                if (_live.Remove(_retired.Dequeue().Resource))
                    retired.Resource.Destroy();
            }
        }
    }
}
