namespace Engine.Rendering.Gpu;

/// <summary>A Vulkan object whose destruction waits for the GPU.</summary>
public abstract class DeviceResource : IDisposable
{
    private int _disposed;

    private protected DeviceResource(GraphicsDevice device, string name)
    {
        ObjectDisposedException.ThrowIf(device.IsDisposed, device);
        Device = device;
        Name = name;
    }

    /// <summary>The name in errors and in graphics debuggers.</summary>
    public string Name { get; }

    internal GraphicsDevice Device { get; }

    internal bool IsDisposed => Volatile.Read(ref _disposed) != 0;

    /// <summary>
    /// True where another thread may give it up in the middle of a frame, as it does the megabuffer by growing it.
    /// That is no fault: the frame's open list keeps it alive.
    /// </summary>
    internal bool IsSharedWithLoaders { get; init; }

    /// <summary>How the last submitted commands left it.</summary>
    internal ResourceState State { get; set; }

    /// <summary>How the frame being planned will leave it. It becomes <see cref="State"/> only if that frame is submitted.</summary>
    internal ResourceState PlannedState { get; set; }

    /// <summary>Gives it up, from any thread. It is destroyed once the GPU has finished the commands that use it.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
            Device.Queue.Retire(this);
        GC.SuppressFinalize(this);
    }

    internal abstract void Destroy();

    internal void ThrowIfUnusableOn(GraphicsDevice device)
    {
        if (IsDisposed && !IsSharedWithLoaders)
            throw new ObjectDisposedException(Name, $"\"{Name}\" was used after it was disposed.");
        if (device != Device)
            throw new ArgumentException($"\"{Name}\" belongs to another device.");
    }
}
