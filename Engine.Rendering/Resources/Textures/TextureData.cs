using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>An image and how to sample it. The renderer copies the bytes during the call that takes it.</summary>
/// <param name="Width">In texels.</param>
/// <param name="Height">In texels.</param>
/// <param name="Bytes">
/// Tightly packed rows from the top. With several levels, the largest comes first, and in each a cube's six faces.
/// </param>
/// <param name="Format">The default suits colours; data such as normals needs <see cref="PixelFormat.Rgba8"/>.</param>
public readonly record struct TextureData(int Width, int Height, ReadOnlyMemory<byte> Bytes, PixelFormat Format = PixelFormat.Rgba8Srgb)
{
    /// <summary>The mip levels in <see cref="Bytes"/>.</summary>
    public int MipLevels { get; init; } = 1;

    /// <summary>Whether the GPU makes a full mip chain when just one level is given. It cannot for BC formats.</summary>
    public bool GeneratesMips { get; init; } = true;

    /// <summary>Trilinear and repeating unless set.</summary>
    public SamplerDescription Sampler { get; init; }
}
