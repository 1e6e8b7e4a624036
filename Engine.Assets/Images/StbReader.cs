using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;
using StbImageSharp;

namespace Engine.Assets;

/// <summary>
/// PNG and JPEG, through stb_image. That library allocates what a header claims and reads zeros past the end of a file,
/// so both are checked here. Gamma values and colour profiles are ignored, as glTF asks.
/// </summary>
internal static class StbReader
{
    // The most that each kind of compression can achieve.
    private const int DeflateRatio = 1032;
    private const int JpegTexelsPerByte = 1024;

    public static Image ReadPng(ReadOnlyMemory<byte> file)
    {
        var bitDepth = Math.Max((int)file.Part(24, 1, "the PNG header").Span[0], 1);
        return ReadBytes(file, "PNG", DeflateRatio * 8 / bitDepth);
    }

    public static Image ReadJpeg(ReadOnlyMemory<byte> file) => ReadBytes(file, "JPEG", JpegTexelsPerByte);

    private static Image ReadBytes(ReadOnlyMemory<byte> file, string kind, int texelsPerByte)
    {
        var shape = ReadShape(file, kind, texelsPerByte);
        return new Image(
            shape, PixelFormat.Rgba8, Run(file, kind, stream => ImageResult.FromStream(stream, ColorComponents.RedGreenBlueAlpha)).Data);
    }

    private static ImageShape ReadShape(ReadOnlyMemory<byte> file, string kind, int texelsPerByte)
    {
        var info = Run(file, kind, stream => ImageInfo.FromStream(stream) ?? throw new InvalidOperationException("unreadable header"));
        var shape = ImageShape.Checked(info.Width, info.Height);
        return (long)shape.Width * shape.Height <= (long)file.Length * texelsPerByte
            ? shape
            : throw new InvalidDataException(
                $"It is truncated: {file.Length} bytes of {kind} cannot hold {shape.Width}x{shape.Height} texels.");
    }

    private static T Run<T>(ReadOnlyMemory<byte> file, string kind, Func<Stream, T> decode)
    {
        using var stream = new WatchedStream(MemoryMarshal.TryGetArray(file, out var segment) ? segment : file.ToArray());
        try
        {
            var result = decode(stream);
            if (!stream.RanOut)
                return result;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            if (!stream.RanOut)
                throw new InvalidDataException($"It is a broken {kind} file, or a variant that is not supported ({error.Message}).", error);
        }
        throw new InvalidDataException($"It is a truncated {kind} file.");
    }

    private sealed class WatchedStream(ArraySegment<byte> bytes) : MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
    {
        public bool RanOut { get; private set; }

        public override int ReadByte()
        {
            var value = base.ReadByte();
            RanOut |= value < 0;
            return value;
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = base.Read(buffer, offset, count);
            RanOut |= read < count;
            return read;
        }
    }
}
