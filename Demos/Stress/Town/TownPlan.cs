namespace Demos.Stress;

internal enum Zone { Terraces, Gardens, Towers, Park, Market, Church, Hall, River, Woods }

/// <summary>
/// Decides what each cell of the street grid is for. The town fans out over a quarter circle from cell (0, 0), which is the
/// shape that a camera above that corner sees: it fills the picture, and still has nearly everything in view.
/// </summary>
internal sealed class TownPlan
{
    /// <summary>From one street to the next.</summary>
    public const float Pitch = 52;

    /// <summary>The row of cells that the river takes.</summary>
    public const int River = 3;

    private const float ObjectsPerCell = 160;

    // In cells, from the corner to the far edge.
    private readonly float _reach;

    public TownPlan(int objectCount)
    {
        _reach = MathF.Sqrt(objectCount / ObjectsPerCell * 4 / MathF.PI);
        Cells = (int)(_reach * 1.15f) + 3;
    }

    /// <summary>Along each side of a grid that has room for all the objects.</summary>
    public int Cells { get; }

    public (Vector3 From, Vector3 To) Overview
    {
        get
        {
            float height = 30 + _reach * 3.3f, back = MathF.Max(0, 1.6f - _reach / 8);
            var from = Position(0.25f - back, 0.25f - back) with { Y = height };
            return (from, from + new Vector3(1.76f, -1, 1.76f) * height);
        }
    }

    public (Vector3 From, Vector3 To) Street => (Position(1.49f, 0.5f) with { Y = 1.7f }, Position(1.9f, 2.5f) with { Y = 14 });

    /// <summary>The middle of a cell, with the middle of the town near the origin.</summary>
    public Vector3 Position(float x, float z) => new Vector3(x - MathF.Round(_reach * 0.45f), 0, z - MathF.Round(_reach * 0.45f)) * Pitch;

    public IEnumerable<(int X, int Z)> CellsOutwards() =>
        Enumerable.Range(0, Cells * Cells).Select(i => (X: i % Cells, Z: i / Cells)).OrderBy(cell => Remoteness(cell.X, cell.Z));

    /// <summary>One among the tallest towers, falling to zero where houses take over and below that beyond.</summary>
    public float Centrality(int x, int z) => 1 - Vector2.Distance(new(x, z), new Vector2(0.36f, 0.44f) * _reach) / (0.14f * _reach);

    public Zone ZoneOf(int x, int z) => (x, z) switch
    {
        (_, River) => Zone.River,
        (2, 4) => Zone.Church,
        (2, 2) => Zone.Market,
        (5, 2) => Zone.Hall,
        (1, 2) => Zone.Park,
        ( < 4, < 3) => Zone.Terraces,
        _ when Remoteness(x, z) > 0.96f => Zone.Woods,
        _ when Centrality(x, z) > 0 => Zone.Towers,
        _ => Painter.Noise(x, z, 4) switch
        {
            < 0.1f => Zone.Park,
            < 0.13f => Zone.Market,
            < 0.15f => Zone.Church,
            var chance => Remoteness(x, z) + chance / 2 > 1.1f ? Zone.Gardens : Zone.Terraces,
        },
    };

    private float Remoteness(int x, int z) => (new Vector2(x + 0.5f, z + 0.5f).Length() + Painter.Noise(x, z, 3) - 0.5f) / _reach;
}
