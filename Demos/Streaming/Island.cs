using Engine;

namespace Demos.Streaming;

/// <summary>
/// A floating island of radius about 1, unlike that of any other seed: hills on top, and layered rock that tapers away below.
/// </summary>
internal sealed class Island(int seed)
{
    /// <summary>Quads of the finest level: around the island, and from its summit to its tip.</summary>
    private const int Columns = 96, Rows = 64;

    /// <summary>The share of the rows that lies above the rim.</summary>
    private const float Top = 0.375f;

    private static readonly Vector3[] Meadows =
        [new(0.13f, 0.32f, 0.04f), new(0.24f, 0.36f, 0.05f), new(0.07f, 0.26f, 0.07f), new(0.42f, 0.33f, 0.06f)];

    private readonly Vector3 _offset = new(seed * 7.31f % 97, seed * 3.77f, seed * 5.13f % 89);
    private readonly float _hills = 0.3f + 0.25f * Noise.At(new Vector3(seed, 1, 0));
    private readonly float _depth = 1.35f + 0.45f * Noise.At(new Vector3(seed, 2, 0));

    /// <summary>The full mesh, with three coarser levels.</summary>
    public Mesh Build()
    {
        var points = new Vector3[(Rows + 1) * Columns];
        for (var i = 0; i < points.Length; i++)
            points[i] = Point(i % Columns / (float)Columns, i / Columns / (float)Rows);
        return Level(points, step: 1).Mesh.WithLevels(Level(points, 2), Level(points, 4), Level(points, 8));
    }

    /// <summary>A point on the meadow.</summary>
    /// <param name="around">In turns.</param>
    /// <param name="outwards">From 0 in the middle to 1 at the rim.</param>
    public Vector3 Ground(float around, float outwards) => Point(around, outwards * Top);

    private static Vector3 At(Vector3[] points, int column, int row) =>
        points[Math.Clamp(row, 0, Rows) * Columns + (column + Columns) % Columns];

    /// <summary>How far the full grid strays from the one that keeps only every so many of its points.</summary>
    private static float Error(Vector3[] points, int step)
    {
        var error = 0f;
        for (var i = 0; i < points.Length; i++)
        {
            var (column, row) = (i % Columns, i / Columns);
            var (left, top, across) = (column - column % step, row - row % step, column % step / (float)step);
            var upper = Vector3.Lerp(At(points, left, top), At(points, left + step, top), across);
            var lower = Vector3.Lerp(At(points, left, top + step), At(points, left + step, top + step), across);
            error = MathF.Max(error, Vector3.Distance(points[i], Vector3.Lerp(upper, lower, row % step / (float)step)));
        }
        return error;
    }

    private Vector3 Point(float around, float down)
    {
        var (sin, cos) = MathF.SinCos(around * MathF.Tau);
        var coast = new Vector3(cos, 0, sin);
        coast *= 1 + 0.3f * Noise.Fractal(coast * 1.1f + _offset, 2);
        if (down <= Top)
        {
            var flat = coast * (down / Top);
            var inland = 1 - down * down / (Top * Top);
            return flat with { Y = inland * (0.08f + _hills * (0.5f + Noise.Fractal(flat * 1.7f + _offset, 4))) };
        }

        var depth = (down - Top) / (1 - Top);
        var cone = coast * MathF.Pow(1 - depth, 0.85f) - Vector3.UnitY * _depth * depth * (0.6f + 0.4f * depth);
        var crags = 0.3f - MathF.Abs(Noise.Fractal(cone * new Vector3(2.4f, 0.9f, 2.4f) + _offset, 4));
        var ledges = Noise.At(new Vector3(cone.X, cone.Y * 11, cone.Z) + _offset);
        return cone + coast * (0.5f * crags + 0.05f * ledges) * Noise.Step(0, 0.12f, depth) * MathF.Sqrt(1 - depth);
    }

    private Vector4 Color(Vector3 point, Vector3 normal)
    {
        var grain = Noise.At(point * 6 + _offset);
        var band = Noise.Fractal(new Vector3(point.X * 0.6f, point.Y * 9, point.Z * 0.6f) + _offset, 2);
        var rock = Vector3.Lerp(new(0.30f, 0.15f, 0.09f), new(0.66f, 0.46f, 0.29f), Noise.Step(-0.5f, 0.5f, band));
        var meadow = Meadows[seed / 5 % Meadows.Length] * (1 + 0.3f * grain);
        var isGreen = Noise.Step(-0.09f, -0.02f, point.Y + 0.04f * grain)
            * (1 - Noise.Step(0.1f, 0.2f, point.Y) * Noise.Step(0.8f, 0.65f, normal.Y));
        return new Vector4(Vector3.Lerp(rock, meadow, isGreen), 1);
    }

    private MeshLevel Level(Vector3[] points, int step)
    {
        var (columns, rows) = (Columns / step, Rows / step);
        var count = columns * (rows + 1);
        var (positions, normals, colors) = (new Vector3[count], new Vector3[count], new Vector4[count]);
        var indices = new List<int>(columns * rows * 6);
        for (var i = 0; i < count; i++)
        {
            var (column, row) = (i % columns * step, i / columns * step);
            var normal = Vector3.Cross(
                At(points, column + step, row) - At(points, column - step, row),
                At(points, column, row + step) - At(points, column, row - step));
            positions[i] = At(points, column, row);
            normals[i] = row is 0 or Rows ? new Vector3(0, row == 0 ? 1 : -1, 0) : Vector3.Normalize(normal);
            colors[i] = Color(positions[i], normals[i]);
            var next = i - i % columns + (i + 1) % columns;
            if (row < Rows)
                indices.AddRange(i, next, i + columns, next, next + columns, i + columns);
        }
        var mesh = new MeshBuilder(positions).WithIndices(indices.ToArray()).WithNormals(normals).WithColors(colors).Build();

        // Each level must claim more error than the one before, which a lucky sampling alone would not ensure.
        return new MeshLevel(mesh, step == 1 ? 0 : MathF.Max(Error(points, step), step == 2 ? 0 : 1.01f * Error(points, step / 2)));
    }
}
