using Engine.Rendering.Gpu;

namespace Engine.Assets;

/// <summary>
/// Formats of one or two channels have no sRGB form, so as colours they become RGBA: one channel grey, and two red and green.
/// </summary>
internal static class ColorWidening
{
    private const int BlockBytes = 8;

    public static bool IsNarrow(PixelFormat format) => format is PixelFormat.R8 or PixelFormat.Rg8 or PixelFormat.Bc4 or PixelFormat.Bc5;

    public static byte[] ToRgba(Image image)
    {
        var channels = image.Format is PixelFormat.R8 or PixelFormat.Bc4 ? 1 : 2;
        var plain = image.Format is PixelFormat.Bc4 or PixelFormat.Bc5 ? DecodeBlocks(image, channels) : image.Bytes;
        return (channels == 1 ? TexelEncoding.Packed(1, 0xFF, 0xFF, 0xFF) : TexelEncoding.Packed(2, 0xFF, 0xFF00, 0)).Convert(plain);
    }

    /// <summary>BC5 is a block of BC4 for each of its channels in turn.</summary>
    private static byte[] DecodeBlocks(Image image, int channels)
    {
        var faces = Enumerable.Range(0, image.Shape.Levels * image.Shape.Faces).Select(i => image.Shape.SizeOf(i / image.Shape.Faces))
            .ToArray();
        var plain = new byte[faces.Sum(face => face.Width * face.Height) * channels];
        var (blocks, faceStart, written) = (new ReadOnlyMemory<byte>(image.Bytes), 0, 0);
        foreach (var (width, height) in faces)
        {
            for (var i = 0; i < width * height * channels; i++)
            {
                var (y, x) = Math.DivRem(i / channels, width);
                var block = (y / 4 * ((width + 3) / 4) + x / 4) * channels + i % channels;
                plain[written++] = Texel(blocks.UInt64At(faceStart + block * BlockBytes), y % 4 * 4 + x % 4);
            }
            faceStart += (int)image.Format.SizeOf(width, height);
        }
        return plain;
    }

    /// <summary>
    /// Two ends, then three bits a texel. The order of the ends chooses six steps between them, or four with black and white.
    /// </summary>
    private static byte Texel(ulong block, int texel)
    {
        var (first, second, code) = ((int)(block & 0xFF), (int)(block >> 8 & 0xFF), (int)(block >> (16 + 3 * texel) & 7));
        return (byte)(code switch
        {
            0 => first,
            1 => second,
            _ when first > second => ((8 - code) * first + (code - 1) * second + 3) / 7,
            6 => 0,
            7 => 255,
            _ => ((6 - code) * first + (code - 1) * second + 2) / 5,
        });
    }
}
