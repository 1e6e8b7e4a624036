namespace Engine.Rendering.Gpu;

/// <summary>What a <see cref="TexturePool"/> holds, and how it has fared.</summary>
public readonly record struct TexturePoolStatistics
{
    /// <summary>Textures waiting to be rented.</summary>
    public int IdleCount { get; internal init; }

    /// <summary>Their device memory.</summary>
    public long IdleBytes { get; internal init; }

    /// <summary>Rentals that reused a texture.</summary>
    public long Hits { get; internal init; }

    /// <summary>Rentals that made one.</summary>
    public long Misses { get; internal init; }

    /// <summary>Returns that were disposed because their kind was full.</summary>
    public long Discards { get; internal init; }
}
