namespace Engine.Tests.Geometry;

public class GeneratedLevelTests
{
    [Test]
    public void EachLevelOfASphereIsACompactClosedQuarterWithItsTrueError()
    {
        var full = Shapes.Sphere(1, 96);
        var levels = LevelsOf(full);
        Assert.That(levels, Has.Length.GreaterThanOrEqualTo(4));
        Assert.That(levels[0].Mesh.CacheMissesPerTriangle(), Is.LessThan(0.85));
        Assert.That(levels[1].Error, Is.LessThan(0.04));

        for (int i = 0; i < 4; i++)
        {
            var (mesh, error) = levels[i];
            Assert.That(mesh.Indices.Length, Is.EqualTo(full.Indices.Length >> (2 * i + 2)).Within(10).Percent);
            Assert.That(mesh.Indices.ToArray().Distinct(), Is.EqualTo(MeshData.Sequence(mesh.VertexCount)));
            Assert.That(mesh.IsClosed());
            Assert.That(mesh.Faces().Min(face => Vector3.Dot(mesh.Area(face), mesh.At(face[0]))), Is.Positive);

            // The full mesh is itself up to 0.0011 inside the true sphere.
            float sag = 1 - MathF.Sqrt(Triangles(mesh).Min(face => face.DistanceSquared(Vector3.Zero)));
            Assert.That(error, Is.InRange(sag - 0.0011f, sag * 1.1f));
        }
    }

    [Test]
    public void NoTriangleCrossesATextureSeam()
    {
        // Two halves of a bumpy sheet lie far apart in the texture.
        var (positions, indices) = TestMeshes.Sheet(24, (x, y) => MathF.Sin(5 * x + 3 * y) / 20);
        var texCoords = indices.Chunk(3).SelectMany(face => face.Select(i =>
            positions[i].AsVector2() + new Vector2(face.Any(corner => positions[corner].X > 0.5f) ? 10 : 0)));
        var full = new MeshBuilder([.. indices.Select(i => positions[i])]).WithTexCoords([.. texCoords]).Build();

        foreach (var (mesh, _) in LevelsOf(full))
        {
            foreach (var face in mesh.Faces())
            {
                bool right = mesh.TexCoords[(int)face[0]].X > 5;
                Assert.That(face.All(i => mesh.TexCoords[(int)i] == mesh.At(i).AsVector2() + new Vector2(right ? 10 : 0)));
                Assert.That(face.All(i => right ? mesh.At(i).X >= 0.5f : mesh.At(i).X <= 0.5f));
            }
        }
    }

    [Test]
    public void AFlatSheetKeepsItsOutlineAndItsHole()
    {
        var (positions, indices) = TestMeshes.Sheet(32, (_, _) => 0);
        var frame = indices.Chunk(3).Where(face => face.Any(i => MathF.Max(positions[i].X, positions[i].Y) > 0.75f
            || MathF.Min(positions[i].X, positions[i].Y) < 0.25f));

        var (mesh, error) = LevelsOf(new MeshBuilder(positions).WithIndices([.. frame.SelectMany(face => face)]).Build())[^1];

        Assert.That(mesh.Faces(), Has.Length.EqualTo(8));
        Assert.That(mesh.Faces().Sum(face => MathF.Abs(mesh.Area(face).Z)), Is.EqualTo(0.75f).Within(1e-5));
        Assert.That(error, Is.LessThan(1e-5));
    }

