namespace Demos.Stress;

/// <summary>Materials that suit one mesh, shuffled and dealt in turn, so that every one is used.</summary>
internal sealed class Deck(int[] materials)
{
    private int _dealt;

    public int Deal() => materials[_dealt++ % materials.Length];
}

/// <summary>The town's 200 textures and 1,000 materials. A mesh draws on one deck, which keeps the pairs of mesh and texture few.</summary>
internal sealed class Palette
{
    private static readonly int[] WallColors =
        [0xFBEFD5, 0xF9D77E, 0xF5B65E, 0xF2A384, 0xE57F6B, 0xF6C9BC, 0xB9DCC0, 0x86C5C0, 0x9CC4E4, 0xFFF6E8, 0xF7E3A8, 0x7FA6D1];

    private static readonly int[] ShutterColors = [0x3F7F76, 0x3F6695, 0xA9503F, 0x5E8A52, 0x7A5A48];
    private static readonly int[] FrameColors = [0xF7F1E3, 0xF3D9B1, 0xDDE8EE, 0xEDB79A];
    private static readonly int[] GlassColors = [0x5FA8D3, 0x58B4B8, 0x4C7FB8, 0x8CC3E0];

    private static readonly int[] PaintColors =
    [
        0xE2483D, 0xF6BE3C, 0x2F8FCB, 0xF4F1E8, 0x2FAE9B, 0xF08440, 0x35507F, 0xEE8C9A, 0x8FCBE8, 0x8DBF55, 0xC2364B, 0xF8DE8B,
        0xD9DEE3, 0x3E73C4, 0xFA6E5A, 0x1F7F86, 0xFFD23F, 0x8A6BB8, 0xA7DCC6, 0xD96A2B, 0xFFFFFF, 0x55606E, 0xD9528B, 0x57B36B,
    ];

    private readonly Random _random = new(1);

    public Palette()
    {
        Land = Family(1, 1, 1, 1, _ => Painter.Mottle(100, 0.1f))[0];
        Water = Family(1, 1, 1, 0.25f, _ => Painter.Mottle(101, 0.16f))[0];
        Stone = Family(2, 1, 1, 0.9f, i => Painter.Lancet(i == 0 ? 0xF6E7C8 : 0xF8EEDC))[0];
        Paving = Family(4, 1, 1, 0.9f, i => Painter.Courses(100 + i, 0.1f))[0];
        Facades = Family(96, 4, 8, 0.9f, i => Painter.Facade(WallColors[i / 8], i % 8, ShutterColors[i % 5]));
        Glass = Family(16, 2, 2, 0.35f, i => Painter.Glazing(FrameColors[i / 4], GlassColors[(i / 2 + i / 4) % 4], piers: i % 2 == 0));
        Roofing = Family(16, 9, 2, 0.75f, i => Painter.Courses(i, 0.24f), variety: 0.3f);
        Foliage = Family(40, 6, 4, 0.95f, i => Painter.Mottle(i, 0.16f), variety: 0.3f);
        Paints = Family(24, 8, 2, 0.5f, i => Painter.Swatch(PaintColors[i]));
    }

    public List<TownTexture> Textures { get; } = [];
    public List<TownMaterial> Materials { get; } = [];

    public Deck Land { get; }
    public Deck Water { get; }
    public Deck Stone { get; }
    public Deck Paving { get; }
    public Deck[] Facades { get; }
    public Deck[] Glass { get; }
    public Deck[] Roofing { get; }
    public Deck[] Foliage { get; }
    public Deck[] Paints { get; }

    public static Vector3 Srgb(int hex) => new Vector3(hex >> 16, hex >> 8 & 255, hex & 255) / 255;

    public static Vector3 Linear(int hex) => Vector3.Exp(Vector3.Log((Srgb(hex) + new Vector3(0.055f)) / 1.055f) * 2.4f);

    /// <summary>Adds textures, each in several tints, and shares them out among decks. The first tint of each is white.</summary>
    private Deck[] Family(int textures, int tints, int deckCount, float roughness, Func<int, TownTexture> draw, float variety = 0.1f)
    {
        var decks = Enumerable.Range(0, deckCount).Select(_ => new List<int>()).ToArray();
        for (int i = 0; i < textures; i++)
        {
            for (int tint = 0; tint < tints; tint++)
            {
                var dimming = new Vector3(_random.NextSingle(), 0.5f, _random.NextSingle()) + new Vector3(_random.NextSingle());
                decks[i % deckCount].Add(Materials.Count);
                Materials.Add(new(new(Vector3.One - dimming * (tint == 0 ? 0 : variety / 2), 1), 0, roughness, Textures.Count));
            }

            Textures.Add(draw(i));
        }

        return Array.ConvertAll(decks, deck => new Deck([.. deck.OrderBy(_ => _random.Next())]));
    }
}
