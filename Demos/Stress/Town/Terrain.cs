using Engine;

namespace Demos.Stress;

/// <summary>What everything stands on. Tiles fill holes in the countryside, so that no pixel of the ground is shaded twice.</summary>
internal static class Terrain
{
    /// <summary>The height of pavements and lawns.</summary>
    public const float Kerb = 0.16f;

    public const float WaterLevel = -1.8f;

    /// <summary>From the middle of a block to its kerb, and from the middle of the river to its bank.</summary>
    public const float KerbLine = 22.5f, Bank = 17;

    private const float Half = TownPlan.Pitch / 2, Depth = -2.5f;
    private const int Asphalt = 0x74777F, Pavement = 0xE6D9C3, Stone = 0xD9C7A6, Grass = 0x86B84F;

    private static readonly int[] Fields = [0x8DBB55, 0x7BAE4E, 0xA9C75E, 0x6FA34D, 0xD8C66A, 0x97C05A, 0xC2CB68];

    /// <summary>A block with its half of the streets around it, and a lawn or a square inside its pavement.</summary>
    public static Mesh Tile(float inner, int color, bool paths) => Sculptor.Model(3, 0.6f, s =>
    {
        s.Repeat = new(5, 2.5f);
        s.Smooth = s.Level == 2;
        s.Trim(Asphalt).Tube(4, new(Depth, Half), new(0, Half));
        if (s.Level == 2)
        {
            s.Use(Finish.Trim, Vector3.Lerp(Palette.Linear(Asphalt), Palette.Linear(color), 0.3f)).Floor(0, Half, Half);
            return;
        }

        s.Tube(4, new(0, Half), new(0, KerbLine));
        s.Use(Finish.Pattern, Palette.Linear(Pavement)).Tube(4, new(0, KerbLine), new(Kerb, KerbLine), new(Kerb, inner));
        s.Use(color == Grass ? Finish.Trim : Finish.Pattern, Palette.Linear(color)).Floor(Kerb, inner, inner);
        if (paths)
            s.Trim(0xEEDDB4).Solid(16, new Ring(Kerb + 0.04f, 7)).Floor(Kerb + 0.02f, 1.4f, inner).Floor(Kerb + 0.03f, inner, 1.4f);
        for (int side = 0; side < 4 && s.Level == 0; side++)
            Markings(s, side / 4f);
    });

    public static Mesh Lawn(bool paths) => Tile(paths ? 20 : 17, Grass, paths);

    /// <summary>The +Z bank of one cell of the river: half a street, a promenade and a wall.</summary>
    public static Mesh Quay() => Sculptor.Model(2, 0.6f, s =>
    {
        s.Repeat = new(5, 2.5f);
        s.At(z: (Half + KerbLine) / 2).Trim(Asphalt).Floor(0, Half, (Half - KerbLine) / 2);
        s.At(z: (KerbLine + Bank) / 2).Use(Finish.Pattern, Palette.Linear(Pavement)).Floor(Kerb, Half, (KerbLine - Bank) / 2);
        s.At(z: KerbLine).Panel(Half, 0, Kerb).At(z: Half).Trim(Asphalt).Panel(Half, Depth, 0);
        s.At(z: -Bank, swing: 0.5f).Use(Finish.Pattern, Palette.Linear(Stone)).Panel(Half, Depth, Kerb);
        if (s.Level == 0)
            Markings(s, 0);
    });

    /// <summary>One cell of the river.</summary>
    public static Mesh Water() => Sculptor.Model(2, 1, s =>
    {
        // Paler in the shallows along the banks.
        float[] edges = s.ByLevel<float[]>([-Bank, -Bank / 2, Bank / 2, Bank], [-Bank, Bank]);
        s.Repeat = new(13, 4.25f);
        s.Use(Finish.Pattern, point => Palette.Linear(s.Level > 0 ? 0x3FA9CB : MathF.Abs(point.Z) < Bank ? 0x35A0CB : 0x58C2CC));
        foreach (var (far, near) in edges.Zip(edges.Skip(1)))
            s.Face(new(-Half, 0, near), new(Half, 0, near), new(Half, 0, far), new(-Half, 0, far));
    });

