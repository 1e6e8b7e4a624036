using Engine;

namespace Demos.Stress;

internal enum RoofShape { FrontGable, SideGable, Hipped, Mansard }

/// <summary>Houses face +Z. Walls and roof are separate objects, so that each has its own texture.</summary>
internal static class Houses
{
    public const float StoreyHeight = 3;

    private const float Half = 3.5f, Eaves = 3.72f, Bay = 2 * Half / 3;
    private const int White = 0xFFFFFF, DarkGlass = 0x44668A;

    private static readonly int[] Accents = [0xD9483B, 0x2E8F86, 0xF2B134, 0x3A6EA8, 0xE26A8D];

    /// <summary>Darkens walls towards the street, where they see less of the sky.</summary>
    public static Func<Vector3, Vector3> Skylit(float height) => point => new(float.Lerp(0.72f, 1, MathF.Min(1, point.Y / height)));

    public static Mesh Walls(RoofShape shape, int storeys) => Sculptor.Model(3, 0.3f, s =>
    {
        float height = storeys * StoreyHeight;
        int accent = Accents[(storeys + (int)shape * 2) % Accents.Length];
        s.Repeat = new(Bay, StoreyHeight);
        s.Use(Finish.Pattern, Skylit(height)).Tube(4, new(0, Half), new(height, Half));
        for (int end = 0; end < 2 && shape <= RoofShape.SideGable; end++)
        {
            float swing = end / 2f + (int)shape / 4f;
            s.At(0, height, Half, swing).Paint().Face(new(-Half, 0, 0), new(Half, 0, 0), new(0, Rise(shape), 0));
            if (s.Level < 2)
                s.At(0, height, Half + 0.03f, swing).Trim(DarkGlass).Panel(0.38f, 0.75f, 1.75f);
            if (s.Level == 0)
                s.At(0, height, Half + 0.015f, swing).Trim(White).Panel(0.5f, 0.63f, 1.87f);
        }

        if (s.Level < 2 && storeys > 2)
        {
            // A shop's awning, seen from both sides.
            for (int stripes = s.ByLevel(12, 1), i = 0; i < stripes; i++)
            {
                float x = 3f / stripes;
                var color = Vector3.Lerp(Palette.Linear(accent), Vector3.One, stripes == 1 ? 0.5f : i % 2);
                Vector3[] cloth = [new(-x, 2.45f, 0.6f), new(x, 2.45f, 0.6f), new(x, 2.95f, 0), new(-x, 2.95f, 0)];
                s.At(x * (2 * i + 1) - 3, 0, Half).Use(Finish.Trim, color).Face(cloth);
                if (s.Level == 0)
                    s.Face([.. Enumerable.Reverse(cloth)]);
            }
        }

        if (s.Level > 0)
            return;

        s.At().Trim(0xCFC4B2).Ledge(4, new(0, Half), 0.55f, 0.05f).Trim(White).Ledge(4, new(height - 0.3f, Half), 0.26f, 0.1f);
        s.At(0, 0, Half).Box(0.78f, 0.08f, 0, 2.42f).Trim(accent).Box(0.6f, 0.11f, 0, 2.28f);
        for (int window = 0; window < storeys * 12; window++)
        {
            var (bay, side, storey) = (window % 3 - 1, window / 3 % 4, window / 12);
            if ((bay, side, storey) == (0, 0, 0))
                continue;

            s.At(bay * Bay, storey * StoreyHeight, Half + 0.1f, side / 4f).Trim(White).Box(0.58f, 0.1f, 0.58f, 0.68f);
            if (side == 0 && (bay + storey + storeys) % 2 == 0)
                s.Trim(0x5C9A3E).Box(0.5f, 0.08f, 0.68f, 0.84f).Trim(accent).Box(0.44f, 0.09f, 0.84f, 0.96f);
        }
    });

