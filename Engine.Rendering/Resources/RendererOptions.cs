namespace Engine.Rendering;

/// <summary>Starting sizes, limits and policies, fixed for a renderer's life.</summary>
public sealed record RendererOptions
{
    /// <summary>The megabuffer's first size. It doubles as needed, up to the device's largest storage buffer.</summary>
    public long MegabufferBytes { get; init; } = 32 << 20;

    /// <summary>The most mapped memory that uploads may hold, at least 64 KiB. A thread that needs more waits for the GPU.</summary>
    public long StagingBytes { get; init; } = 64 << 20;

    /// <summary>The first length of the bindless array of 2D textures, which doubles as needed.</summary>
    public int TextureSlots { get; init; } = 256;

    /// <summary>The first length of the bindless array of cube textures, which doubles as needed.</summary>
    public int CubeTextureSlots { get; init; } = 8;

    /// <summary>The most idle textures of one description that the texture pool keeps.</summary>
    public int PooledTexturesPerKey { get; init; } = 8;

    /// <summary>Which meshes on demand to evict. Null is <see cref="EvictionPolicy.LeastRecentlyUsed"/> with its default age.</summary>
    public EvictionPolicy? Eviction { get; init; }

    /// <summary>
    /// Whether disposing the renderer logs a warning for each resource that was never removed, with the line that added it.
    /// </summary>
    public bool ReportsLeaks { get; init; }

    internal void Validate()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(MegabufferBytes, 4);
        ArgumentOutOfRangeException.ThrowIfLessThan(StagingBytes, 64 << 10);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(TextureSlots);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(CubeTextureSlots);
        ArgumentOutOfRangeException.ThrowIfNegative(PooledTexturesPerKey);
    }
}
