using System.Collections.Concurrent;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>Pipelines by their description, the driver's own cache of them, and the thread that reloads them. Thread-safe.</summary>
internal sealed unsafe class PipelineCache : IDisposable
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly GraphicsDevice _device;
    private readonly DiskCache _disk;
    private readonly ConcurrentDictionary<PipelineDescription, Pipeline> _pipelines = [];

    // Held while shaders compile. Finding a pipeline that exists does not take it, so a reload never holds up a frame.
    private readonly Lock _buildLock = new();
    private readonly ManualResetEventSlim _stop = new();
    private readonly Thread? _reloader;

    public PipelineCache(GraphicsDevice device)
    {
        _device = device;
        _disk = new DiskCache(device.Options.CacheFolder);
        Shaders = new ShaderLibrary(device.Options, _disk);
        PushConstantLayout = PipelineBuilder.CreateLayout(device, []);

        var saved = _disk.Read(DiskKey) ?? [];
        LoadedBytes = saved.Length;
        fixed (byte* data = saved)
        {
            var info = new VkPipelineCacheCreateInfo { initialDataSize = (nuint)saved.Length, pInitialData = data };
            if (device.Api.vkCreatePipelineCache(&info, out var native) != VkResult.Success)
            {
                // A driver should ignore data that it does not like. One that fails instead would fail at every start.
                (info, LoadedBytes) = (new VkPipelineCacheCreateInfo(), 0);
                device.Api.vkCreatePipelineCache(&info, out native).Check();
            }
            Native = native;
        }
        if (device.Options.HotReload)
        {
            _reloader = new Thread(WatchFiles) { Name = "shader reload", IsBackground = true };
            _reloader.Start();
        }
    }

    public VkPipelineCache Native { get; }

    public VkPipelineLayout PushConstantLayout { get; }

    public ShaderLibrary Shaders { get; }

    public int Count => _pipelines.Count;

    /// <summary>The size of the driver's cache as an earlier run saved it.</summary>
    public int LoadedBytes { get; }

    // Each program has its own, or one file would grow with the pipelines of all.
    private string DiskKey => $"pipelines {_device.Limits.PipelineCacheId} {AppContext.BaseDirectory}";

    public Pipeline Get(in PipelineDescription description, bool isCompute)
    {
        ArgumentNullException.ThrowIfNull(description.Vertex, nameof(description));
        ObjectDisposedException.ThrowIf(_device.IsDisposed, _device);
        if (_pipelines.TryGetValue(description, out var pipeline) && pipeline.Program.IsCompute == isCompute)
            return pipeline;
        lock (_buildLock)
        {
            return _pipelines.TryGetValue(description, out pipeline) && pipeline.Program.IsCompute == isCompute
                ? pipeline
                : _pipelines[description] = new Pipeline(_device, Shaders, description, isCompute);
        }
    }

    /// <summary>Compiles and checks a shader now, so that its faults show at the call that brought it in.</summary>
    public CompiledShader Load(Shader shader)
    {
        lock (_buildLock)
            return Shaders.Get(shader, null);
    }

    public void StopReloading()
    {
        _stop.Set();
        _reloader?.Join();
    }

    public void Dispose()
    {
        nuint size = 0;
        if (!_pipelines.IsEmpty && _device.Api.vkGetPipelineCacheData(Native, &size, null) == VkResult.Success)
        {
            var data = new byte[size];
            fixed (byte* first = data)
            {
                if (_device.Api.vkGetPipelineCacheData(Native, &size, first) == VkResult.Success)
                    _disk.Write(DiskKey, data.AsSpan(0, (int)size));
            }
        }
        _device.Api.vkDestroyPipelineCache(Native);
        _device.Api.vkDestroyPipelineLayout(PushConstantLayout);
        _stop.Dispose();
    }

    private void WatchFiles()
    {
        while (!_stop.Wait(PollInterval))
        {
            lock (_buildLock)
            {
                if (!Shaders.InvalidateChangedFiles())
                    continue;
                if (_pipelines.Values.Count(pipeline => pipeline.Reload()) is > 0 and var count)
                    _device.Logger.Inform($"Reloaded {count} pipelines.");
            }
        }
    }
}
