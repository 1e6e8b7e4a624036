using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Assets;

/// <summary>What a texture's numbers mean. This decides its colour space, whatever its file says.</summary>
public enum ImageUse
{
    /// <summary>
    /// Something to look at, such as base colour or emission: bytes are sRGB. One channel is grey, and floats are linear.
    /// </summary>
    Color,

    /// <summary>Normals, roughness, occlusion and the like: bytes are linear.</summary>
    Data,
}

/// <summary>
/// The texels of a PNG, JPEG, Radiance HDR, DDS or KTX2 file, ready for a texture. It is immutable, and loads on any thread.
/// </summary>
public sealed class Image
{
    internal Image(ImageShape shape, PixelFormat format, byte[] bytes) => (Shape, Format, Bytes) = (shape, format, bytes);

    /// <summary>In texels.</summary>
    public int Width => Shape.Width;

    /// <summary>In texels.</summary>
    public int Height => Shape.Height;

    /// <summary>Whether it has six faces, for <see cref="Renderer.AddCubeTexture"/>.</summary>
    public bool IsCube => Shape.Faces == 6;

    internal ImageShape Shape { get; }

    /// <summary>Never an sRGB one.</summary>
    internal PixelFormat Format { get; }

    /// <summary>In the order of <see cref="TextureData.Bytes"/>.</summary>
    internal byte[] Bytes { get; }

    /// <summary>Reads a file. Its contents say what kind it is, not its name.</summary>
    /// <exception cref="AssetException">It is missing, broken, too large or in an encoding that is not supported.</exception>
    public static Image Load(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Load(path, () => FileBytes.Read(path));
    }

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    /// <param name="name">For error messages.</param>
    /// <exception cref="AssetException">It is broken, too large or in an encoding that is not supported.</exception>
    public static Image Load(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Load(name, () => FileBytes.Read(stream));
    }

    /// <summary>
    /// For <see cref="Renderer.AddTexture"/> and its kin, with the file's mip levels. Set a sampler by using <c>with</c>.
    /// </summary>
    public TextureData ToTextureData(ImageUse use = ImageUse.Color)
    {
        if (!Enum.IsDefined(use))
            throw new ArgumentOutOfRangeException(nameof(use), use, "Use Color or Data.");
        var data = new TextureData(Width, Height, Bytes, Format) { MipLevels = Shape.Levels };
        return use == ImageUse.Data ? data : Format switch
        {
            _ when ColorWidening.IsNarrow(Format) => data with { Format = PixelFormat.Rgba8Srgb, Bytes = ColorWidening.ToRgba(this) },
            PixelFormat.Rgba8 => data with { Format = PixelFormat.Rgba8Srgb },
            PixelFormat.Bc1 => data with { Format = PixelFormat.Bc1Srgb },
            PixelFormat.Bc2 => data with { Format = PixelFormat.Bc2Srgb },
            PixelFormat.Bc3 => data with { Format = PixelFormat.Bc3Srgb },
            PixelFormat.Bc7 => data with { Format = PixelFormat.Bc7Srgb },
            _ => data,
        };
    }

    internal static Image Decode(ReadOnlyMemory<byte> file) => file.Span switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => StbReader.ReadPng(file),
        [0xFF, 0xD8, ..] => StbReader.ReadJpeg(file),
        [(byte)'#', (byte)'?', ..] => RadianceReader.Read(file.Span),
        var start when start.StartsWith("DDS "u8) => DdsReader.Read(file),
        [0xAB, .. var rest] when rest.StartsWith("KTX 20"u8) => Ktx2Reader.Read(file),
        var start => throw new InvalidDataException(
            $"It is {NameOtherKind(start)}. Save it as PNG, JPEG, Radiance HDR, DDS or KTX2."),
    };

    private static Image Load(string name, Func<byte[]> read)
    {
        try
        {
            return Decode(read());
        }
        catch (Exception error) when (AssetException.IsFaultOfFile(error))
        {
            throw new AssetException(name, error);
        }
    }

    private static string NameOtherKind(ReadOnlySpan<byte> file) => file switch
    {
        { Length: >= 12 } when file[8..].StartsWith("WEBP"u8) => "WebP",
        { Length: >= 12 } when file[4..].StartsWith("ftypavi"u8) => "AVIF",
        { Length: >= 12 } when file[4..].StartsWith("ftyphei"u8) => "HEIC",
        [0xAB, .. var rest] when rest.StartsWith("KTX 11"u8) => "KTX 1",
        [0x76, 0x2F, 0x31, 0x01, ..] => "OpenEXR",
        _ when file.StartsWith("GIF8"u8) => "GIF",
        _ when file.StartsWith("8BPS"u8) => "Photoshop",
        _ when file.StartsWith("II*\0"u8) || file.StartsWith("MM\0*"u8) => "TIFF",
        _ when file.StartsWith("BM"u8) => "BMP",
        _ when file.StartsWith("sB"u8) => "Basis Universal",
        _ when file.EndsWith("TRUEVISION-XFILE.\0"u8) => "TGA",
        _ => null,
    } is { } kind ? $"in the {kind} format, which is not supported" : "not an image of a known kind";
}
