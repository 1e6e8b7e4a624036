using Engine;

namespace Demos.Stress;

/// <summary>The small things of the streets. Each faces +Z, and ends as one rounded lump of its main colour.</summary>
internal static class Props
{
    private const int White = 0xFFFFFF, Iron = 0x34474F, Wood = 0xB98552, Glass = 0x4F7799;

    private static readonly int[] Skins = [0xF3C9A5, 0xD9A074, 0x9A6543, 0x6B4430];
    private static readonly int[] Hairs = [0x3A2A22, 0xD9B05C, 0x24201F, 0x8A4527, 0xCFCAC2];
    private static readonly int[] Trousers = [0x33476B, 0xD8C7A3, 0x3C3C44];

    public static Mesh Car(float half, bool van) => Sculptor.Model(3, 0.12f, s =>
    {
        var (height, cabin) = van ? (1.8f, 0.8f) : (1.5f, 0.6f);
        var waist = new Ring(0.95f, 0.8f, half * cabin, -half * (0.95f - cabin) / 2);
        var roof = waist with { Y = height - 0.08f, X = 0.68f, Z = waist.Z - 0.35f };
        s.Smooth = s.Level > 0;
        if (s.Level == 2)
        {
            s.Paint(0.75f).Solid(4, new(0.2f, 0.9f, half * 1.05f), roof with { Y = height - 0.15f, Z = waist.Z });
            return;
        }

        s.Paint().Tube(4, new(0.22f, 0.85f, half), new(0.8f, 0.86f, half), waist).Trim(Glass).Tube(4, waist, roof);
        s.Paint().Solid(4, s.Level == 0 ? [roof, roof with { Y = height, X = 0.58f, Z = roof.Z - 0.12f }] : [roof]);
        for (int corner = 0; corner < 4 && s.Level == 0; corner++)
        {
            int x = corner % 2 * 2 - 1, z = corner / 2 * 2 - 1;
            s.At(x * 0.68f, 0.33f, z * (half - 0.7f), roll: -x / 4f).Trim(0x26282C).Solid(10, new(0, 0.33f), new(0.23f, 0.33f));
            s.Trim(0xD5D9DD).Solid(8, new Ring(0.245f, 0.18f));
            s.At(x * 0.56f, 0, z * half).Trim(z > 0 ? 0xFFF3C4 : 0xC22B2B).Box(0.17f, 0.03f, 0.56f, 0.72f);
        }
    });

    public static Mesh Person(int variant) => Sculptor.Model(3, 0.08f, s =>
    {
        int skin = Skins[variant % Skins.Length], trousers = Trousers[variant % Trousers.Length];
        float hem = variant % 2 == 0 ? 0.82f : 0.55f, flare = variant % 2 == 0 ? 0.19f : 0.27f;
        s.Smooth = true;
        if (s.Level == 2)
        {
            s.At(y: 0.9f).Paint(0.7f).Ball(4, 2, 0.24f, 0.9f);
            return;
        }

        s.Paint();
        if (s.Level == 1)
        {
            s.Solid(4, new(hem, flare, 0.13f), new(1.42f, 0.24f, 0.11f)).Trim(trousers).Tube(3, new(0, 0.12f), new(hem, 0.16f));
            s.At(y: 1.6f).Trim(skin).Ball(3, 2, 0.12f, 0.17f);
            return;
        }

        s.Solid(12, new(hem, flare, flare * 0.75f), new(1.05f, 0.17f, 0.12f), new(1.36f, 0.21f, 0.13f), new(1.46f, 0.08f));
        for (int side = -1; side <= 1; side += 2)
        {
            s.At(side * 0.09f).Trim(trousers)
                .Tube(8, new(0, 0.06f, 0.07f, side * 0.17f), new(0.45f, 0.07f, 0.07f, side * 0.1f), new(0.9f, 0.08f));
            s.At(side * 0.24f).Paint().Solid(8, new(0.9f, 0.04f, 0.04f, -side * 0.14f), new(1.3f, 0.06f), new(1.4f, 0.035f));
            s.At(side * 0.24f, 0.86f, -side * 0.15f).Trim(skin).Ball(6, 4, 0.045f, 0.06f);
        }

        s.At(y: 1.59f).Ball(10, 7, 0.12f, 0.14f).At(0, 1.64f, -0.03f).Trim(Hairs[variant % Hairs.Length]).Ball(10, 7, 0.128f, 0.125f);
    });

