using Engine.Rendering.Gpu;

namespace Engine.Assets;

/// <summary>The sizes that an image's header states, once they are known to be sound.</summary>
internal readonly record struct ImageShape(int Width, int Height, int Levels, int Faces)
{
    public static ImageShape Checked(long width, long height, long levels = 1, long faces = 1)
    {
        if (width is < 1 or > AssetLimits.ImageSide || height is < 1 or > AssetLimits.ImageSide)
            throw new InvalidDataException($"It is {width}x{height} texels, and a side must be from 1 to {AssetLimits.ImageSide}.");
        if (TextureDescription.FullMipCount((int)width, (int)height) is var most && levels > most)
            throw new InvalidDataException($"It has {levels} mip levels, where {width}x{height} texels allow {most}.");
        if (faces != 1 && (faces != 6 || width != height))
            throw new InvalidDataException($"It has {faces} faces of {width}x{height} texels, where a cube has 6 square ones.");

        // Both DDS and KTX2 write zero for "no mips".
        return new((int)width, (int)height, (int)Math.Max(levels, 1), (int)faces);
    }

    public (int Width, int Height) SizeOf(int level) => (Math.Max(Width >> level, 1), Math.Max(Height >> level, 1));

    /// <summary>The bytes of all levels and faces in a file, checked against the limit both as they are and once converted.</summary>
    public int CheckedBytes(TexelEncoding encoding)
    {
        long stored = 0, converted = 0;
        for (var level = 0; level < Levels; level++)
        {
            var (width, height) = SizeOf(level);
            stored += FaceBytes(encoding, level) * Faces;
            converted += (ColorWidening.IsNarrow(encoding.Format) ? PixelFormat.Rgba8 : encoding.Format).SizeOf(width, height) * Faces;
        }
        AssetLimits.Check(Math.Max(stored, converted), AssetLimits.Bytes, "bytes of texels");
        return (int)stored;
    }

    /// <summary>The bytes of one face of one level in a file.</summary>
    public long FaceBytes(TexelEncoding encoding, int level)
    {
        var (width, height) = SizeOf(level);
        return encoding.IsCompressed ? encoding.Format.SizeOf(width, height) : (long)width * height * encoding.TexelBytes;
    }
}
