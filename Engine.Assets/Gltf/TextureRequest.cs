using Engine.Rendering;
using Engine.Rendering.Gpu;
using SharpGLTF.Schema2;

namespace Engine.Assets;

/// <summary>One way in which a material uses an image. Equal requests share a texture.</summary>
/// <param name="Image">Null if the texture has none, or has one only through an extension that is not supported.</param>
/// <param name="Glossiness">If set, the image's alpha times this is glossiness, and is to become roughness.</param>
internal readonly record struct TextureRequest(int? Image, ImageUse Use, SamplerDescription Sampler, bool UsesMips, float? Glossiness)
{
    public static TextureRequest For(SharpGLTF.Schema2.Texture texture, ImageUse use, float? glossiness)
    {
        var (given, minify) = (texture.Sampler, texture.Sampler?.MinFilter);
        var sampler = new SamplerDescription
        {
            Magnify = NearestIf(given?.MagFilter == TextureInterpolationFilter.NEAREST),
            Minify = NearestIf(minify is TextureMipMapFilter.NEAREST or TextureMipMapFilter.NEAREST_MIPMAP_NEAREST
                or TextureMipMapFilter.NEAREST_MIPMAP_LINEAR),
            Mips = NearestIf(minify is TextureMipMapFilter.NEAREST_MIPMAP_NEAREST or TextureMipMapFilter.LINEAR_MIPMAP_NEAREST),
            WrapU = WrapOf(given?.WrapS),
            WrapV = WrapOf(given?.WrapT),
        };
        return new(texture.PrimaryImage?.LogicalIndex, use, sampler,
            minify is not (TextureMipMapFilter.NEAREST or TextureMipMapFilter.LINEAR), glossiness);
    }

    public TextureData ToTextureData(Image image, int anisotropy)
    {
        if (image.IsCube)
            throw new InvalidDataException("It is a cube, where a material needs a flat image.");
        var data = image.ToTextureData(Use);
        if (Glossiness is { } glossiness)
            data = data with { Bytes = ToRoughness(image, glossiness) };
        if (!UsesMips)
            return data with
            {
                Sampler = Sampler,
                GeneratesMips = false,
                MipLevels = 1,
                Bytes = data.Bytes[..(int)data.Format.SizeOf(data.Width, data.Height)],
            };

        // Extra samples would blur a texture that was meant to show its texels.
        var isSmooth = Sampler is { Magnify: Filter.Linear, Minify: Filter.Linear, Mips: Filter.Linear };
        return data with { Sampler = Sampler with { Anisotropy = isSmooth ? anisotropy : 0 } };
    }

    private static byte[] ToRoughness(Image image, float glossiness)
    {
        if (image.Format != PixelFormat.Rgba8)
            throw new InvalidDataException($"Glossiness cannot be read from {image.Format} texels, only from plain RGBA.");
        var bytes = new byte[image.Bytes.Length];
        for (var i = 0; i < bytes.Length; i += 4)
            bytes[i + 1] = (byte)MathF.Round(255 - glossiness * image.Bytes[i + 3]);
        return bytes;
    }

    private static Filter NearestIf(bool isNearest) => isNearest ? Filter.Nearest : Filter.Linear;

    private static Wrap WrapOf(TextureWrapMode? mode) => mode switch
    {
        TextureWrapMode.CLAMP_TO_EDGE => Wrap.Clamp,
        TextureWrapMode.MIRRORED_REPEAT => Wrap.Mirror,
        _ => Wrap.Repeat,
    };
}