    /// <summary>Its origin is at the top of the walls.</summary>
    public static Mesh Roof(RoofShape shape, int color) => Sculptor.Model(3, 0.2f, s =>
    {
        float rise = Rise(shape), low = shape <= RoofShape.SideGable ? 0.15f - (Eaves - Half) * rise / Half : 0.1f;
        var tiles = Palette.Linear(color);
        s.Repeat = new(3, 2.4f);
        s.Use(Finish.Pattern, tiles);
        if (shape == RoofShape.Hipped)
            s.Tube(4, new(low, Eaves), new(rise, 0.9f, 0));
        else if (shape == RoofShape.Mansard && s.Level < 2)
            s.Tube(4, new(low, Eaves), new(2.2f, 2.7f), new(rise, 0));
        else if (shape == RoofShape.Mansard)
            s.Solid(4, new(low, Eaves), new(2.6f, 2.4f));
        if (shape >= RoofShape.Hipped && s.Level == 0)
            s.Trim(White).Tube(4, new(-0.02f, Half), new(-0.02f, Eaves), new(low, Eaves));

        for (int side = 0; side < 2; side++)
        {
            float swing = side / 2f + (shape == RoofShape.FrontGable ? 0.25f : 0);
            if (shape <= RoofShape.SideGable)
                Slope(s.At(swing: swing).Use(Finish.Pattern, tiles), low, rise + 0.15f);
            for (int x = -1; x <= 1 && s.Level < 2 && shape is RoofShape.SideGable or RoofShape.Mansard; x += 2)
                Dormer(s.At(x * 1.45f, 0.75f, shape == RoofShape.Mansard ? 3.5f : 3.05f, swing), tiles);
        }

        if (s.Level < 2)
            s.At(0.9f, rise, -0.9f).Trim(0xEBD9C3).Solid(4, new(-1.1f, 0.3f), new(0.35f, 0.3f));
        if (s.Level == 0)
            s.Trim(0x9C5A44).Box(0.36f, 0.36f, 0.35f, 0.45f);
    });

    private static float Rise(RoofShape shape) => shape switch { RoofShape.FrontGable => 4.2f, RoofShape.SideGable => 3.4f, _ => 3 };

    private static void Slope(Sculptor s, float low, float high)
    {
        Vector3[] top = [new(-Eaves, low, Eaves), new(Eaves, low, Eaves), new(Eaves, high, 0), new(-Eaves, high, 0)];
        s.Face(top);
        if (s.Level > 0)
            return;

        var under = Array.ConvertAll(top, corner => corner - new Vector3(0, 0.18f, 0));
        s.Trim(White).Face([.. Enumerable.Reverse(under)]);
        for (int i = 0; i < 3; i++)
            s.Face(under[(i + 3) % 4], under[i], top[i], top[(i + 3) % 4]);
    }

    private static void Dormer(Sculptor s, Vector3 tiles)
    {
        s.Trim(White).Face(new(-0.55f, 0, 0), new(0.55f, 0, 0), new(0.55f, 0.9f, 0), new(0, 1.35f, 0), new(-0.55f, 0.9f, 0));
        if (s.Level == 0)
        {
            s.Face(new(0.55f, 0, 0), new(0.55f, 0.9f, -1), new(0.55f, 0.9f, 0));
            s.Face(new(-0.55f, 0, 0), new(-0.55f, 0.9f, 0), new(-0.55f, 0.9f, -1));
        }

        s.Trim(DarkGlass).Face(new(-0.33f, 0.2f, 0.02f), new(0.33f, 0.2f, 0.02f), new(0.33f, 0.9f, 0.02f), new(-0.33f, 0.9f, 0.02f));
        s.Use(Finish.Pattern, tiles)
            .Face(new(0.65f, 0.85f, 0.1f), new(0.65f, 0.85f, -1), new(0, 1.38f, -1.4f), new(0, 1.38f, 0.1f))
            .Face(new(-0.65f, 0.85f, -1), new(-0.65f, 0.85f, 0.1f), new(0, 1.38f, 0.1f), new(0, 1.38f, -1.4f));
    }
}
