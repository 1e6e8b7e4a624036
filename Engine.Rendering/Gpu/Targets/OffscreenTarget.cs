namespace Engine.Rendering.Gpu;

/// <summary>An 8-bit sRGB picture with no window. Use it on the thread that draws.</summary>
public sealed class OffscreenTarget : RenderTarget, IDisposable
{
    private Texture? _texture;
    private bool _disposed;

    /// <summary>Creates a target of this size in pixels.</summary>
    public OffscreenTarget(GraphicsDevice device, int width, int height) : base(device) => Resize(width, height);

    /// <summary>In pixels.</summary>
    public int Width { get; private set; }

    /// <summary>In pixels.</summary>
    public int Height { get; private set; }

    /// <summary>Changes the size and drops the picture. While either side is zero, frames are skipped, as in a minimised window.</summary>
    public void Resize(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        ObjectDisposedException.ThrowIf(_disposed, this);
        var fresh = width == 0 || height == 0 ? null : Device.CreateTexture("off-screen target", new(width, height, PixelFormat.Rgba8Srgb));
        _texture?.Dispose();
        (_texture, Width, Height) = (fresh, width, height);
    }

    /// <summary>Waits for the last frame and returns it: RGBA bytes in sRGB, in rows from the top.</summary>
    public byte[] ReadPixels()
    {
        if (Acquire() is not { } texture)
            return [];
        if (texture.State == default)
            throw new InvalidOperationException("Nothing has been drawn to this target at its present size.");
        return Readback.Read(texture);
    }

    /// <summary>Frees the picture once the GPU is done with it.</summary>
    public void Dispose()
    {
        _disposed = true;
        _texture?.Dispose();
    }

    internal override Texture? Acquire()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        return _texture;
    }
}
