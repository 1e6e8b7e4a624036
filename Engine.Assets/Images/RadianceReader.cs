using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Engine.Rendering.Gpu;

namespace Engine.Assets;

/// <summary>
/// Radiance HDR, as half floats. StbImageSharp is not used: it fills only the first row of an image under eight texels wide.
/// </summary>
internal static class RadianceReader
{
    // A run packs 127 bytes into two, and a texel has four.
    private const int MostTexelsPerByte = 16;

    public static Image Read(ReadOnlySpan<byte> file)
    {
        for (string line; (line = TakeLine(ref file)) != "";)
        {
            if (line.StartsWith("FORMAT=", StringComparison.Ordinal) && line != "FORMAT=32-bit_rle_rgbe")
                throw new InvalidDataException($"Its Radiance encoding, {line[7..]}, is not supported. Save it as RGBE.");
        }
        var size = TakeLine(ref file);
        if (size.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [("-Y" or "+Y") and var direction, var rows, "+X", var columns]
            || !long.TryParse(rows, CultureInfo.InvariantCulture, out var height)
            || !long.TryParse(columns, CultureInfo.InvariantCulture, out var width))
            throw new InvalidDataException(
                $"Its size is \"{size}\", and only rows from left to right are supported, as in \"-Y 512 +X 1024\".");

        var shape = ImageShape.Checked(width, height);
        if (width * height > (long)file.Length * MostTexelsPerByte)
            throw Truncated();
        var bytes = new byte[shape.CheckedBytes(TexelEncoding.Native(PixelFormat.Rgba16Float))];
        var halves = MemoryMarshal.Cast<byte, Half>(bytes.AsSpan());
        var row = new byte[shape.Width * 4];
        for (var y = 0; y < shape.Height; y++)
        {
            TakeRow(ref file, row);
            Convert(row, halves.Slice((direction == "-Y" ? y : shape.Height - 1 - y) * row.Length, row.Length));
        }
        return new Image(shape, PixelFormat.Rgba16Float, bytes);
    }

    private static void TakeRow(ref ReadOnlySpan<byte> file, Span<byte> row)
    {
        // No texel starts like this, so it marks a row whose four channels are run-length coded one after another.
        var width = row.Length / 4;
        if (width < 8 || file is not [2, 2, < 128, ..])
        {
            Take(ref file, row.Length).CopyTo(row);
            return;
        }
        if (System.Buffers.Binary.BinaryPrimitives.ReadUInt16BigEndian(Take(ref file, 4)[2..]) != width)
            throw new InvalidDataException("It is a broken Radiance HDR file: a row has the wrong length.");
        for (var channel = 0; channel < 4; channel++)
        {
            for (var x = 0; x < width;)
            {
                int code = Take(ref file, 1)[0], count = code > 128 ? code - 128 : code;
                if (count == 0 || count > width - x)
                    throw new InvalidDataException("It is a broken Radiance HDR file: a run does not fit its row.");
                var values = Take(ref file, code > 128 ? 1 : count);
                for (var i = 0; i < count; i++)
                    row[x++ * 4 + channel] = values[code > 128 ? 0 : i];
            }
        }
    }

    private static void Convert(ReadOnlySpan<byte> rgbe, Span<Half> rgba)
    {
        for (var i = 0; i < rgbe.Length; i += 4)
        {
            var scale = rgbe[i + 3] == 0 ? 0 : MathF.ScaleB(1, rgbe[i + 3] - 136);
            for (var channel = 0; channel < 3; channel++)
                rgba[i + channel] = TexelEncoding.ToFiniteHalf(rgbe[i + channel] * scale);
            rgba[i + 3] = Half.One;
        }
    }

    /// <summary>Only its start, since it may end up in a message.</summary>
    private static string TakeLine(ref ReadOnlySpan<byte> file)
    {
        var length = file.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : throw Truncated();
        return Encoding.ASCII.GetString(Take(ref file, length)[..Math.Min(length, 60)]).Trim();
    }

    private static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> file, int count)
    {
        var taken = count <= file.Length ? file[..count] : throw Truncated();
        file = file[count..];
        return taken;
    }

    private static InvalidDataException Truncated() => new("It is a truncated Radiance HDR file.");
}
