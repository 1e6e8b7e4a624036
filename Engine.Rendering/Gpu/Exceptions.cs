namespace Engine.Rendering.Gpu;

/// <summary>
/// The device could not do what was asked. Unless it is a <see cref="DeviceLostException"/>, the next frame can still draw.
/// </summary>
public class GraphicsException(string message, Exception? inner = null) : Exception(message, inner);

/// <summary>The driver reset or removed the device. Dispose the renderer and the device, and make new ones.</summary>
public sealed class DeviceLostException : GraphicsException
{
    internal DeviceLostException()
        : base("The graphics device was lost (a driver reset, a removed card or a shader that ran too long). "
            + "Dispose the renderer and create a new one.")
    {
    }
}

/// <summary>The device has no memory left for an allocation. Nothing was changed; freeing resources may help.</summary>
public sealed class OutOfDeviceMemoryException : GraphicsException
{
    internal OutOfDeviceMemoryException(string what, long requestedBytes)
        : base($"The device is out of memory: {what} needs {requestedBytes:N0} bytes. Remove resources or lower their size.") =>
        RequestedBytes = requestedBytes;

    /// <summary>The size of the allocation that failed.</summary>
    public long RequestedBytes { get; }
}

/// <summary>A request is past a fixed limit of the device or the engine. Nothing was changed.</summary>
public sealed class LimitExceededException : GraphicsException
{
    internal LimitExceededException(string what, long requested, long limit, string unit)
        : base($"{what} needs {requested:N0} {unit}, and the limit is {limit:N0}.") => (Requested, Limit) = (requested, limit);

    /// <summary>What was asked for, in the unit that the message names.</summary>
    public long Requested { get; }

    /// <summary>The most that can be had, in the same unit.</summary>
    public long Limit { get; }
}

/// <summary>A shader is missing, does not compile, or does not match the code that uses it.</summary>
public sealed class ShaderException : GraphicsException
{
    internal ShaderException(string message, Exception? inner = null)
        : base(message, inner)
    {
    }
}
