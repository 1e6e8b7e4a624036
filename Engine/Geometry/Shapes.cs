using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>Simple meshes, centred on the origin, with normals and texture coordinates. Round ones stand along Y.</summary>
public static class Shapes
{
    private const int MaxSegments = 2048;

    /// <summary>A box with edges of one length.</summary>
    public static Mesh Cube(float size = 1) => Box(new(Positive(size)));

    /// <summary>A box that shows the whole image on each face, upright on the four sides.</summary>
    public static Mesh Box(Vector3 size)
    {
        var half = new Vector3(Positive(size.X), Positive(size.Y), Positive(size.Z)) / 2;
        var surface = new Surface();
        foreach (var normal in (Vector3[])[Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ])
        {
            var up = normal.Y == 0 ? Vector3.UnitY : -normal.Y * Vector3.UnitZ;
            surface.Rectangle(normal * half, Vector3.Cross(up, normal) * half, up * half, normal);
        }

        return surface.Build();
    }

    /// <summary>A square floor in XZ that faces +Y, with the top of the image towards -Z.</summary>
    public static Mesh Plane(float size = 1) =>
        new Surface().Rectangle(Vector3.Zero, Vector3.UnitX * Positive(size) / 2, -Vector3.UnitZ * size / 2, Vector3.UnitY).Build();

    /// <summary>An upright square in XY that faces +Z, with (0, 0) at its top left.</summary>
    public static Mesh Quad(float size = 1) =>
        new Surface().Rectangle(Vector3.Zero, Vector3.UnitX * Positive(size) / 2, Vector3.UnitY * size / 2, Vector3.UnitZ).Build();

    /// <summary>A globe with the middle of an equirectangular image at +Z, and half as many rings as segments.</summary>
    public static Mesh Sphere(float radius = 0.5f, int segments = 32)
    {
        Positive(radius);
        return new Surface().Revolve(Segments(segments), (segments + 1) / 2, v =>
        {
            var normal = new Vector2(float.SinPi(v), float.CosPi(v));
            return (normal * radius, normal);
        }).Build();
    }

    /// <summary>A cylinder with both ends closed. The image wraps once around its side.</summary>
    public static Mesh Cylinder(float radius = 0.5f, float height = 1, int segments = 32) => new Surface()
        .Disc(Positive(radius), Positive(height) / 2, Segments(segments))
        .Disc(radius, -height / 2, segments)
        .Revolve(segments, 1, v => (new(radius, height * (0.5f - v)), Vector2.UnitX))
        .Build();

    /// <summary>A cone with a closed base, and its tip at half its height above the origin.</summary>
    public static Mesh Cone(float radius = 0.5f, float height = 1, int segments = 32) => new Surface()
        .Disc(Positive(radius), -Positive(height) / 2, Segments(segments))
        .Revolve(segments, 1, v => (new(radius * v, height * (0.5f - v)), new(height, radius)))
        .Build();

    /// <summary>A ring that lies in XZ.</summary>
    /// <param name="radius">From the origin to the middle of the tube.</param>
    /// <param name="segments">Around the ring; the tube has half as many.</param>
    public static Mesh Torus(float radius = 0.375f, float tubeRadius = 0.125f, int segments = 32)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Positive(tubeRadius), Positive(radius), nameof(tubeRadius));
        return new Surface().Revolve(Segments(segments), Math.Max(3, segments / 2), v =>
        {
            var normal = new Vector2(-float.CosPi(2 * v), float.SinPi(2 * v));
            return (new Vector2(radius, 0) + normal * tubeRadius, normal);
        }).Build();
    }

    private static float Positive(float length, [CallerArgumentExpression(nameof(length))] string name = "") =>
        length > 0 && float.IsFinite(length)
            ? length
            : throw new ArgumentOutOfRangeException(name, length, "Give a finite length above zero.");

    private static int Segments(int segments) => segments is >= 3 and <= MaxSegments
        ? segments
        : throw new ArgumentOutOfRangeException(nameof(segments), segments, $"Give 3 to {MaxSegments} segments.");

    private sealed class Surface
    {
        private readonly List<Vector3> _positions = [];
        private readonly List<Vector3> _normals = [];
        private readonly List<Vector2> _texCoords = [];
        private readonly List<int> _indices = [];

        public Mesh Build() =>
            new MeshBuilder([.. _positions]).WithNormals([.. _normals]).WithTexCoords([.. _texCoords]).WithIndices([.. _indices]).Build();

        public Surface Rectangle(Vector3 center, Vector3 right, Vector3 up, Vector3 normal) =>
            Grid(1, 1, uv => (center + right * (2 * uv.X - 1) + up * (1 - 2 * uv.Y), normal));

        /// <summary>Turns a profile about Y. It maps V to a point and a normal, each as (distance from the axis, height).</summary>
        public Surface Revolve(int segments, int rings, Func<float, (Vector2 Point, Vector2 Normal)> profile) => Grid(segments, rings, uv =>
        {
            var (point, normal) = profile(uv.Y);
            var outward = Outward(uv.X);
            return (outward * point.X + Vector3.UnitY * point.Y, outward * normal.X + Vector3.UnitY * normal.Y);
        });

        /// <summary>A level disc that faces away from the origin.</summary>
        public Surface Disc(float radius, float y, int segments)
        {
            int first = _positions.Count, side = y > 0 ? 1 : -1;
            for (int i = 0; i < segments; i++)
            {
                var outward = Outward((float)(side > 0 ? i : segments - i) / segments);
                Vertex(outward * radius + Vector3.UnitY * y, Vector3.UnitY * side, new Vector2(1 + outward.X, 1 + side * outward.Z) / 2);
                if (i >= 2)
                    Triangle(first, first + i - 1, first + i);
            }

            return this;
        }

        // SinPi and CosPi are exact at whole turns, so that seams and poles close without a crack.
        private static Vector3 Outward(float turns) => new(-float.SinPi(2 * turns), 0, -float.CosPi(2 * turns));

        private Surface Grid(int columns, int rows, Func<Vector2, (Vector3 Position, Vector3 Normal)> at)
        {
            for (int row = 0; row <= rows; row++)
            {
                for (int column = 0; column <= columns; column++)
                {
                    var uv = new Vector2((float)column / columns, (float)row / rows);
                    var (position, normal) = at(uv);
                    int here = _positions.Count, above = here - columns - 1;
                    Vertex(position, normal, uv);
                    if (row > 0 && column > 0)
                    {
                        Triangle(above - 1, here - 1, here);
                        Triangle(above - 1, here, above);
                    }
                }
            }

            return this;
        }

        private void Vertex(Vector3 position, Vector3 normal, Vector2 texCoord)
        {
            _positions.Add(position);
            _normals.Add(normal);
            _texCoords.Add(texCoord);
        }

        private void Triangle(int a, int b, int c)
        {
            // At a pole, one half of each cell has no area.
            if (_positions[a] != _positions[b] && _positions[b] != _positions[c] && _positions[c] != _positions[a])
                _indices.AddRange([a, b, c]);
        }
    }
}