    public static Mesh Lamp(int lanterns) => Sculptor.Model(2, 0.1f, s =>
    {
        s.Smooth = s.Level > 0;
        if (s.Level > 0)
        {
            s.Trim(Iron).Tube(3, new(0, 0.08f), new(3.8f, 0.05f)).At(y: 4).Trim(0xD9CFA8).Ball(3, 2, 0.12f * lanterns, 0.35f);
            return;
        }

        s.Trim(Iron).Tube(8, new(0, 0.15f), new(0.7f, 0.12f), new(0.9f, 0.06f), new(3.6f, 0.045f));
        s.Box(0.3f * lanterns - 0.22f, 0.05f, 3.6f, 3.68f);
        for (int i = 0; i < lanterns; i++)
        {
            s.At(0.6f * i - 0.3f * (lanterns - 1)).Trim(0xFFF1BE).Tube(6, new(3.68f, 0), new(3.72f, 0.12f), new(4.15f, 0.2f));
            s.Trim(Iron).Tube(6, new(4.15f, 0.2f), new(4.16f, 0.26f), new(4.4f, 0));
        }
    });

    public static Mesh Bench() => Sculptor.Model(2, 0.1f, s =>
    {
        s.Smooth = s.Level > 0;
        s.Trim(Wood);
        if (s.Level > 0)
        {
            s.Solid(4, new(0.15f, 0.9f, 0.28f), new(0.8f, 0.9f, 0.08f, -0.2f));
            return;
        }

        for (int slat = 0; slat < 3; slat++)
            s.At(z: slat * 0.16f - 0.14f).Box(0.9f, 0.07f, 0.42f, 0.47f).At(0, slat * 0.14f, -0.26f).Box(0.9f, 0.02f, 0.54f, 0.65f);
        s.Trim(Iron).At(-0.75f).Box(0.03f, 0.23f, 0, 0.42f).At(0.75f).Box(0.03f, 0.23f, 0, 0.42f);
    });

    /// <summary>A table under a parasol, or with four sides a market stall.</summary>
    public static Mesh Canopy(int sides, float radius) => Sculptor.Model(3, 0.1f, s =>
    {
        s.Smooth = s.Level > 0;
        s.Paint().Tube(s.ByLevel(sides, Math.Min(sides, 6), 4), new(2.1f, radius * s.ByLevel(1, 1, 0.9f)), new(2.9f, 0));
        s.Trim(White).Solid(s.ByLevel(sides, 4, 3), s.Level == 2 ? [new(0.7f, radius / 2)] : [new(0, radius / 3), new(0.8f, radius / 2)]);
        if (s.Level == 0)
            s.Tube(sides, new(2.8f, 0), new(1.92f, radius), new(2.1f, radius)).Trim(Wood).Tube(5, new(0.8f, 0.04f), new(2.8f, 0.04f));
    });

    /// <summary>A sailing boat, or without a mast a launch.</summary>
    public static Mesh Boat(float half, float mast) => Sculptor.Model(2, 0.3f, s =>
    {
        var deck = new Ring(0.7f, half / 3, half);
        s.Smooth = s.Level > 0;
        s.Paint().Tube(s.ByLevel(14, 6), new(-0.2f, half / 4, half * 0.8f), deck).Trim(0xE8CFA2).Solid(s.ByLevel(14, 6), deck);
        if (s.Level == 0)
            s.Trim(White).Ledge(14, deck with { Y = 0.62f }, 0.16f, 0.06f);
        if (mast == 0)
        {
            s.Trim(White).Solid(4, new(0.7f, half / 5, half / 2.4f), new(1.7f, half / 5.5f, half / 3));
            return;
        }

        Vector3[] sail = [new(0, 1.2f, half * 0.8f), new(0.9f, 1.2f, -half * 0.8f), new(0, mast, half * 0.2f)];
        s.Smooth = false;
        s.Trim(White).Face(sail).Face(sail[2], sail[1], sail[0]);
        if (s.Level == 0)
            s.At(z: half * 0.2f).Trim(Wood).Tube(5, new(0.7f, 0.07f), new(mast + 0.2f, 0.04f));
    });

    public static Mesh Fountain() => Sculptor.Model(2, 0.3f, s =>
    {
        int sides = s.ByLevel(16, 6);
        s.Smooth = s.Level > 0;
        Ring foot = new(0, 4), water = new(0.5f, 3.6f);
        s.Trim(0xF1E8D6).Tube(sides, s.Level > 0 ? [foot, water] : [foot, new(0.7f, 4), new(0.7f, 3.6f), water]);
        if (s.Level == 0)
            s.Solid(sides, new(0.5f, 0.5f), new(1.6f, 0.3f), new(2, 1.3f));
        s.Trim(0x62C3DC).Solid(sides, water).Trim(0xE2F6FB).Tube(s.ByLevel(8, 4), new(s.ByLevel(2, 0.5f), 0.5f), new(3.8f, 0));
    });
}
