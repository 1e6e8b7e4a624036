using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Assets;

/// <summary>How a file stores its texels, and how they become a format that every device can filter.</summary>
/// <param name="Format">What they become.</param>
/// <param name="TexelBytes">In the file; zero for compressed blocks.</param>
/// <param name="Convert">Takes any number of whole texels. It may return the same array.</param>
internal sealed record TexelEncoding(PixelFormat Format, int TexelBytes, Func<byte[], byte[]> Convert)
{
    private delegate Vector4 ColorReader(ReadOnlySpan<byte> texel);

    public static TexelEncoding Bgra8 { get; } = Packed(4, 0xFF0000, 0xFF00, 0xFF, 0xFF000000);

    public static TexelEncoding Rgb10A2 { get; } = Packed(4, 0x3FF, 0x3FF << 10, 0x3FF << 20, 3u << 30);

    public static TexelEncoding R16 { get; } = Packed(2, 0xFFFF, 0xFFFF, 0xFFFF);

    public static TexelEncoding Rg16 { get; } = Packed(4, 0xFFFF, 0xFFFF0000, 0);

    public static TexelEncoding Rgba16 { get; } = Packed(8, 0xFFFF, 0xFFFFul << 16, 0xFFFFul << 32, 0xFFFFul << 48);

    /// <summary>Floats with no sign and a half's exponent, so each is a half with its low bits cut off.</summary>
    public static TexelEncoding Rg11B10Float { get; } = ToHalves(4, texel =>
    {
        var bits = MemoryMarshal.Read<uint>(texel);
        return new(Widen((bits & 0x7FF) << 4), Widen((bits >> 11 & 0x7FF) << 4), Widen(bits >> 22 << 5), 1);

        static float Widen(uint half) => (float)BitConverter.UInt16BitsToHalf((ushort)half);
    });

    /// <summary>Three mantissas of nine bits that share an exponent.</summary>
    public static TexelEncoding Rgb9E5Float { get; } = ToHalves(4, texel =>
    {
        var bits = MemoryMarshal.Read<uint>(texel);
        return new(new Vector3(bits & 511, bits >> 9 & 511, bits >> 18 & 511) * MathF.ScaleB(1, (int)(bits >> 27) - 24), 1);
    });

    public bool IsCompressed => TexelBytes == 0;

    /// <summary>Texels that the GPU takes as they are.</summary>
    public static TexelEncoding Native(PixelFormat format) =>
        new(format, format.SizeOf(1, 1) == format.SizeOf(4, 4) ? 0 : (int)format.SizeOf(1, 1), bytes => bytes);

    /// <summary>Fractions in the bits of a little-endian number. A colour with no bits is zero, and such an alpha is one.</summary>
    public static TexelEncoding Packed(int texelBytes, ulong red, ulong green, ulong blue, ulong alpha = 0) =>
        new(PixelFormat.Rgba8, texelBytes, bytes => Unpack(bytes, texelBytes, red, green, blue, alpha));

    /// <summary>32-bit floats become halves, since not every device can filter them.</summary>
    public static TexelEncoding Floats(int channels) => ToHalves(4 * channels, texel =>
    {
        var color = Vector4.UnitW;
        MemoryMarshal.Cast<byte, float>(texel).CopyTo(MemoryMarshal.Cast<Vector4, float>(new Span<Vector4>(ref color)));
        return color;
    });

    public static TexelEncoding RgbHalves { get; } = ToHalves(6, texel =>
    {
        var halves = MemoryMarshal.Cast<byte, Half>(texel);
        return new((float)halves[0], (float)halves[1], (float)halves[2], 1);
    });

    /// <summary>Never infinite or NaN: a sun in a panorama can pass a half's range, and filtering would spread that over the sky.</summary>
    public static Half ToFiniteHalf(float value) =>
        float.IsNaN(value) ? Half.Zero : (Half)Math.Clamp(value, (float)Half.MinValue, (float)Half.MaxValue);

    private static TexelEncoding ToHalves(int texelBytes, ColorReader read) => new(PixelFormat.Rgba16Float, texelBytes, bytes =>
    {
        var result = new byte[bytes.Length / texelBytes * 8];
        var halves = MemoryMarshal.Cast<byte, Half>(result.AsSpan());
        for (int from = 0, to = 0; to < halves.Length; from += texelBytes)
        {
            var color = read(bytes.AsSpan(from, texelBytes));
            for (var channel = 0; channel < 4; channel++)
                halves[to++] = ToFiniteHalf(color[channel]);
        }
        return result;
    });

    private static byte[] Unpack(byte[] bytes, int texelBytes, ulong red, ulong green, ulong blue, ulong alpha)
    {
        var result = new byte[bytes.Length / texelBytes * 4];
        for (int from = 0, to = 0; to < result.Length; from += texelBytes, to += 4)
        {
            ulong bits = 0;
            for (var i = 0; i < texelBytes; i++)
                bits |= (ulong)bytes[from + i] << (8 * i);
            (result[to], result[to + 1], result[to + 2]) = (ToByte(bits, red), ToByte(bits, green), ToByte(bits, blue));
            result[to + 3] = alpha == 0 ? byte.MaxValue : ToByte(bits, alpha);
        }
        return result;
    }

    private static byte ToByte(ulong bits, ulong mask)
    {
        var shift = BitOperations.TrailingZeroCount(mask);
        var (value, most) = ((bits & mask) >> shift, mask >> shift);
        return most is 0 or 255 ? (byte)value : (byte)((value * 255 + most / 2) / most);
    }
}
