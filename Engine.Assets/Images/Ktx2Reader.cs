using System.Text;
using Engine.Rendering.Gpu;
using ZstdSharp;
using static Engine.Assets.TexelEncoding;

namespace Engine.Assets;

/// <summary>KTX 2.0, with its levels stored as they are or compressed by Zstandard.</summary>
internal static class Ktx2Reader
{
    private const int HeaderBytes = 80;
    private const int LevelEntryBytes = 24;
    private const uint BasisLZ = 1, Zstandard = 2, Zlib = 3;

    // A block of four bytes can repeat one byte 128 KiB times, and nothing packs tighter.
    private const long ZstandardRatio = 32 * 1024;

    public static Image Read(ReadOnlyMemory<byte> file)
    {
        var header = file.Part(0, HeaderBytes, "the KTX2 header");
        var scheme = header.UInt32At(44);
        if (scheme is not (0 or Zstandard))
            throw Unsupported(
                scheme switch { BasisLZ => "Basis Universal (ETC1S)", Zlib => "ZLIB", _ => $"supercompression scheme {scheme}" });
        var encoding = FromVulkan(header.UInt32At(12));
        if (header.UInt32At(28) is > 1 and var depth)
            throw new InvalidDataException($"It is a 3D texture of {depth} slices, and only flat ones and cubes are supported.");
        if (header.UInt32At(32) is > 1 and var layers)
            throw new InvalidDataException($"It is a texture array of {layers} layers, and only flat textures and cubes are supported.");

        // A texture of one dimension has a height of zero.
        var shape = ImageShape.Checked(header.UInt32At(20), Math.Max(header.UInt32At(24), 1), header.UInt32At(40), header.UInt32At(36));
        var metadata = file.Part(header.UInt32At(56), header.UInt32At(60), "the metadata");
        var bytes = ReadLevels(file, shape, encoding, scheme == Zstandard);
        if (FindValue(metadata, "KTXorientation\0"u8) is [_, 'u', ..])
            FlipRows(bytes, shape, encoding);
        return new Image(shape, encoding.Format, encoding.Convert(bytes));
    }

    private static byte[] ReadLevels(ReadOnlyMemory<byte> file, ImageShape shape, TexelEncoding encoding, bool isPacked)
    {
        var total = shape.CheckedBytes(encoding);
        var index = file.Part(HeaderBytes, (ulong)(shape.Levels * LevelEntryBytes), "the index of levels");
        var levels = new (ReadOnlyMemory<byte> Stored, int Size)[shape.Levels];
        for (var i = 0; i < levels.Length; i++)
        {
            var stored = file.Part(index.UInt64At(i * LevelEntryBytes), index.UInt64At(i * LevelEntryBytes + 8), $"level {i}");
            var size = (int)shape.FaceBytes(encoding, i) * shape.Faces;
            var stated = isPacked ? index.UInt64At(i * LevelEntryBytes + 16) : (ulong)stored.Length;
            if (stated != (ulong)size || size > stored.Length * ZstandardRatio)
                throw new InvalidDataException($"Level {i} has {stated} bytes, stored in {stored.Length}, where its texels take {size}.");
            levels[i] = (stored, size);
        }

        var bytes = new byte[total];
        var rest = bytes.AsSpan();
        foreach (var (stored, size) in levels)
        {
            if (isPacked)
                Unpack(stored.Span, rest[..size]);
            else
                stored.Span.CopyTo(rest);
            rest = rest[size..];
        }
        return bytes;
    }

    private static void Unpack(ReadOnlySpan<byte> stored, Span<byte> level)
    {
        try
        {
            using var decompressor = new Decompressor();
            if (decompressor.Unwrap(stored, level) is var size && size != level.Length)
                throw new InvalidDataException($"A level unpacks to {size} bytes, where its texels take {level.Length}.");
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException($"Its Zstandard data is broken ({error.Message}).", error);
        }
    }

