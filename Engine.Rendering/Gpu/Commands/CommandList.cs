using System.Text;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>
/// Records the commands of one pass. It is lent to the pass's callback, and is valid only during that call and on that thread.
/// Each pass starts with nothing bound, and with the viewport and scissor covering its attachments.
/// </summary>
public sealed unsafe partial class CommandList
{
    private readonly GraphicsDevice _device;
    private readonly VkDeviceApi _api;
    private readonly VkCommandPool _pool;
    private readonly BindingState _bindings;

    internal CommandList(GraphicsDevice device)
    {
        (_device, _api, _bindings) = (device, device.Api, new BindingState(device));

        // A pool may be used by one thread at a time, so each list has its own.
        var info = new VkCommandPoolCreateInfo
        {
            flags = VkCommandPoolCreateFlags.Transient,
            queueFamilyIndex = (uint)device.Handles.QueueFamily,
        };
        _api.vkCreateCommandPool(&info, out _pool).Check();
        var request = new VkCommandBufferAllocateInfo { commandPool = _pool, commandBufferCount = 1 };
        VkCommandBuffer buffer;
        _api.vkAllocateCommandBuffers(&request, &buffer).Check();
        Native = buffer;
    }

    /// <summary>
    /// The raw <c>VkCommandBuffer</c>. After binding anything through it, do not draw through this list in the same pass.
    /// </summary>
    public nint Handle => Native.Handle;

    internal VkCommandBuffer Native { get; }

    internal bool IsOpen { get; set; }

    /// <summary>Chooses the pipeline for the draws or dispatches that follow. Resources and push constants stay as they are.</summary>
    public void SetPipeline(Pipeline pipeline)
    {
        var program = pipeline.Program;
        if (program.Device != _device)
            throw new ArgumentException($"The pipeline {program.Name} belongs to another device.", nameof(pipeline));
        _bindings.SetPipeline(pipeline);
    }

    /// <summary>
    /// Gives bindings 0, 1 and so on of a set. Those that a pipeline does not use are ignored, and may be <c>default</c>.
    /// </summary>
    /// <param name="set">0 to 3.</param>
    public void SetResources(int set, params ReadOnlySpan<Binding> bindings) => _bindings.Set(set, bindings);

    /// <summary>Gives the shaders' <c>push_constant</c> block: a multiple of 4 bytes, and at most 128.</summary>
    public void PushConstants<T>(in T value) where T : unmanaged
    {
        if (sizeof(T) > PipelineBuilder.PushConstantBytes || sizeof(T) % 4 != 0)
            throw new ArgumentException(
                $"{typeof(T).Name} has {sizeof(T)} bytes; push constants take a multiple of 4, up to 128.", nameof(value));
        ThrowIfClosed();
        _bindings.HasPushConstants = true;
        fixed (T* bytes = &value)
            _api.vkCmdPushConstants(Native, _device.Pipelines.PushConstantLayout, ResourceLayout.Stages, 0, (uint)sizeof(T), bytes);
    }

