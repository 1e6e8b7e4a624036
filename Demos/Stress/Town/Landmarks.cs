using Engine;

namespace Demos.Stress;

/// <summary>What stands above the roofs.</summary>
internal static class Landmarks
{
    private const int White = 0xFFFFFF, Copper = 0x5DB5A0, Gold = 0xF5C451, Terracotta = 0xCF6242;

    /// <summary>An office tower, square or eight-sided, that steps back as it rises.</summary>
    public static Mesh Tower(int storeys, int variant) => Sculptor.Model(3, 0.3f, s =>
    {
        const float storey = 3.4f;
        int sides = variant % 3 == 2 ? 8 : 4, tiers = storeys < 10 ? 1 : 2 + variant % 2;
        float half = 8.2f, y = 0, height = storeys * storey;
        s.Repeat = new(2.7f, storey);
        s.Use(Finish.Pattern, Houses.Skylit(height));
        if (s.Level == 2)
        {
            s.Tube(4, new(0, half), new(height, half - tiers)).Trim(0xE6DDCC).Floor(height, half - tiers, half - tiers);
            return;
        }

        for (int tier = 1; tier <= tiers; tier++)
        {
            float top = storey * MathF.Round(storeys * MathF.Sqrt((float)tier / tiers)), next = tier < tiers ? half - 1.4f : 0;
            s.Use(Finish.Pattern, Houses.Skylit(height)).Tube(sides, new(y, half), new(top, half)).Trim(White);
            for (float ledge = y + storey; s.Level == 0 && ledge < top - 1; ledge += storey)
                s.Ledge(sides, new(ledge - 0.25f, half), 0.25f, 0.15f);
            s.Tube(sides, new(top, half), new(top + 0.8f, half), new(top + 0.8f, half - 0.5f), new(top, half - 0.5f));
            s.Trim(variant % 2 == 0 ? 0x8DBB62 : 0xD9C9B0).Tube(sides, new(top, half - 0.5f), new(top, next));
            (y, half) = (top, next > 0 ? next : half);
        }

        if (storeys >= 16 && variant % 2 == 1)
            s.Trim(variant % 4 == 1 ? Copper : Gold).Tube(sides, new(y, half - 1), new(y + 8, 0.7f), new(y + 19, 0));
        else
            s.At(1, y, -1).Trim(0xF2EADB).Box(half / 2.4f, half / 3, 0, 3);
    });

    public static Mesh Church() => Sculptor.Model(3, 0.3f, s =>
    {
        s.Repeat = new(4.6f, 12);
        s.At(z: -4).Use(Finish.Pattern, Houses.Skylit(12)).Tube(4, new(0, 7, 13), new(12, 7, 13));
        s.Trim(Terracotta).Tube(4, new(12, 7, 13), new(12, 7.5f, 13.5f), new(21, 0, 11));
        if (s.Level == 2)
        {
            s.Smooth = true;
            s.At(z: 12).Paint().Tube(4, new(0, 5), new(56, 0));
            return;
        }

        s.At(z: -6).Use(Finish.Pattern, Houses.Skylit(12)).Tube(4, new(0, 12, 4.5f), new(11.5f, 12, 4.5f));
        s.Trim(Terracotta).Tube(4, new(11.5f, 12, 4.5f), new(11.5f, 12.5f, 5), new(18, 10, 0));
        s.Repeat = new(8, 12);
        s.At(z: 12).Use(Finish.Pattern, Houses.Skylit(12)).Tube(4, new(0, 4), new(36, 4));
        s.Trim(White).Solid(4, new(36, 4), new(36.6f, 4.6f), new(37, 4.6f)).Trim(Copper).Tube(8, new(37, 3.9f), new(41, 2.6f), new(58, 0));
        s.Trim(Gold).At(0, 58, 12).Ball(6, 4, 0.6f, 0.6f);
        for (int corner = 0; corner < 4; corner++)
            s.At(corner % 2 * 7.2f - 3.6f, 37, corner / 2 * 7.2f + 8.4f).Trim(Copper).Tube(4, new(0, 0.8f), new(5.5f, 0));
        for (int y = 12; y < 36 && s.Level == 0; y += 12)
            s.At(z: 12).Trim(White).Ledge(4, new(y - 0.5f, 4), 0.6f, 0.3f);
    });

    public static Mesh DomedHall() => Sculptor.Model(3, 0.3f, s =>
    {
        int sides = s.ByLevel(16, 12, 4);
        s.Repeat = new(4, 7);
        s.Use(Finish.Pattern, Houses.Skylit(14)).Tube(4, new(0, 13), new(14, 13));
        if (s.Level == 2)
        {
            s.Smooth = true;
            s.Trim(Copper).Tube(4, new(14, 13), new(36, 0));
            return;
        }

        s.Tube(sides, new(16, 8), new(23, 8)).Trim(White).Ledge(4, new(13.5f, 13), 0.8f, 0.5f).Ledge(sides, new(22.6f, 8), 0.6f, 0.5f);
        s.Trim(Terracotta).Tube(4, new(14.3f, 13), new(17, 5.5f));
        s.Trim(Copper).Tube(sides, new(23.2f, 8), new(26.5f, 7.5f), new(29.5f, 5.9f), new(31.8f, 3.6f), new(32.8f, 1.3f));
        s.Trim(White).Tube(8, new(32.6f, 1.4f), new(35.5f, 1.4f)).Trim(Gold).Tube(8, new(35.5f, 1.4f), new(35.6f, 1.8f), new(39, 0));
        for (int corner = 0; corner < 4; corner++)
        {
            s.At(10.4f, 14, 10.4f, corner / 4f).Paint().Tube(8, new(0, 2), new(4, 2));
            s.Trim(Copper).Tube(8, new(4, 2), new(5.6f, 1.5f), new(7, 0));
        }
    });

    public static Mesh Balloon() => Sculptor.Model(3, 0.3f, s =>
    {
        if (s.Level == 2)
        {
            s.Smooth = true;
            s.At(y: 10).Paint().Ball(5, 3, 6, 9);
            return;
        }

        Ring[] profile = [new(3, 1.1f), new(6, 3.6f), new(9, 5.9f), new(12, 6.9f), new(15, 6.5f), new(17.6f, 4.5f), new(19, 0)];
        const int gores = 16;
        var (sin, cos) = float.SinCosPi(1f / gores);
        Vector3 Seam(Ring ring, int side) => new(side * ring.X * sin, ring.Y, ring.X * cos);
        for (int gore = 0; gore < gores; gore++)
        {
            s.Smooth = s.Level > 0;
            s.At(swing: (float)gore / gores).Use(gore % 2 == 0 ? Finish.Paint : Finish.Trim, Vector3.One);
            foreach (var (lower, upper) in profile.Zip(profile.Skip(1)))
                s.Face(Seam(lower, -1), Seam(lower, 1), Seam(upper, 1), Seam(upper, -1));
        }

        s.At().Trim(0x9A6B43).Box(0.8f, 0.8f, 0.4f, 1.4f);
        for (int rope = 0; rope < 4; rope++)
            s.At(0.7f, 0, 0.7f, rope / 4f).Tube(3, new(1.4f, 0.06f), new(3.2f, 0.06f));
    });
}
