namespace Demos.Stress;

/// <summary>Draws the town's textures. Each is nearly white at the trim texel, and has its main colour at the paint texel.</summary>
internal static class Painter
{
    private const int Size = 64;
    private const int White = 0xFFFBF2;

    public static Vector2 TrimTexel => new(4f / Size, 2f / Size);
    public static Vector2 PaintTexel => new(4f / Size, 0.5f);

    /// <summary>One bay of one storey: a window in a wall, under a white band.</summary>
    public static TownTexture Facade(int wall, int style, int shutters) => Draw((x, y) =>
    {
        float across = MathF.Abs(x - 31.5f), half = style % 4 == 3 ? 15 : 11;
        float rise = style % 4 == 1 ? MathF.Max(0, 26 - y) * 1.2f : 0, reach = MathF.Sqrt(across * across + rise * rise);
        bool bars = across < 1 || y == 27 || (style >= 4 && y == 38);
        if (y is >= 16 and < 48 && reach < half - 1 && !bars)
            return Vector3.Lerp(Palette.Srgb(0x7FB4D6), Palette.Srgb(0x2C4766), (y - 16 + x / 4f) / 44);
        if (y < 4 || (y is >= 14 and < 51 && reach < half + 1))
            return Palette.Srgb(White);
        if (style % 2 == 0 && y is >= 15 and < 49 && across < half + 9)
            return Palette.Srgb(shutters) * (y % 4 == 0 ? 0.85f : 1);
        return Palette.Srgb(wall) * (0.985f + 0.03f * Noise(x / 2, y / 2, style));
    });

    /// <summary>One bay of an office's storey, as ribbon windows or between piers.</summary>
    public static TownTexture Glazing(int frame, int glass, bool piers) => Draw((x, y) =>
        y < 4 ? Palette.Srgb(White)
        : (piers ? x is < 9 or > 54 : x < 2) || y > (piers ? 56 : 48) ? Palette.Srgb(frame)
        : Palette.Srgb(glass) * (1.12f - y / 200f));

    /// <summary>A tall, pointed window in a stone wall.</summary>
    public static TownTexture Lancet(int stone) => Draw((x, y) =>
    {
        float reach = MathF.Abs(x - 31.5f) + MathF.Pow(MathF.Max(0, 24 - y), 2) / 16;
        return y < 52 && reach < 9 && x != 32 && y % 9 != 0 ? Palette.Srgb(0x3D5A8C)
            : y < 4 || (y < 54 && reach < 12) ? Palette.Srgb(White)
            : Palette.Srgb(stone) * (0.95f + 0.05f * Noise((x + y / 3 * 4) / 8, y / 3, 0));
    });

    /// <summary>Grey courses of roof tiles or paving stones.</summary>
    public static TownTexture Courses(int seed, float contrast) => Draw((x, y) =>
    {
        int shifted = (x + y / 16 * 4) % Size;
        float joint = y % 16 > 13 ? 1 : shifted % 8 == 0 ? 0.5f : 0;
        return new(1 - contrast * (joint * 0.6f + 0.4f * Noise(shifted / 8, y / 16, seed)));
    });

    /// <summary>Soft grey blotches, for leaves, fields and water.</summary>
    public static TownTexture Mottle(int seed, float contrast) =>
        Draw((x, y) => new(1 - contrast * (Blend(x, y, 16, seed) + Blend(x, y, 4, seed)) / 2));

    public static TownTexture Swatch(int color) => Draw((_, y) => Palette.Srgb(y < 4 ? White : color));

    /// <summary>A repeatable number in [0, 1) for each cell of a grid.</summary>
    public static float Noise(int x, int y, int seed)
    {
        uint hash = (uint)(x * 92_821 + y * 689_287 + seed * 7_368_787 + 1);
        for (int round = 0; round < 3; round++)
            hash = (hash ^ hash >> 15) * 0x9E3779B1;
        return (hash >> 8) / 16_777_216f;
    }

    private static float Blend(int x, int y, int cell, int seed)
    {
        float Corner(int right, int down) => Noise((x / cell + right) % (Size / cell), (y / cell + down) % (Size / cell), seed);
        float u = (float)(x % cell) / cell, v = (float)(y % cell) / cell;
        return float.Lerp(float.Lerp(Corner(0, 0), Corner(1, 0), u), float.Lerp(Corner(0, 1), Corner(1, 1), u), v);
    }

    private static TownTexture Draw(Func<int, int, Vector3> srgbAt)
    {
        var pixels = new byte[Size * Size * 4];
        for (int i = 0; i < pixels.Length; i += 4)
        {
            var color = Vector3.Clamp(srgbAt(i / 4 % Size, i / 4 / Size), Vector3.Zero, Vector3.One) * 255;
            (pixels[i], pixels[i + 1], pixels[i + 2], pixels[i + 3]) = ((byte)color.X, (byte)color.Y, (byte)color.Z, 255);
        }

        return new(Size, pixels);
    }
}
