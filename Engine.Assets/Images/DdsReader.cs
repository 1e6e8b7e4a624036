using System.Text;
using Engine.Rendering.Gpu;
using static Engine.Assets.TexelEncoding;

namespace Engine.Assets;

/// <summary>DirectDraw surfaces, with the Direct3D 9 header alone or the Direct3D 10 one after it.</summary>
internal static class DdsReader
{
    private const int HeaderBytes = 128;
    private const int ExtendedHeaderBytes = 148;

    // Flags of the pixel format.
    private const uint HasAlpha = 0x1, IsAlphaOnly = 0x2, HasFourCC = 0x4, IsRgb = 0x40, IsLuminance = 0x20000;

    // The second word of capabilities.
    private const uint IsCube = 0x200, AllFaces = 0xFC00, IsVolume = 0x200000;

    // The extended header.
    private const uint ThreeDimensions = 4, IsExtendedCube = 0x4;

    public static Image Read(ReadOnlyMemory<byte> file)
    {
        var header = file.Part(0, HeaderBytes, "the DDS header");
        var isExtended = (header.UInt32At(80) & HasFourCC) != 0 && header.Span[84..].StartsWith("DX10"u8);
        if (isExtended)
            header = file.Part(0, ExtendedHeaderBytes, "the DDS header");

        var encoding = isExtended ? FromDxgi(header.UInt32At(128)) : FromPixelFormat(header);
        var shape = ImageShape.Checked(header.UInt32At(16), header.UInt32At(12), header.UInt32At(28), CountFaces(header, isExtended));
        var stored = file.Part((ulong)header.Length, (ulong)shape.CheckedBytes(encoding), "the image");
        return new Image(shape, encoding.Format, encoding.Convert(LevelsFirst(stored.Span, shape, encoding)));
    }

    private static int CountFaces(ReadOnlyMemory<byte> header, bool isExtended)
    {
        var capabilities = header.UInt32At(112);
        if ((capabilities & IsVolume) != 0 || (isExtended && header.UInt32At(132) == ThreeDimensions))
            throw new InvalidDataException("It is a 3D texture, and only flat ones and cubes are supported.");
        if (isExtended && header.UInt32At(140) is > 1 and var layers)
            throw new InvalidDataException($"It is a texture array of {layers} layers, and only flat textures and cubes are supported.");
        if (isExtended && (header.UInt32At(136) & IsExtendedCube) != 0)
            return 6;
        return (capabilities & IsCube) == 0 ? 1
            : (capabilities & AllFaces) == AllFaces ? 6
            : throw new InvalidDataException("It is a cube that lacks some of its faces.");
    }

    /// <summary>The file has each face with all its levels; the renderer takes each level with all its faces.</summary>
    private static byte[] LevelsFirst(ReadOnlySpan<byte> stored, ImageShape shape, TexelEncoding encoding)
    {
        var result = new byte[stored.Length];
        for (int level = 0, withinFace = 0, written = 0; level < shape.Levels; level++)
        {
            var size = (int)shape.FaceBytes(encoding, level);
            for (var face = 0; face < shape.Faces; face++, written += size)
                stored.Slice(stored.Length / shape.Faces * face + withinFace, size).CopyTo(result.AsSpan(written));
            withinFace += size;
        }
        return result;
    }

    private static TexelEncoding FromPixelFormat(ReadOnlyMemory<byte> header)
    {
        var (flags, bits, red) = (header.UInt32At(80), header.UInt32At(88), header.UInt32At(92));
        if ((flags & HasFourCC) != 0)
            return FromFourCC(header.UInt32At(84), Encoding.Latin1.GetString(header.Span.Slice(84, 4)));
        if ((flags & (IsRgb | IsLuminance | IsAlphaOnly)) == 0 || bits is not (8 or 16 or 24 or 32))
            throw Unsupported($"of {bits} bits with the flags 0x{flags:X} (YUV, signed or with a palette)");

        var alpha = (flags & (HasAlpha | IsAlphaOnly)) != 0 ? header.UInt32At(104) : 0;
        return (flags & IsLuminance) != 0
            ? Packed((int)bits / 8, red, red, red, alpha)
            : Packed((int)bits / 8, red, header.UInt32At(96), header.UInt32At(100), alpha);
    }

    // The field holds four letters, or the number of a D3DFORMAT.
    private static TexelEncoding FromFourCC(uint number, string letters) => (letters, number) switch
    {
        ("DXT1", _) => Native(PixelFormat.Bc1),
        ("DXT3", _) => Native(PixelFormat.Bc2),
        ("DXT5", _) => Native(PixelFormat.Bc3),
        ("ATI1" or "BC4U", _) => Native(PixelFormat.Bc4),
        ("ATI2" or "BC5U", _) => Native(PixelFormat.Bc5),
        (_, 36) => Rgba16,
        (_, 111) => Native(PixelFormat.R16Float),
        (_, 112) => Native(PixelFormat.Rg16Float),
        (_, 113) => Native(PixelFormat.Rgba16Float),
        (_, 114) => Floats(1),
        (_, 115) => Floats(2),
        (_, 116) => Floats(4),
        _ => throw Unsupported(letters.All(letter => letter is >= ' ' and <= '~') ? letters : $"D3DFORMAT {number}"),
    };

    // A format's typeless, linear and sRGB forms have neighbouring numbers.
    private static TexelEncoding FromDxgi(uint format) => format switch
    {
        2 => Floats(4),
        6 => Floats(3),
        10 => Native(PixelFormat.Rgba16Float),
        11 => Rgba16,
        16 => Floats(2),
        24 => Rgb10A2,
        26 => Rg11B10Float,
        27 or 28 or 29 => Native(PixelFormat.Rgba8),
        34 => Native(PixelFormat.Rg16Float),
        35 => Rg16,
        41 => Floats(1),
        49 => Native(PixelFormat.Rg8),
        54 => Native(PixelFormat.R16Float),
        56 => R16,
        61 => Native(PixelFormat.R8),
        65 => Packed(1, 0, 0, 0, 0xFF),
        67 => Rgb9E5Float,
        70 or 71 or 72 => Native(PixelFormat.Bc1),
        73 or 74 or 75 => Native(PixelFormat.Bc2),
        76 or 77 or 78 => Native(PixelFormat.Bc3),
        79 or 80 => Native(PixelFormat.Bc4),
        82 or 83 => Native(PixelFormat.Bc5),
        85 => Packed(2, 0xF800, 0x7E0, 0x1F),
        86 => Packed(2, 0x7C00, 0x3E0, 0x1F, 0x8000),
        87 or 90 or 91 => Bgra8,
        88 or 92 or 93 => Packed(4, 0xFF0000, 0xFF00, 0xFF),
        94 or 95 => Native(PixelFormat.Bc6H),
        97 or 98 or 99 => Native(PixelFormat.Bc7),
        115 => Packed(2, 0xF00, 0xF0, 0xF, 0xF000),
        81 => throw Unsupported("BC4_SNORM"),
        84 => throw Unsupported("BC5_SNORM"),
        96 => throw Unsupported("BC6H_SF16"),
        >= 100 and <= 110 => throw Unsupported($"YUV (DXGI_FORMAT {format})"),
        >= 133 and <= 187 => throw Unsupported("ASTC"),
        _ => throw Unsupported($"DXGI_FORMAT {format}"),
    };

    private static InvalidDataException Unsupported(string name) =>
        new($"Its DDS encoding, {name}, is not supported. Save it as unsigned BC1 to BC7, or as plain RGBA.");
}