    private static string? FindValue(ReadOnlyMemory<byte> metadata, ReadOnlySpan<byte> key)
    {
        // Each entry is its length, a key, a value, and padding to four bytes.
        for (var at = 0; at + 4 <= metadata.Length;)
        {
            var entry = metadata.Part((ulong)at + 4, metadata.UInt32At(at), "an entry of the metadata").Span;
            if (entry.StartsWith(key))
                return Encoding.Latin1.GetString(entry[key.Length..]);
            at += 4 + (entry.Length + 3) / 4 * 4;
        }
        return null;
    }

    private static void FlipRows(Span<byte> bytes, ImageShape shape, TexelEncoding encoding)
    {
        if (encoding.IsCompressed)
            throw new InvalidDataException("Its BC blocks are stored from the bottom up. Save it with the origin at the top left.");
        for (var i = 0; i < shape.Levels * shape.Faces; i++)
        {
            var (width, height) = shape.SizeOf(i / shape.Faces);
            var row = width * encoding.TexelBytes;
            var face = bytes[..(row * height)];

            // Reversing everything turns each row round as well, which is then undone.
            face.Reverse();
            for (var y = 0; y < height; y++)
                face.Slice(y * row, row).Reverse();
            bytes = bytes[face.Length..];
        }
    }

    // The numbers are those of VkFormat: the linear form, then any sRGB one.
    private static TexelEncoding FromVulkan(uint format) => format switch
    {
        0 => throw Unsupported("Basis Universal (UASTC)"),
        2 => Packed(2, 0xF000, 0xF00, 0xF0, 0xF),
        4 => Packed(2, 0xF800, 0x7E0, 0x1F),
        6 => Packed(2, 0xF800, 0x7C0, 0x3E, 0x1),
        9 or 15 => Native(PixelFormat.R8),
        16 or 22 => Native(PixelFormat.Rg8),
        23 or 29 => Packed(3, 0xFF, 0xFF00, 0xFF0000),
        30 or 36 => Packed(3, 0xFF0000, 0xFF00, 0xFF),
        37 or 43 or 51 or 57 => Native(PixelFormat.Rgba8),
        44 or 50 => Bgra8,
        64 => Rgb10A2,
        70 => R16,
        76 => Native(PixelFormat.R16Float),
        77 => Rg16,
        83 => Native(PixelFormat.Rg16Float),
        84 => Packed(6, 0xFFFF, 0xFFFFul << 16, 0xFFFFul << 32),
        90 => RgbHalves,
        91 => Rgba16,
        97 => Native(PixelFormat.Rgba16Float),
        100 => Floats(1),
        103 => Floats(2),
        106 => Floats(3),
        109 => Floats(4),
        122 => Rg11B10Float,
        123 => Rgb9E5Float,
        >= 131 and <= 134 => Native(PixelFormat.Bc1),
        135 or 136 => Native(PixelFormat.Bc2),
        137 or 138 => Native(PixelFormat.Bc3),
        139 => Native(PixelFormat.Bc4),
        141 => Native(PixelFormat.Bc5),
        143 => Native(PixelFormat.Bc6H),
        145 or 146 => Native(PixelFormat.Bc7),
        140 => throw Unsupported("BC4_SNORM"),
        142 => throw Unsupported("BC5_SNORM"),
        144 => throw Unsupported("BC6H_SFLOAT"),
        >= 147 and <= 152 => throw Unsupported("ETC2"),
        >= 153 and <= 156 => throw Unsupported("EAC"),
        (>= 157 and <= 184) or (>= 1000066000 and <= 1000066013) => throw Unsupported("ASTC"),
        >= 1000054000 and <= 1000054007 => throw Unsupported("PVRTC"),
        _ => throw Unsupported($"VkFormat {format}"),
    };

    private static InvalidDataException Unsupported(string name) =>
        new($"Its KTX2 encoding, {name}, is not supported. Save it as unsigned BC1 to BC7 or as plain RGBA, with or without Zstandard.");
}
