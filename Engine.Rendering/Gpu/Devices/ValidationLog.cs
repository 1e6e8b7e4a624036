using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>Holds the validation layer's errors until managed code can throw them: an exception cannot cross the driver's frames.</summary>
internal sealed unsafe class ValidationLog : IDisposable
{
    private readonly ConcurrentQueue<string> _unthrown = new();
    private readonly ILogger _logger;
    private GCHandle _self;
    private int _errorCount;

    public ValidationLog(ILogger logger)
    {
        _logger = logger;
        _self = GCHandle.Alloc(this);
    }

    public int ErrorCount => _errorCount;

    public string? FirstError { get; private set; }

    public VkDebugUtilsMessengerCreateInfoEXT MessengerInfo => new()
    {
        messageSeverity = VkDebugUtilsMessageSeverityFlagsEXT.Error | VkDebugUtilsMessageSeverityFlagsEXT.Warning,
        messageType = VkDebugUtilsMessageTypeFlagsEXT.Validation,
        pfnUserCallback = &Receive,
        pUserData = (void*)GCHandle.ToIntPtr(_self),
    };

    public void ThrowIfAny()
    {
        if (!_unthrown.TryDequeue(out var first))
            return;
        _unthrown.Clear();
        throw new GraphicsException($"Vulkan validation failed: {first}");
    }

    public void Dispose()
    {
        while (_unthrown.TryDequeue(out var message))
            _logger.Fail(message);
        _self.Free();
    }

    [UnmanagedCallersOnly]
    private static uint Receive(
        VkDebugUtilsMessageSeverityFlagsEXT severity, VkDebugUtilsMessageTypeFlagsEXT type, VkDebugUtilsMessengerCallbackDataEXT* data,
        void* self)
    {
        var log = (ValidationLog)GCHandle.FromIntPtr((nint)self).Target!;
        var message = Marshal.PtrToStringUTF8((nint)data->pMessage)?.ReplaceLineEndings(" ") ?? "";
        if (severity == VkDebugUtilsMessageSeverityFlagsEXT.Error)
        {
            Interlocked.Increment(ref log._errorCount);
            log.FirstError ??= message;
            log._unthrown.Enqueue(message);
        }
        else
        {
            log._logger.Warn(message);
        }
        return 0;
    }
}
