namespace Engine.Tests.Geometry;

public class MeshTests
{
    [Test]
    public void BoundsHoldEveryPointAndAreTight([Range(0, 9)] int seed)
    {
        // A regular tetrahedron pins the smallest sphere, and a cloud on one side of it misleads means and boxes.
        var random = new Random(seed);
        var turn = Quaternion.CreateFromAxisAngle(Vector3.Normalize(random.NextPoint()), seed);
        Vector3[] points = [new(1, 1, 1), new(1, -1, -1), new(-1, 1, -1), new(-1, -1, 1)];
        points = [.. Enumerable.Range(0, 200).Select(_ => random.NextPoint()), .. points];
        points = Array.ConvertAll(points, point => Vector3.Transform(point, turn) + new Vector3(50));

        var (center, radius) = new MeshBuilder(points, Topology.Points).Build().Bounds;

        Assert.That(points.Max(point => Vector3.Distance(point, center)), Is.LessThanOrEqualTo(radius));
        Assert.That(radius, Is.LessThan(MathF.Sqrt(3) * 1.03f));
    }

    [Test]
    public void BoundsAndJointCountCoverTheCoarserLevels()
    {
        var full = Skinned(size: 1, joint: 2);
        var mesh = full.WithLevels(new MeshLevel(Skinned(size: 4, joint: 6), 3));

        Assert.That((mesh.Bounds, mesh.JointCount), Is.EqualTo((new BoundingSphere(default, 4), 7)));
        Assert.That((full.CoarserLevels.Length, full.JointCount), Is.EqualTo((0, 3)));
        Assert.That(mesh.WithLevels().Bounds.Radius, Is.EqualTo(1));

        static Mesh Skinned(float size, ushort joint) => new MeshBuilder([new(-size, 0, 0), new(size, 0, 0)], Topology.Lines)
            .WithJoints([default, new(0, 0, 0, joint)]).WithWeights([Vector4.One, Vector4.One]).Build();
    }

    [Test]
    public void UnsuitableLevelsAreRefusedByNumber()
    {
        var cube = Shapes.Cube();
        Refused("levels[0] has no mesh", [default]);
        Refused("levels[0] has the error NaN", new MeshLevel(cube, float.NaN));
        Refused("levels[1] has the error 1 after 1", new(cube, 1), new(cube, 1));
        Refused("levels of its own", new MeshLevel(cube.WithLevels(new MeshLevel(cube, 1)), 1));
        Refused("made of Points", new MeshLevel(new MeshBuilder(cube.Positions, Topology.Points).Build(), 1));
        Refused("[Positions, Normals, TexCoords]", new MeshLevel(new MeshBuilder(cube.Positions).Build(), 1));
        Refused("7 coarser levels", [.. Enumerable.Range(1, 8).Select(i => new MeshLevel(cube, i))]);

        void Refused(string message, params MeshLevel[] levels) =>
            Assert.That(() => cube.WithLevels(levels), Throws.ArgumentException.With.Message.Contains(message));
    }

    [Test]
    public void DistanceIsTheFarthestThatEitherSurfaceStrays()
    {
        Assert.That(Shapes.Cube(2).DistanceTo(Shapes.Cube(4)), Is.InRange(MathF.Sqrt(3), MathF.Sqrt(3) * 1.04f));
        Assert.That(Shapes.Cube(4).DistanceTo(Shapes.Cube(2)), Is.InRange(MathF.Sqrt(3), MathF.Sqrt(3) * 1.04f));
        Assert.That(Shapes.Cube().DistanceTo(new MeshBuilder([]).Build()), Is.EqualTo(float.PositiveInfinity));
    }

    [Test]
    public void DistanceIsFoundInsideTriangles()
    {
        // Every corner and edge of the square lies on its outline, and its middle is one away.
        var square = Shapes.Quad(2);
        var outline = new MeshBuilder(square.Positions, Topology.Lines).WithIndices([0, 1, 1, 3, 3, 2, 2, 0]).Build();

        Assert.That(square.DistanceTo(outline), Is.InRange(1, 1.04f));
    }
}
