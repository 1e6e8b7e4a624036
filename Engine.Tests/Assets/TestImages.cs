using System.Runtime.InteropServices;
using System.Text;
using Engine.Assets;
using Engine.Tests.Support;
using StbImageWriteSharp;

namespace Engine.Tests.Assets;

/// <summary>Writes image files, from the formats' specifications.</summary>
internal static class TestImages
{
    /// <summary>Red and green above, blue and white below.</summary>
    public static byte[] Corners => Png(2, Rgb.Red, Rgb.Green, Rgb.Blue, Rgb.White);

    public static Image Decode(byte[] file) => Image.Load(new MemoryStream(file), "test.img");

    public static byte[] Png(int width, params Rgb[] texels) =>
        Png(width, [.. texels.SelectMany(texel => new[] { (byte)texel.R, (byte)texel.G, (byte)texel.B, byte.MaxValue })]);

    public static byte[] Png(int width, byte[] rgba) =>
        Written(stream => new ImageWriter().WritePng(rgba, width, rgba.Length / 4 / width, ColorComponents.RedGreenBlueAlpha, stream));

    public static byte[] Jpeg(int width, byte[] rgba) =>
        Written(stream => new ImageWriter().WriteJpg(rgba, width, rgba.Length / 4 / width, ColorComponents.RedGreenBlueAlpha, stream, 95));

    /// <summary>With no run-length coding. A channel is its byte times 2 to the (fourth byte - 136).</summary>
    public static byte[] Hdr(int width, params byte[] rgbe) =>
        [.. Encoding.ASCII.GetBytes($"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y {rgbe.Length / 4 / width} +X {width}\n"), .. rgbe];

    public static byte[] Dds(
        uint dxgiFormat, uint width, uint height, byte[] data, uint levels = 1, bool isCube = false, uint layers = 1) =>
        [.. Dds("DX10", width, height, [], levels), .. Bytes(dxgiFormat, 3u, isCube ? 4u : 0, layers, 0u), .. data];

    public static byte[] Dds(string fourCC, uint width, uint height, byte[] data, uint levels = 1, uint capabilities = 0) =>
        Dds([4, BitConverter.ToUInt32(Encoding.ASCII.GetBytes(fourCC)), 0, 0, 0, 0, 0], width, height, data, levels, capabilities);

    /// <param name="pixelFormat">Flags, four letters, bits, and the four masks.</param>
    public static byte[] Dds(uint[] pixelFormat, uint width, uint height, byte[] data, uint levels = 1, uint capabilities = 0) =>
        [.. "DDS "u8, .. Bytes<uint>([124, 0x21007, height, width, 0, 0, levels, .. new uint[11], 32, .. pixelFormat,
            0x1000, capabilities, 0, 0, 0]), .. data];

    /// <param name="levels">The largest first. The file has them the other way round.</param>
    public static byte[] Ktx2(
        uint format, uint width, uint height, byte[][] levels, uint faces = 1, uint scheme = 0, uint layers = 0, uint depth = 0,
        string orientation = "rd")
    {
        using var compressor = new ZstdSharp.Compressor();
        var stored = levels.Select(level => scheme == 2 ? compressor.Wrap(level).ToArray() : level).ToArray();
        byte[] metadata = [.. Bytes(18), .. Encoding.ASCII.GetBytes($"KTXorientation\0{orientation}\0\0\0")];
        var indexEnd = 80 + 24 * (uint)levels.Length;
        var index = levels.SelectMany(
            (level, i) => Bytes(indexEnd + metadata.Length + stored.Skip(i + 1).Sum(s => s.Length), stored[i].Length, level.Length));
        return
        [
            0xAB, .. "KTX 20"u8, 0xBB, .. "\r\n\u001A\n"u8,
            .. Bytes<uint>(format, 1, width, height, depth, layers, faces, (uint)levels.Length, scheme, 0, 0, indexEnd,
                (uint)metadata.Length, 0, 0, 0, 0),
            .. index, .. metadata, .. Enumerable.Reverse(stored).SelectMany(level => level),
        ];
    }

    /// <summary>Sixteen texels of one 5:6:5 colour.</summary>
    public static byte[] Bc1Block(ushort color) => Bytes<ushort>(color, 0, 0, 0);

    public static byte[] Repeated(int times, params byte[] bytes) => [.. Enumerable.Repeat(bytes, times).SelectMany(each => each)];

    public static byte[] Bytes<T>(params T[] values) where T : unmanaged => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    private static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
