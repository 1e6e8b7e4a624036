namespace Engine.Tests.Geometry;

public class MeshBuilderTests
{
    private static readonly Vector3[] Corners = [Vector3.Zero, Vector3.UnitX, Vector3.UnitY];

    private static IEnumerable<TestCaseData> Mistakes()
    {
        var nan = new Vector4(0, 0, 0, float.NaN);
        yield return Case("positions[1]", _ => _ = new MeshBuilder([default, new(float.NaN)]));
        yield return Case("positions[0]", _ => _ = new MeshBuilder([new(1e30f)]));
        yield return Case("indices[2] is 3", builder => builder.WithIndices([0, 1, 3]));
        yield return Case("indices[1] is -1", builder => builder.WithIndices([0, -1, 2]));
        yield return Case("2 indices", builder => builder.WithIndices([0, 1]));
        yield return Case("2 normals for 3", builder => builder.WithNormals(new Vector3[2]));
        yield return Case("4 joints for 3", builder => builder.WithJoints(new JointIndices[4]));
        yield return Case("normals[2]", builder => builder.WithNormals([default, default, Vector3.PositiveInfinity]));
        yield return Case("tangents[1]", builder => builder.WithTangents([default, nan, default]));
        yield return Case("texCoords[2]", builder => builder.WithTexCoords([default, default, Vector2.NaN]));
        yield return Case("secondTexCoords[0]", builder => builder.WithSecondTexCoords([Vector2.NegativeInfinity, default, default]));
        yield return Case("colors[2]", builder => builder.WithColors([default, default, nan]));
        yield return Case("custom[0]", builder => builder.WithCustom([nan, default, default]));
        yield return Case("weights[1]", builder => builder.WithWeights([default, -Vector4.UnitY, default]));

        static TestCaseData Case(string message, Action<MeshBuilder> call) => new TestCaseData(message, call).SetArgDisplayNames(message);
    }

    [TestCaseSource(nameof(Mistakes))]
    public void BadDataThrowsAtTheCallAndChangesNothing(string message, Action<MeshBuilder> call)
    {
        var builder = new MeshBuilder(Corners);

        Assert.That(() => call(builder), Throws.ArgumentException.With.Message.Contains(message));
        Assert.That(builder.Build().Indices.ToArray(), Is.EqualTo(new uint[] { 0, 1, 2 }));
    }

    [Test]
    public void CallsThatDoNotFitTogetherAreExplained()
    {
        Refused(new MeshBuilder(Corners).WithJoints(new JointIndices[3]), "WithWeights");
        Refused(new MeshBuilder(Corners).WithGeneratedTangents(), "WithTexCoords");
        Refused(new MeshBuilder(Corners).WithGeneratedTangents(1), "WithSecondTexCoords");
        Refused(new MeshBuilder(Corners, Topology.Points).WithFlatNormals(), "need triangles");
        Refused(new MeshBuilder(Corners, Topology.Lines), "multiple of 2");

        static void Refused(MeshBuilder builder, string message) =>
            Assert.That(builder.Build, Throws.InvalidOperationException.With.Message.Contains(message));
    }

    [Test]
    public void NoVerticesMakeAnEmptyMesh()
    {
        var mesh = new MeshBuilder([]).WithIndices([]).WithFlatNormals().WithGeneratedTangents().WithOptimizedIndices().Build();

        Assert.That((mesh.VertexCount, mesh.Indices.Length, mesh.Bounds), Is.EqualTo((0, 0, default(BoundingSphere))));
    }

    [Test]
    public void AMeshKeepsItsOwnCopy()
    {
        Vector3[] positions = [.. Corners];
        var builder = new MeshBuilder(positions, Topology.Points);
        var mesh = builder.Build();
        positions[0] = Vector3.One;
        builder.WithColors(new Vector4[3]);

        Assert.That(mesh.Positions.ToArray(), Is.EqualTo(Corners));
        Assert.That(mesh.Colors.Length + mesh.Normals.Length, Is.Zero);
    }

    [Test]
    public void SmoothNormalsDoNotDependOnHowFacesAreCut([Values(1e-25f, 1f, 1e15f)] float size)
    {
        // The corner of a cube, with one of its three faces in two triangles.
        Vector3[] positions = [default, new(size, 0, 0), new(0, size, 0), new(0, 0, size), new(size, size, 0)];
        var mesh = new MeshBuilder(positions).WithIndices([0, 1, 4, 0, 4, 2, 0, 2, 3, 0, 3, 1]).Build();

        Assert.That(Vector3.Distance(mesh.Normals[0], Vector3.Normalize(Vector3.One)), Is.LessThan(1e-5));
    }