    [Test]
    public void EveryAttributeStaysWithItsVertex()
    {
        var (positions, indices) = TestMeshes.Sheet(20, (x, y) => x * x - y * y);
        var values = Array.ConvertAll(positions, point => new Vector4(Vector3.Abs(point), 1));
        var flat = Array.ConvertAll(positions, point => point.AsVector2());
        var full = new MeshBuilder(positions).WithIndices(indices).WithTexCoords(flat).WithSecondTexCoords(flat).WithGeneratedTangents()
            .WithColors(values).WithCustom(values).WithWeights(values).WithJoints([.. flat.Select(_ => new JointIndices(1, 2, 3, 4))])
            .Build();

        foreach (var (mesh, _) in LevelsOf(full))
        {
            for (int i = 0; i < mesh.VertexCount; i++)
                Assert.That(Vertex(mesh, i), Is.EqualTo(Vertex(full, full.Positions.IndexOf(mesh.Positions[i]))));
        }

        static object Vertex(Mesh m, int i) =>
            (m.Normals[i], m.Tangents[i], m.TexCoords[i], m.SecondTexCoords[i], m.Colors[i], m.Joints[i], m.Weights[i], m.Custom[i]);
    }

    [Test]
    public void LostColoursCountAsError()
    {
        var (positions, indices) = TestMeshes.Sheet(16, (_, _) => 0);
        var random = new Random(1);
        var colors = Array.ConvertAll(positions, _ => random.NextPoint().AsVector4());
        var painted = new MeshBuilder(positions).WithIndices(indices).WithColors(colors);

        Assert.That(LevelsOf(painted.Build())[0].Error, Is.GreaterThan(0.5f / 16));
    }

    [Test]
    public void RoughGroundNeverStraysFartherThanItsError([Range(0, 3)] int seed)
    {
        var random = new Random(seed);
        var (positions, indices) = TestMeshes.Sheet(16, (x, y) => MathF.Sin(6 * x) * y / 5 + random.NextSingle() / 50);
        var full = new MeshBuilder(positions).WithIndices(indices).Build();

        foreach (var (mesh, error) in LevelsOf(full))
        {
            Assert.That(Farthest(Triangles(full), Triangles(mesh)), Is.AtMost(error));
            Assert.That(Farthest(Triangles(mesh), Triangles(full)), Is.AtMost(error));
        }

        float Farthest(Triangle[] from, Triangle[] to) => MathF.Sqrt(
            from.SelectMany(face => new[] { face.A, Inside(face) }).Max(point => to.Min(face => face.DistanceSquared(point))));

        Vector3 Inside(Triangle face) => Vector3.Lerp(Vector3.Lerp(face.A, face.B, random.NextSingle()), face.C, random.NextSingle());
    }

    [Test]
    public void TangledTrianglesGiveValidLevelsOrNone()
    {
        var random = new Random(1);
        for (int round = 0; round < 40; round++)
        {
            var (positions, indices) = TestMeshes.Sheet(8, (_, _) => random.Next(2) / 8f);
            for (int i = 0; i < round; i++)
            {
                indices[random.Next(indices.Length)] = (uint)random.Next(positions.Length);
                positions[random.Next(positions.Length)] = positions[random.Next(positions.Length)];
            }

            var full = new MeshBuilder(positions).WithIndices(indices).Build();
            var mesh = full.WithGeneratedLevels();
            Assert.That(() => full.WithLevels(mesh.CoarserLevels), Throws.Nothing);
        }
    }

    [Test]
    public void WhatCannotBeReducedIsReturnedAsItIs()
    {
        var points = Shapes.Sphere().Positions;
        Mesh[] meshes =
        [
            Shapes.Cube(), new MeshBuilder([]).Build(), new MeshBuilder(new Vector3[90]).Build(),
            new MeshBuilder(points, Topology.Points).Build(),
        ];

        foreach (var mesh in meshes)
            Assert.That(mesh.WithGeneratedLevels(), Is.SameAs(mesh));
    }

    private static MeshLevel[] LevelsOf(Mesh mesh)
    {
        var levels = mesh.WithGeneratedLevels().CoarserLevels.ToArray();
        Assert.That(levels, Is.Not.Empty);

        // Generated levels obey the rules for hand-made ones.
        return mesh.WithLevels(levels).CoarserLevels.ToArray();
    }

    private static Triangle[] Triangles(Mesh mesh) =>
        Array.ConvertAll(mesh.Faces(), face => new Triangle(mesh.At(face[0]), mesh.At(face[1]), mesh.At(face[2])));
}
