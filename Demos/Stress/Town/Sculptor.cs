using Engine;

namespace Demos.Stress;

/// <summary>How a surface uses its object's one texture. Trim and paint each repeat one texel, so they stay clean in every mip.</summary>
internal enum Finish
{
    /// <summary>White, which leaves the vertex colour as it is.</summary>
    Trim,

    /// <summary>The texture's main colour.</summary>
    Paint,

    /// <summary>The whole image, repeating.</summary>
    Pattern,
}

/// <summary>A level cross-section: its height, half its width and depth, and how far forward (+Z) its middle lies.</summary>
internal readonly record struct Ring(float Y, float X, float Z, float Forward = 0)
{
    public Ring(float y, float radius) : this(y, radius, radius) { }
}

/// <summary>Models one level of detail from faces and stacks of rings. A model is a function that is run once for each level.</summary>
internal sealed class Sculptor(int level)
{
    private readonly List<Vector3> _positions = [];
    private readonly List<Vector2> _texCoords = [];
    private readonly List<Vector4> _colors = [];
    private readonly List<int> _indices = [];
    private readonly Dictionary<(Vector3, Vector2, Vector4), int> _shared = [];
    private Matrix4x4 _placement = Matrix4x4.Identity;
    private Func<Vector3, Vector3> _color = _ => Vector3.One;
    private Finish _finish;

    /// <summary>Zero is full detail.</summary>
    public int Level => level;

    /// <summary>Whether faces share vertices, which rounds their shading and takes a quarter of the vertices or fewer.</summary>
    public bool Smooth { get; set; }

    /// <summary>The metres that one repeat of a pattern covers.</summary>
    public Vector2 Repeat { get; set; } = new(2);

    /// <param name="grain">The size of the coloured details that each level drops, which distance alone would overlook.</param>
    public static Mesh Model(int levelCount, float grain, Action<Sculptor> model)
    {
        var full = Sculpt(0);
        var levels = new List<MeshLevel>();
        for (int i = 1; i < levelCount; i++)
        {
            var mesh = Sculpt(i);
            float error = MathF.Max(full.DistanceTo(mesh), grain * i);
            levels.RemoveAll(finer => finer.Error >= error);
            levels.Add(new(mesh, error));
        }

        return full.WithLevels([.. levels]);

        Mesh Sculpt(int level)
        {
            var s = new Sculptor(level);
            model(s);
            return new MeshBuilder([.. s._positions])
                .WithTexCoords([.. s._texCoords]).WithColors([.. s._colors]).WithIndices([.. s._indices]).Build();
        }
    }

    /// <summary>The choice for this level; the last one serves all further levels.</summary>
    public T ByLevel<T>(params ReadOnlySpan<T> choices) => choices[Math.Min(level, choices.Length - 1)];

    public Sculptor Trim(int srgb) => Use(Finish.Trim, Palette.Linear(srgb));

    public Sculptor Paint(float shade = 1) => Use(Finish.Paint, new Vector3(shade));

    public Sculptor Use(Finish finish, Vector3 color) => Use(finish, _ => color);

    public Sculptor Use(Finish finish, Func<Vector3, Vector3> colorAt)
    {
        (_finish, _color) = (finish, colorAt);
        return this;
    }

    /// <summary>Places what follows: rolled about Z, moved, then swung about the model's Y axis. Angles are in whole turns.</summary>
    public Sculptor At(float x = 0, float y = 0, float z = 0, float swing = 0, float roll = 0)
    {
        _placement = Matrix4x4.CreateRotationZ(roll * MathF.Tau) * Matrix4x4.CreateTranslation(x, y, z)
            * Matrix4x4.CreateRotationY(swing * MathF.Tau);
        return this;
    }

    /// <summary>A convex, counter-clockwise polygon. A pattern stands on its first edge, which it spans a whole number of times.</summary>
    public Sculptor Face(params Vector3[] corners)
    {
        corners = [.. corners.Distinct()];
        if (corners.Length < 3)
            return this;

        var edge = corners[1] - corners[0];
        var up = Vector3.Normalize(Vector3.Cross(Vector3.Cross(edge, corners[^1] - corners[0]), edge)) / Repeat.Y;
        var right = edge / edge.LengthSquared() * MathF.Max(1, MathF.Round(edge.Length() / Repeat.X));
        int[] vertices = Array.ConvertAll(corners, point => Vertex(point, _finish switch
        {
            Finish.Trim => Painter.TrimTexel,
            Finish.Paint => Painter.PaintTexel,
            _ when Smooth => new Vector2(point.X + point.Z / 2, point.Y + point.Z) / Repeat,
            _ => new(Vector3.Dot(point - corners[0], right), -Vector3.Dot(point - corners[0], up)),
        }));
        for (int i = 2; i < vertices.Length; i++)
            _indices.AddRange([vertices[0], vertices[i - 1], vertices[i]]);
        return this;
    }

