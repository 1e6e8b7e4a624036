using Engine.Tests.Geometry;

namespace Engine.Tests.Animation;

public class MorphTargetTests
{
    private static readonly Vector3[] Corners = [new(0, 0, 0), new(1, 0, 0), new(1, 1, 0), new(0, 1, 0)];

    /// <summary>Turns the square a quarter about Y, so that it faces +X and its U runs along -Z.</summary>
    private static readonly Vector3[] Swing = [.. Corners.Select(corner => new Vector3(-corner.X, 0, -corner.X))];

    [Test]
    public void ComputedNormalsAndTangentsFollowEachTarget([Values] bool isFlat)
    {
        var builder = Square().WithMorphTarget([]).WithMorphTarget(Swing).WithGeneratedTangents();
        var mesh = (isFlat ? builder.WithFlatNormals() : builder).Build();

        Assert.That(mesh.MorphTargets[0].Positions.Length + mesh.MorphTargets[0].Normals.Length, Is.Zero);
        Assert.That(mesh.VertexCount, Is.EqualTo(isFlat ? 6 : 4));
        var target = mesh.MorphTargets[1];
        for (var i = 0; i < mesh.VertexCount; i++)
        {
            Assert.That(mesh.Positions[i] + target.Positions[i], Is.EqualTo(new Vector3(0, mesh.Positions[i].Y, -mesh.Positions[i].X)));
            Assert.That(Vector3.Distance(mesh.Normals[i] + target.Normals[i], Vector3.UnitX), Is.LessThan(1e-5f));
            Assert.That(Vector3.Distance(mesh.Tangents[i].AsVector3() + target.Tangents[i], -Vector3.UnitZ), Is.LessThan(1e-5f));
        }
    }

    [Test]
    public void GivenNormalsAreLeftToTheTarget()
    {
        Vector3[] up = [.. Corners.Select(_ => Vector3.UnitY)];
        var mesh = Square().WithNormals(up).WithMorphTarget(Swing).WithMorphTarget([], Swing, up).Build();

        Assert.That(mesh.MorphTargets[0].Normals.IsEmpty);
        Assert.That(mesh.MorphTargets[1].Normals.ToArray(), Is.EqualTo(Swing));
        Assert.That(mesh.MorphTargets[1].Tangents.ToArray(), Is.EqualTo(up));
    }

    [Test]
    public void AGeneratedLevelKeepsAMorphOrOwnsUpToLosingIt()
    {
        var (positions, indices) = TestMeshes.Sheet(24, (_, _) => 0);
        var full = new MeshBuilder(positions).WithIndices(indices).WithMorphTarget([.. positions.Select(Bump)]).Build()
            .WithGeneratedLevels();

        Assert.That(full.CoarserLevels.Length, Is.Positive);
        foreach (var (level, error) in full.CoarserLevels)
        {
            Assert.That(level.MorphTargets[0].Positions.ToArray(), Is.EqualTo(level.Positions.ToArray().Select(Bump)));
            Assert.That(Morphed(full).DistanceTo(Morphed(level)), Is.LessThanOrEqualTo(error));
        }

        static Vector3 Bump(Vector3 point) => new(0, 0, 0.3f * MathF.Exp(-40 * Vector3.DistanceSquared(point, new(0.5f, 0.5f, 0))));

        static Mesh Morphed(Mesh mesh) =>
            new MeshBuilder([.. mesh.Positions.ToArray().Select(point => point + Bump(point))]).WithIndices(mesh.Indices).Build();
    }

    [Test]
    public void PaddingWidensTheBoundsOnceAndOutlivesNewLevels()
    {
        var padded = Shapes.Sphere(1).WithBoundsPadding(5).WithBoundsPadding(2).WithGeneratedLevels();

        Assert.That(padded.Bounds.Radius, Is.EqualTo(3).Within(0.02f));
        Assert.That(padded.CoarserLevels[0].Error, Is.EqualTo(Shapes.Sphere(1).WithGeneratedLevels().CoarserLevels[0].Error));
        Assert.Throws<ArgumentOutOfRangeException>(() => padded.WithBoundsPadding(float.NaN));
    }

    [Test]
    public void BadTargetsAreRefused()
    {
        Assert.That(() => Square().WithMorphTarget(Swing).WithMorphTarget(Swing, [Vector3.One]),
            Throws.ArgumentException.With.Message.Contains("1 normal offsets of morph target 1 for 4 positions"));
        Assert.That(() => Square().WithMorphTarget([default, default, new(float.NaN), default]),
            Throws.ArgumentException.With.Message.Contains("[2]"));
        Assert.That(() => Square().WithMorphTarget(Swing).Build().WithLevels(new MeshLevel(Square().Build(), 1)),
            Throws.ArgumentException.With.Message.Contains("0 morph targets"));
    }

    private static MeshBuilder Square() =>
        new MeshBuilder(Corners).WithIndices([0, 1, 2, 0, 2, 3])
            .WithTexCoords([.. Corners.Select(corner => new Vector2(corner.X, 1 - corner.Y))]);
}