    /// <summary>A humped footbridge along Z, on three arches.</summary>
    public static Mesh Bridge() => Sculptor.Model(3, 0.2f, s =>
    {
        int steps = s.ByLevel(36, 12, 2);
        s.Smooth = s.Level == 2;
        for (int i = 0; i < steps * 2; i++)
        {
            float near = Bank * (2f * (i / 2) / steps - 1), far = near + Bank * 2 / steps;
            s.At(swing: i % 2 / 2f).Trim(Pavement).Face(Deck(0, near), Deck(0, far), Deck(3, far), Deck(3, near));
            s.Trim(0xF0DDBA).Face(Arch(far), Arch(near), Deck(3.4f, near, 0.8f), Deck(3.4f, far, 0.8f));
            if (s.Level == 2)
                continue;

            s.Face(Deck(3, near), Deck(3, far), Deck(3, far, 0.8f), Deck(3, near, 0.8f));
            s.Trim(0xFFF8EA).Face(Deck(3, near, 0.8f), Deck(3, far, 0.8f), Deck(3.4f, far, 0.8f), Deck(3.4f, near, 0.8f));
            s.Trim(Stone).Face(Arch(near), Arch(far), Arch(far) with { X = 0 }, Arch(near) with { X = 0 });
        }

        static Vector3 Deck(float x, float z, float above = 0) => new(x, Kerb + above + 2.2f * (1 - z * z / (Bank * Bank)), z);
        static Vector3 Arch(float z) =>
            new(3.4f, float.Lerp(Depth, Deck(0, z).Y - 0.4f, MathF.Sqrt(MathF.Abs(float.CosPi(1.5f * z / Bank)))), z);
    });

    /// <summary>Fields around the paved cells, which grow larger and rise into hazy hills towards the horizon.</summary>
    public static Mesh Countryside(TownPlan plan, HashSet<(int X, int Z)> paved) => Sculptor.Model(2, 0, s =>
    {
        const int rings = 22;
        int last = plan.Cells + rings;
        if (s.Level > 0)
        {
            s.Trim(Fields[0]).Floor(0, Corner(last, 0).X, Corner(last, 0).X);
            return;
        }

        for (int x = -rings; x < last; x++)
        {
            for (int z = -rings; z < last; z++)
            {
                if (paved.Contains((x, z)))
                    continue;

                var field = Palette.Linear(z == TownPlan.River ? 0x3FA9CB : Fields[(int)(Painter.Noise(x / 2, z, 1) * Fields.Length)]);
                Vector3[] corners = [Corner(x, z + 1), Corner(x + 1, z + 1), Corner(x + 1, z), Corner(x, z)];
                s.Smooth = true;
                s.Repeat = new(60);
                s.Use(Finish.Pattern, point => Vector3.Lerp(field, Palette.Linear(0x8FB4CC), Haze(point))).Face(corners);
                s.Smooth = false;
                if (paved.Contains((x - 1, z)))
                    s.Face(corners[3] with { Y = Depth }, corners[0] with { Y = Depth }, corners[0], corners[3]);
                if (paved.Contains((x + 1, z)))
                    s.Face(corners[1] with { Y = Depth }, corners[2] with { Y = Depth }, corners[2], corners[1]);
            }
        }

        int Beyond(int line) => Math.Max(0, Math.Max(-line, line - plan.Cells));
        float Line(int line) => line - 0.5f + MathF.Sign(line) * 0.009f * MathF.Pow(Beyond(line), 3);
        float Haze(Vector3 point) => 1 - MathF.Exp(-MathF.Max(0, point.Length() - plan.Cells * Half) / 2600);

        Vector3 Corner(int x, int z)
        {
            float wild = Math.Clamp((Math.Max(Beyond(x), Beyond(z)) - 4) / 16f, 0, 1);
            float valley = Math.Clamp((MathF.Abs(z - TownPlan.River - 0.5f) - 0.5f) / 12, 0, 1);
            float swell = 0.55f + 0.3f * MathF.Sin(x * 0.7f + z * 0.3f) * MathF.Sin(z * 0.55f) + 0.25f * Painter.Noise(x, z, 2);
            return plan.Position(Line(x), Line(z)) with { Y = 520 * wild * wild * valley * swell };
        }
    });

    // Half of the centre line, and a crossing near the corner. They lie above the asphalt, because equal depths would flicker.
    private static void Markings(Sculptor s, float swing)
    {
        s.Trim(0xF4F1E6);
        for (int dash = -3; dash <= 3; dash++)
            s.At(dash * 5, 0, Half - 0.05f, swing).Floor(0.02f, 1.2f, 0.05f);
        for (int bar = 0; bar < 6; bar++)
            s.At(bar % 2 * 41 - 20.5f, 0, Half - 0.55f - bar / 2 * 1.1f, swing).Floor(0.02f, 1.3f, 0.28f);
    }
}
