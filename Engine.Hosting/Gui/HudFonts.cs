using System.Buffers.Binary;
using Engine.Rendering;
using ImGuiNET;

namespace Engine.Hosting;

/// <summary>One typeface, baked on first use at sizes an octave apart, so that text of any size is sharp with no mip levels.</summary>
internal sealed unsafe class HudFonts(Renderer renderer, byte[]? trueType) : IDisposable
{
    // The built-in typeface is drawn on a grid of 13, and is crisp at its multiples.
    private const int SmallestPixels = 13;

    private readonly (ImFontAtlasPtr Atlas, TextureHandle Texture)[] _sizes = new (ImFontAtlasPtr, TextureHandle)[5];

    /// <summary>The library trusts a font, and crashes on a file of another kind or one that is cut short.</summary>
    public static bool IsFont(ReadOnlySpan<byte> file)
    {
        const int HeaderBytes = 12, EntryBytes = 16;
        if (file.Length < HeaderBytes || !(file.StartsWith("\0\x01\0\0"u8) || file.StartsWith("OTTO"u8) || file.StartsWith("true"u8)))
            return false;
        var tables = new HashSet<string>();
        for (var i = 0; i < BinaryPrimitives.ReadUInt16BigEndian(file[4..]); i++)
        {
            var entry = file[Math.Min(HeaderBytes + (i * EntryBytes), file.Length)..];
            if (entry.Length < EntryBytes
                || (long)BinaryPrimitives.ReadUInt32BigEndian(entry[8..]) + BinaryPrimitives.ReadUInt32BigEndian(entry[12..]) > file.Length)
                return false;
            tables.Add(System.Text.Encoding.ASCII.GetString(entry[..4]));
        }
        return tables.IsSupersetOf(["cmap", "head", "hhea", "hmtx"]) && (tables.IsSupersetOf(["glyf", "loca"]) || tables.Contains("CFF "));
    }

    public ImFontPtr For(float pixels)
    {
        var octave = (int)Math.Clamp(MathF.Ceiling(MathF.Log2(pixels / SmallestPixels) - 0.01f), 0, _sizes.Length - 1);
        if (_sizes[octave].Texture == default)
            _sizes[octave] = Bake(SmallestPixels << octave);
        return _sizes[octave].Atlas.Fonts[0];
    }

    public void Dispose()
    {
        foreach (var (atlas, texture) in _sizes.Where(size => size.Texture != default))
        {
            renderer.RemoveTexture(texture);
            atlas.Destroy();
        }
        Array.Clear(_sizes);
    }

    private (ImFontAtlasPtr, TextureHandle) Bake(int pixels)
    {
        var atlas = new ImFontAtlasPtr(ImGuiNative.ImFontAtlas_ImFontAtlas()) { TexGlyphPadding = 2 };
        var config = new ImFontConfigPtr(ImGuiNative.ImFontConfig_ImFontConfig()) { SizePixels = pixels, OversampleH = 1 };
        if (trueType is null)
        {
            atlas.AddFontDefault(config);
        }
        else
        {
            // An atlas copies the data that it is not given to own.
            config.FontDataOwnedByAtlas = false;
            fixed (byte* data = trueType)
                atlas.AddFontFromMemoryTTF((nint)data, trueType.Length, pixels, config);
        }
        config.Destroy();
        return (atlas, ImGuiRoutine.Upload(renderer, atlas));
    }
}