    /// <summary>Runs this many workgroups. Each count may be up to 65,535 on any device.</summary>
    public void Dispatch(int x, int y = 1, int z = 1)
    {
        var most = Math.Max(x, Math.Max(y, z));
        var limit = y == 1 && z == 1 ? _device.Limits.MaxWorkgroups : ushort.MaxValue;
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(x, Math.Min(y, z)), nameof(x));
        if (most > limit)
            throw new LimitExceededException("A dispatch (DispatchThreads splits large ones)", most, limit, "workgroups a side");
        Expect(rendering: false);
        _bindings.Flush(Native, compute: true);
        _api.vkCmdDispatch(Native, (uint)x, (uint)y, (uint)z);
    }

    /// <summary>
    /// Runs at least this many threads, in rows of workgroups where one row would pass the device's limit.
    /// The shader finds its number with <c>threadIndex()</c> of <c>engine/compute.glsl</c>, and must ignore those past the count.
    /// </summary>
    public void DispatchThreads(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (count == 0)
            return;
        var groups = (count - 1) / _bindings.Program.Stages[0].WorkgroupWidth + 1;
        var limit = _device.Limits.MaxWorkgroups;
        var rows = groups <= limit ? 1 : (groups - 1) / Math.Min(limit, ushort.MaxValue) + 1;
        Dispatch((groups - 1) / rows + 1, rows);
    }

    /// <summary>
    /// Makes the fills, copies and dispatches so far in this pass visible to those that follow. The graph orders only whole passes.
    /// </summary>
    public void Barrier()
    {
        Expect(rendering: false);
        Barrier(new Dependency(Access.ComputeBufferWrite, Access.ComputeBufferWrite));
    }

    internal void SetTextureArrays(ResourceSet arrays) => _bindings.SetTextureArrays(arrays);

    /// <summary>For code that binds very many sets, and can keep them.</summary>
    internal BindingState Bindings => _bindings;

    /// <summary>Whether the current pipeline reads anything from a set.</summary>
    internal bool Uses(int set) => _bindings.Program.Sets[set].Length > 0;

    internal void Begin()
    {
        _api.vkResetCommandPool(_pool, 0).Check();
        var info = new VkCommandBufferBeginInfo { flags = VkCommandBufferUsageFlags.OneTimeSubmit };
        _api.vkBeginCommandBuffer(Native, &info).Check();
        (IsOpen, _isRendering, DrawCalls) = (true, false, 0);
        _bindings.Reset(default, null);
    }

    internal VkCommandBuffer End()
    {
        _api.vkEndCommandBuffer(Native).Check();
        return Native;
    }

    internal void BeginPass(string name, IAccessGuard? guard)
    {
        _bindings.Reset(default, guard);
        if (!_device.HasDebugNames)
            return;
        const int MaxCharacters = 64;
        var text = stackalloc byte[MaxCharacters * 3 + 1];
        text[Encoding.UTF8.GetBytes(name.AsSpan(0, Math.Min(name.Length, MaxCharacters)), new Span<byte>(text, MaxCharacters * 3))] = 0;
        var label = new VkDebugUtilsLabelEXT { pLabelName = text };
        _device.InstanceApi.vkCmdBeginDebugUtilsLabelEXT(Native, &label);
    }

    internal void EndPass()
    {
        if (_isRendering)
            _api.vkCmdEndRendering(Native);
        _isRendering = false;
        _bindings.Reset(default, null);
        if (_device.HasDebugNames)
            _device.InstanceApi.vkCmdEndDebugUtilsLabelEXT(Native);
    }

    /// <summary>A barrier on all memory, which serves for buffers: drivers make no use of their ranges.</summary>
    internal void Barrier(in Dependency barrier)
    {
        var memory = new VkMemoryBarrier2
        {
            srcStageMask = barrier.Before.Stages,
            srcAccessMask = barrier.Before.Mask,
            dstStageMask = barrier.After.Stages,
            dstAccessMask = barrier.After.Mask,
        };
        var info = new VkDependencyInfo { memoryBarrierCount = 1, pMemoryBarriers = &memory };
        _api.vkCmdPipelineBarrier2(Native, &info);
    }

    internal void Barrier(Texture texture, in Dependency barrier, int mip = Texture.All)
    {
        var image = new VkImageMemoryBarrier2
        {
            srcStageMask = barrier.Before.Stages,
            srcAccessMask = barrier.Before.Mask,
            oldLayout = barrier.Before.Layout,
            dstStageMask = barrier.After.Stages,
            dstAccessMask = barrier.After.Mask,
            newLayout = barrier.After.Layout,
            srcQueueFamilyIndex = Vulkan.VK_QUEUE_FAMILY_IGNORED,
            dstQueueFamilyIndex = Vulkan.VK_QUEUE_FAMILY_IGNORED,
            image = texture.Native,
            subresourceRange = texture.Range(mip),
        };
        var info = new VkDependencyInfo { imageMemoryBarrierCount = 1, pImageMemoryBarriers = &image };
        _api.vkCmdPipelineBarrier2(Native, &info);
    }

    /// <summary>For lists that are submitted as soon as they are recorded, so that the texture's state can move at once.</summary>
    internal void Transition(Texture texture, in Access access)
    {
        texture.State = texture.State.Then(access, out var barrier);
        if (barrier is { } needed)
            Barrier(texture, needed);
    }

    internal void Destroy() => _api.vkDestroyCommandPool(_pool);

    private void ThrowIfClosed()
    {
        if (!IsOpen)
            throw new InvalidOperationException("A command list is valid only inside the callback that it was given to.");
    }

    private void Expect(bool rendering)
    {
        ThrowIfClosed();
        if (_isRendering != rendering)
            throw new InvalidOperationException(
                rendering ? "Drawing needs a raster pass." : "Dispatches, copies and barriers need a compute or copy pass.");
    }
}
