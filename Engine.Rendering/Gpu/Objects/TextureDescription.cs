namespace Engine.Rendering.Gpu;

/// <summary>How shaders and passes may access a texture. Copies are always allowed.</summary>
[Flags]
public enum TextureUsage
{
    /// <summary>Copies only.</summary>
    None = 0,

    /// <summary>Read through a sampler.</summary>
    Sampled = 1,

    /// <summary>Drawn to, as colour or as depth according to its format.</summary>
    Attachment = 2,

    /// <summary>Read and written as a storage image.</summary>
    Storage = 4,
}

/// <summary>What kind of sampler a shader declares for a texture.</summary>
public enum TextureShape
{
    /// <summary><c>sampler2D</c>: one layer.</summary>
    Flat,

    /// <summary><c>sampler2DArray</c>: any number of layers.</summary>
    Layered,

    /// <summary><c>samplerCube</c>: six square layers, in the order +X, -X, +Y, -Y, +Z, -Z.</summary>
    Cube,
}

/// <summary>All that a texture is but its contents.</summary>
/// <param name="Width">In texels.</param>
/// <param name="Height">In texels.</param>
/// <param name="Format">How texels are stored.</param>
/// <param name="Usage">How it may be accessed.</param>
public readonly record struct TextureDescription(
    int Width, int Height, PixelFormat Format, TextureUsage Usage = TextureUsage.Sampled | TextureUsage.Attachment)
{
    /// <summary>The number of mip levels, the full size included.</summary>
    public int MipLevels { get; init; } = 1;

    /// <summary>Flat unless set.</summary>
    public TextureShape Shape { get; init; }

    /// <summary>The number of layers: 1 for a flat texture and 6 for a cube.</summary>
    public int Layers { get; init; } = 1;

    /// <summary>Samples in each texel: 1, or 4 for multisampling.</summary>
    public int Samples { get; init; } = 1;

    /// <summary>The number of levels in a mip chain that ends at 1x1.</summary>
    public static int FullMipCount(int width, int height) => BitOperations.Log2((uint)Math.Max(width, height)) + 1;

    internal (int Width, int Height) MipSize(int level) => (Math.Max(Width >> level, 1), Math.Max(Height >> level, 1));

    /// <summary>Checks what holds on every device.</summary>
    internal void Validate(string name)
    {
        var fault = this switch
        {
            { Width: < 1 } or { Height: < 1 } => $"a size of {Width}x{Height}; the least is 1x1",
            _ when MipLevels < 1 || MipLevels > FullMipCount(Width, Height) =>
                $"{MipLevels} mip levels, where {Width}x{Height} allows 1 to {FullMipCount(Width, Height)}",
            { Shape: TextureShape.Cube } when Width != Height || Layers != 6 =>
                $"{Layers} layers of {Width}x{Height}; a cube has 6 square ones",
            { Layers: < 1 } or { Shape: TextureShape.Flat, Layers: > 1 } => $"{Layers} layers, which a {Shape} texture cannot have",
            { Samples: not (1 or 4) } => $"{Samples} samples; use 1 or 4",
            { Samples: 4 } when MipLevels > 1 || Shape != TextureShape.Flat || (Usage & TextureUsage.Storage) != 0 =>
                "several samples, and so must be flat, with one mip level and no storage use",
            _ => null,
        };
        if (fault is not null)
            throw new ArgumentException($"Texture \"{name}\" has {fault}.");
    }
}
