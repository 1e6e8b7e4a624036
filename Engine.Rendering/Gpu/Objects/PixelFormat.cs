using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>How texels are stored. Each value is that of the matching <c>VkFormat</c>.</summary>
public enum PixelFormat
{
    /// <summary>No format.</summary>
    None = VkFormat.Undefined,
    /// <summary>One linear byte.</summary>
    R8 = VkFormat.R8Unorm,
    /// <summary>Two linear bytes.</summary>
    Rg8 = VkFormat.R8G8Unorm,
    /// <summary>Four linear bytes, for data such as normal maps.</summary>
    Rgba8 = VkFormat.R8G8B8A8Unorm,
    /// <summary>Four bytes of sRGB colour and linear alpha.</summary>
    Rgba8Srgb = VkFormat.R8G8B8A8Srgb,
    /// <summary><see cref="Rgba8"/> with blue first.</summary>
    Bgra8 = VkFormat.B8G8R8A8Unorm,
    /// <summary><see cref="Rgba8Srgb"/> with blue first.</summary>
    Bgra8Srgb = VkFormat.B8G8R8A8Srgb,
    /// <summary>One half float.</summary>
    R16Float = VkFormat.R16Sfloat,
    /// <summary>Two half floats.</summary>
    Rg16Float = VkFormat.R16G16Sfloat,
    /// <summary>Four half floats.</summary>
    Rgba16Float = VkFormat.R16G16B16A16Sfloat,
    /// <summary>One unsigned 32-bit integer.</summary>
    R32UInt = VkFormat.R32Uint,
    /// <summary>One float.</summary>
    R32Float = VkFormat.R32Sfloat,
    /// <summary>Four floats.</summary>
    Rgba32Float = VkFormat.R32G32B32A32Sfloat,
    /// <summary>Depth in 16 bits.</summary>
    Depth16 = VkFormat.D16Unorm,
    /// <summary>Depth as a float.</summary>
    Depth32Float = VkFormat.D32Sfloat,
    /// <summary>Linear colour with one bit of alpha, 8 bytes a 4x4 block.</summary>
    Bc1 = VkFormat.Bc1RgbaUnormBlock,
    /// <summary><see cref="Bc1"/> in sRGB.</summary>
    Bc1Srgb = VkFormat.Bc1RgbaSrgbBlock,
    /// <summary>Linear colour with four bits of alpha, 16 bytes a block.</summary>
    Bc2 = VkFormat.Bc2UnormBlock,
    /// <summary><see cref="Bc2"/> in sRGB.</summary>
    Bc2Srgb = VkFormat.Bc2SrgbBlock,
    /// <summary>Linear colour with smooth alpha, 16 bytes a block.</summary>
    Bc3 = VkFormat.Bc3UnormBlock,
    /// <summary><see cref="Bc3"/> in sRGB.</summary>
    Bc3Srgb = VkFormat.Bc3SrgbBlock,
    /// <summary>One channel, 8 bytes a block.</summary>
    Bc4 = VkFormat.Bc4UnormBlock,
    /// <summary>Two channels, 16 bytes a block.</summary>
    Bc5 = VkFormat.Bc5UnormBlock,
    /// <summary>Unsigned HDR colour, 16 bytes a block.</summary>
    Bc6H = VkFormat.Bc6hUfloatBlock,
    /// <summary>Linear colour and alpha at high quality, 16 bytes a block.</summary>
    Bc7 = VkFormat.Bc7UnormBlock,
    /// <summary><see cref="Bc7"/> in sRGB.</summary>
    Bc7Srgb = VkFormat.Bc7SrgbBlock,
}

/// <summary>Facts about pixel formats.</summary>
public static class PixelFormats
{
    /// <summary>The bytes in a tightly packed image of this size.</summary>
    public static long SizeOf(this PixelFormat format, int width, int height)
    {
        long side = format.BlockSide();
        return (width + side - 1) / side * ((height + side - 1) / side) * format.BlockBytes();
    }

    internal static bool IsCompressed(this PixelFormat format) => format is >= PixelFormat.Bc1 and <= PixelFormat.Bc7Srgb;

    internal static bool IsDepth(this PixelFormat format) => format is PixelFormat.Depth16 or PixelFormat.Depth32Float;

    internal static int BlockSide(this PixelFormat format) => format.IsCompressed() ? 4 : 1;

    private static int BlockBytes(this PixelFormat format) => format switch
    {
        PixelFormat.R8 => 1,
        PixelFormat.Rg8 or PixelFormat.R16Float or PixelFormat.Depth16 => 2,
        PixelFormat.Rgba16Float or PixelFormat.Bc1 or PixelFormat.Bc1Srgb or PixelFormat.Bc4 => 8,
        PixelFormat.Rgba32Float => 16,
        _ => format.IsCompressed() ? 16 : 4,
    };
}
