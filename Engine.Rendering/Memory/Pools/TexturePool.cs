namespace Engine.Rendering.Gpu;

/// <summary>
/// Keeps textures for reuse, matched exactly by their description. One that lies idle for eight frames is freed.
/// Use it on the thread that draws.
/// </summary>
public sealed class TexturePool
{
    private readonly GraphicsDevice _device;
    private readonly IdleResources<TextureDescription, Texture> _idle;
    private long _hits;
    private long _misses;
    private long _discards;
    private bool _isClosed;

    internal TexturePool(GraphicsDevice device, int maxPerKey) => (_device, _idle) = (device, new(maxPerKey));

    /// <summary>Its contents and counters. Reading it walks the pool.</summary>
    public TexturePoolStatistics Statistics => new()
    {
        IdleCount = _idle.All.Count(),
        IdleBytes = _idle.All.Sum(texture => texture.SizeInBytes),
        Hits = _hits,
        Misses = _misses,
        Discards = _discards,
    };

    /// <summary>A texture with undefined contents, which is the caller's to return or dispose.</summary>
    /// <param name="name">Given to the texture if it has to be made.</param>
    public Texture Rent(string name, in TextureDescription description)
    {
        ObjectDisposedException.ThrowIf(_isClosed, this);
        if (_idle.Take(description) is { } reused)
        {
            _hits++;
            return reused;
        }
        var texture = _device.CreateTexture(name, description);
        _misses++;
        return texture;
    }

    /// <summary>
    /// Takes a texture back, or disposes it if its kind is full; do so after the frame that uses it has been drawn.
    /// One that is only borrowed, such as a window's image or a material's texture, is left alone.
    /// </summary>
    public void Return(Texture texture)
    {
        ObjectDisposedException.ThrowIf(_isClosed, this);
        texture.ThrowIfUnusableOn(_device);
        if (texture.IsBorrowed || texture.IsAmbient)
            return;
        if (_idle.Contains(texture.Description, texture))
            throw new ArgumentException($"\"{texture.Name}\" was already returned.", nameof(texture));
        if (!_idle.Put(texture.Description, texture))
            _discards++;
    }

    /// <summary>Frees the idle textures once the GPU is done with them.</summary>
    public void Clear() => _idle.Clear();

    internal void EndFrame() => _idle.EndFrame();

    internal void Close()
    {
        _isClosed = true;
        Clear();
    }
}
