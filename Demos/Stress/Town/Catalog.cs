using Engine;

namespace Demos.Stress;

/// <summary>A mesh with the materials that suit it.</summary>
internal sealed record Model(int Mesh, Deck Materials, bool Lively = false);

/// <summary>The town's models. Mesh 0 is the countryside, which is shaped last, so <see cref="Meshes"/> holds 1 to 99.</summary>
internal sealed class Catalog
{
    public const int MaxStoreys = 5;

    private static readonly int[] RoofColors = [0xE2764B, 0xCB563F, 0xEB9560, 0x5F7F9E];
    private static readonly int[] Greens = [0x6FB04A, 0x8FC24D, 0x4F9E4F, 0xA9C94F, 0x5FA85A, 0x7DB843];
    private static readonly int[] Blossoms = [0xF7B3C8, 0xF2BF45, 0xE98A3C];
    private static readonly int[] ShrubColors = [0x5BA049, 0x7FB84B, 0x4A9155, 0xE87FA3];
    private static readonly int[] TowerStoreys = [6, 7, 8, 9, 11, 13, 16, 19, 22, 26, 30, 35];

    public Catalog(Palette palette)
    {
        Ground = new(0, palette.Land);
        Lawn = Add(Terrain.Lawn(paths: false), palette.Paving);
        Park = Add(Terrain.Lawn(paths: true), palette.Paving);
        Square = Add(Terrain.Tile(19, 0xEBC9A0, paths: false), palette.Paving);
        Quay = Add(Terrain.Quay(), palette.Paving);
        Bridge = Add(Terrain.Bridge(), palette.Paving);
        Water = Add(Terrain.Water(), palette.Water);
        Church = Add(Landmarks.Church(), palette.Stone);
        Hall = Add(Landmarks.DomedHall(), palette.Stone);
        Fountain = Add(Props.Fountain(), palette.Paving);
        Bench = Add(Props.Bench(), palette.Paving);
        Balloon = Add(Landmarks.Balloon(), palette.Paints[0]) with { Lively = true };

        Walls = Add(4 * MaxStoreys, palette.Facades, i => Houses.Walls((RoofShape)(i / MaxStoreys), i % MaxStoreys + 1));
        Roofs = Add(4 * RoofColors.Length, palette.Roofing, i => Houses.Roof((RoofShape)(i / 4), RoofColors[i % 4]));
        Towers = Add(TowerStoreys.Length, palette.Glass, i => Landmarks.Tower(TowerStoreys[i], i));
        Lamps = Add(2, [palette.Paving], i => Props.Lamp(i + 1));
        Canopies = Add(2, palette.Paints, i => Props.Canopy(i == 0 ? 8 : 4, 1.4f));

        Trees = Add(6, palette.Foliage, i => Plants.Leafy(Greens[i], 1.9f + i % 3 * 0.15f, 1.8f + i % 2 * 0.4f, 2), lively: true);
        BrightTrees = Add(3, palette.Foliage, i => Plants.Leafy(Blossoms[i], 2, 1.7f + i * 0.2f, 2), lively: true);
        TallTrees =
        [
            .. Add(2, palette.Foliage, i => Plants.Leafy(Greens[i + 2], 1.1f, 3.6f + i / 2f, 1), lively: true),
            .. Add(3, palette.Foliage, i => Plants.Conifer(0x3B8558 + i * 0x0A0800, 2 + i * 0.15f, 7.5f + i), lively: true),
        ];
        Shrubs = Add(4, palette.Foliage, i => Plants.Leafy(ShrubColors[i], 0.8f, 0.6f + i % 2 * 0.1f, 0));
        Cars = Add(6, palette.Paints, i => Props.Car(1.7f + i * 0.12f, van: i >= 4), lively: true);
        People = Add(9, palette.Paints, Props.Person, lively: true);
        Boats = Add(3, palette.Paints, i => Props.Boat(3 + i * 0.5f, i == 1 ? 0 : 7 + i / 2f), lively: true);
    }

    public List<Mesh> Meshes { get; } = [];

    public Model Ground { get; }
    public Model Lawn { get; }
    public Model Park { get; }
    public Model Square { get; }
    public Model Quay { get; }
    public Model Bridge { get; }
    public Model Water { get; }
    public Model Church { get; }
    public Model Hall { get; }
    public Model Fountain { get; }
    public Model Bench { get; }
    public Model Balloon { get; }

    /// <summary>By roof shape, then by storeys.</summary>
    public Model[] Walls { get; }

    /// <summary>By roof shape, then by colour, with slate last.</summary>
    public Model[] Roofs { get; }

    /// <summary>By height.</summary>
    public Model[] Towers { get; }

    public Model[] Lamps { get; }
    public Model[] Canopies { get; }
    public Model[] Trees { get; }
    public Model[] BrightTrees { get; }
    public Model[] TallTrees { get; }
    public Model[] Shrubs { get; }
    public Model[] Cars { get; }
    public Model[] People { get; }
    public Model[] Boats { get; }

    private Model Add(Mesh mesh, Deck materials)
    {
        Meshes.Add(mesh);
        return new(Meshes.Count, materials);
    }

    private Model[] Add(int count, Deck[] decks, Func<int, Mesh> sculpt, bool lively = false) =>
        [.. Enumerable.Range(0, count).Select(i => Add(sculpt(i), decks[Meshes.Count % decks.Length]) with { Lively = lively })];
}