    [Test]
    public void GivenNormalsAreNormalisedAndZeroOnesComputed()
    {
        var mesh = new MeshBuilder(Corners).WithNormals([new(3, 0, 0), default, Vector3.UnitY]).Build();

        Assert.That(mesh.Normals.ToArray(), Is.EqualTo(new[] { Vector3.UnitX, Vector3.UnitZ, Vector3.UnitY }));
    }

    [Test]
    public void DegenerateTrianglesStillGetUnitFrames()
    {
        var mesh = new MeshBuilder([default, Vector3.One, new(2), new(7)])
            .WithIndices([0, 1, 2, 1, 1, 1]).WithTexCoords(new Vector2[4]).WithGeneratedTangents().Build();

        for (int i = 0; i < mesh.VertexCount; i++)
            Assert.That(Vector3.Cross(mesh.Normals[i], mesh.Tangents[i].AsVector3()).Length(), Is.EqualTo(1).Within(1e-5));
    }

    [Test]
    public void FlatNormalsSplitVerticesAndKeepTheirAttributes()
    {
        var (positions, indices) = TestMeshes.Sheet(3, (x, y) => x * y);
        var colors = Array.ConvertAll(positions, position => new Vector4(position, 1));
        var mesh = new MeshBuilder(positions).WithIndices(indices).WithColors(colors).WithFlatNormals().Build();

        Assert.That(mesh.Colors.ToArray(), Is.EqualTo(indices.Select(i => colors[i])));
        foreach (var face in mesh.Faces())
            Assert.That(face.Max(i => Vector3.Distance(mesh.Normals[(int)i], Vector3.Normalize(mesh.Area(face)))), Is.LessThan(1e-5));
    }

    [Test]
    public void TangentsFollowUAndGreenPointsUpOnBothSidesOfAMirror()
    {
        var (positions, indices) = TestMeshes.Sheet(2, (_, _) => 0);
        var texCoords = Array.ConvertAll(positions, point => new Vector2(MathF.Abs(point.X - 0.5f), 1 - point.Y));
        var mesh = new MeshBuilder(positions).WithIndices(indices).WithTexCoords(texCoords).WithGeneratedTangents().Build();

        Assert.That(mesh.VertexCount, Is.EqualTo(9 + 3));
        foreach (var face in mesh.Faces())
        {
            float side = face.Any(i => mesh.At(i).X > 0.5f) ? 1 : -1;
            Assert.That(face.Select(i => mesh.Tangents[(int)i]), Is.All.EqualTo(new Vector4(side, 0, 0, side)));
        }
    }

    [Test]
    public void TangentsDoNotDependOnIndexing()
    {
        var sphere = Shapes.Sphere(1, 8);
        uint[] indices = sphere.Indices.ToArray();
        var indexed = Builder(MeshData.Sequence(sphere.VertexCount)).WithIndices(indices).Build();

        Assert.That(Builder(indices).Build().Tangents.ToArray(), Is.EqualTo(indices.Select(i => indexed.Tangents[(int)i])));

        MeshBuilder Builder(uint[] vertices) => new MeshBuilder([.. vertices.Select(sphere.At)])
            .WithNormals([.. vertices.Select(i => sphere.Normals[(int)i])])
            .WithSecondTexCoords([.. vertices.Select(i => sphere.TexCoords[(int)i])])
            .WithGeneratedTangents(1);
    }

    [Test]
    public void WeightsSumToOneAndOnlyWeightedJointsCount()
    {
        var mesh = new MeshBuilder(Corners)
            .WithJoints([new(1, 4, 900, 0), new(2, 9, 9, 9), default])
            .WithWeights([new(0.45f, 0.45f, 0, 0), default, new(2)])
            .Build();

        Assert.That(mesh.Weights.ToArray(), Is.EqualTo(new Vector4[] { new(0.5f, 0.5f, 0, 0), Vector4.UnitX, new(0.25f) }));
        Assert.That((mesh.Joints[0], mesh.JointCount), Is.EqualTo((new JointIndices(1, 4, 0, 0), 5)));
    }

    [Test]
    public void OptimizedIndicesDrawTheSameTrianglesWithFewCacheMisses()
    {
        var (positions, indices) = TestMeshes.Sheet(50, (_, _) => 0);
        var faces = indices.Chunk(3).ToArray();
        new Random(1).Shuffle(faces);
        var mesh = new MeshBuilder(positions).WithIndices([.. faces.SelectMany(face => face)]).WithOptimizedIndices().Build();

        Assert.That(mesh.Faces().Select(Key).Order(), Is.EqualTo(faces.Select(Key).Order()));
        Assert.That(mesh.CacheMissesPerTriangle(), Is.LessThan(0.75));

        static (uint, uint, uint) Key(uint[] face) => (face[0], face[1], face[2]);
    }
}