    /// <summary>A rectangle that faces up.</summary>
    public Sculptor Floor(float y, float x, float z) => Face(new(-x, y, z), new(x, y, z), new(x, y, -z), new(-x, y, -z));

    /// <summary>A rectangle that faces +Z.</summary>
    public Sculptor Panel(float x, float bottom, float top) => Face(new(-x, bottom, 0), new(x, bottom, 0), new(x, top, 0), new(-x, top, 0));

    /// <summary>Joins rings from the bottom up, and leaves both ends open. Four sides make rectangles.</summary>
    public Sculptor Tube(int sides, params ReadOnlySpan<Ring> rings)
    {
        for (int r = 1; r < rings.Length; r++)
        {
            var (lower, upper) = (Outline(sides, rings[r - 1]), Outline(sides, rings[r]));
            for (int i = 0, previous = sides - 1; i < sides; previous = i++)
                Face(lower[previous], lower[i], upper[i], upper[previous]);
        }

        return this;
    }

    /// <summary>A tube with a lid.</summary>
    public Sculptor Solid(int sides, params ReadOnlySpan<Ring> rings) => Tube(sides, rings).Face(Outline(sides, rings[^1]));

    /// <summary>A box by its half width and depth, with an underside if it is off the ground.</summary>
    public Sculptor Box(float x, float z, float bottom, float top)
    {
        if (bottom + _placement.Translation.Y > 0.3f)
            Face([.. Enumerable.Reverse(Outline(4, new(bottom, x, z)))]);
        return Solid(4, new(bottom, x, z), new(top, x, z));
    }

    /// <summary>A band that stands out from a wall.</summary>
    public Sculptor Ledge(int sides, Ring wall, float height, float depth)
    {
        var outer = wall with { X = wall.X + depth, Z = wall.Z + depth };
        return Tube(sides, wall, outer, outer with { Y = wall.Y + height }, wall with { Y = wall.Y + height });
    }

    /// <summary>An egg of triangles about the origin. <paramref name="swell"/> varies its radius with the direction.</summary>
    public Sculptor Ball(int sides, int bands, float radius, float halfHeight, Func<Vector3, float>? swell = null)
    {
        for (int band = 0; band < bands; band++)
        {
            for (int i = 0; i < sides; i++)
            {
                Face(Point(band, i), Point(band, i + 1), Point(band + 1, i));
                Face(Point(band, i + 1), Point(band + 1, i + 1), Point(band + 1, i));
            }
        }

        return this;

        Vector3 Point(int band, int i)
        {
            var (width, height) = float.SinCosPi((float)band / bands);
            var (x, z) = float.SinCosPi((2f * (i % sides) + band) / sides);
            var direction = new Vector3(x * width, -height, z * width);
            return direction * new Vector3(radius * Bulge(sides), halfHeight, radius * Bulge(sides)) * (swell?.Invoke(direction) ?? 1);
        }
    }

    // Gives a polygon the area of its circle, so that a shape keeps its bulk as it loses sides.
    private static float Bulge(int sides) => MathF.Sqrt(MathF.Tau / sides / MathF.Sin(MathF.Tau / sides));

    private static Vector3[] Outline(int sides, Ring ring) => [.. Enumerable.Range(0, sides).Select(i =>
    {
        var (x, z) = float.SinCosPi((2f * i + 1) / sides);
        (x, z) = sides == 4 ? (MathF.Sign(x), MathF.Sign(z)) : (x * Bulge(sides), z * Bulge(sides));
        return new Vector3(x * ring.X, ring.Y, z * ring.Z + ring.Forward);
    })];

    private int Vertex(Vector3 point, Vector2 texCoord)
    {
        var (position, color) = (Vector3.Transform(point, _placement), new Vector4(_color(point), 1));
        if (Smooth && !_shared.TryAdd((position, texCoord, color), _positions.Count))
            return _shared[(position, texCoord, color)];

        _positions.Add(position);
        _texCoords.Add(texCoord);
        _colors.Add(color);
        return _positions.Count - 1;
    }
}
