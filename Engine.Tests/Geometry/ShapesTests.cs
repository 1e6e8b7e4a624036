namespace Engine.Tests.Geometry;

public class ShapesTests
{
    private static IEnumerable<TestCaseData> Solids() =>
    [
        new TestCaseData(Shapes.Cube(2), 8f, Vector3.One).SetArgDisplayNames("Cube"),
        new TestCaseData(Shapes.Box(new(2, 4, 6)), 48f, new Vector3(1, 2, 3)).SetArgDisplayNames("Box"),
        new TestCaseData(Shapes.Sphere(2), MathF.PI * 32 / 3, new Vector3(2)).SetArgDisplayNames("Sphere"),
        new TestCaseData(Shapes.Cylinder(1, 4), MathF.PI * 4, new Vector3(1, 2, 1)).SetArgDisplayNames("Cylinder"),
        new TestCaseData(Shapes.Cone(1, 6), MathF.PI * 2, new Vector3(1, 3, 1)).SetArgDisplayNames("Cone"),
        new TestCaseData(Shapes.Torus(3, 1, 64), MathF.PI * MathF.PI * 6, new Vector3(4, 1, 4)).SetArgDisplayNames("Torus"),
    ];

    [TestCaseSource(nameof(Solids))]
    public void ASolidIsClosedCentredAndRightSideOut(Mesh mesh, float volume, Vector3 extent)
    {
        var positions = mesh.Positions.ToArray();
        Assert.That(mesh.IsClosed());
        Assert.That((positions.Aggregate(Vector3.Min), positions.Aggregate(Vector3.Max)), Is.EqualTo((-extent, extent)));
        Assert.That(mesh.Faces().Sum(face => Vector3.Dot(mesh.At(face[0]), mesh.Area(face)) / 3), Is.EqualTo(volume).Within(2).Percent);
        foreach (var face in mesh.Faces())
        {
            var uv = Array.ConvertAll(face, i => mesh.TexCoords[(int)i]);
            Assert.That(face.Min(i => Vector3.Dot(mesh.Normals[(int)i], Vector3.Normalize(mesh.Area(face)))), Is.GreaterThan(0.97));
            Assert.That(Vector2.Cross(uv[1] - uv[0], uv[2] - uv[0]), Is.Negative, "The image is not mirrored.");
        }
    }

    [Test]
    public void FlatShapesFaceTheirAxisWithTheImageUpright()
    {
        Check(Shapes.Quad(2), Vector3.UnitZ, topLeft: new(-1, 1, 0));
        Check(Shapes.Plane(2), Vector3.UnitY, topLeft: new(-1, 0, -1));

        static void Check(Mesh mesh, Vector3 normal, Vector3 topLeft)
        {
            Assert.That(mesh.Faces().Select(mesh.Area), Is.All.EqualTo(normal * 2));
            Assert.That(mesh.Normals.ToArray(), Is.All.EqualTo(normal));
            Assert.That(mesh.Positions[mesh.TexCoords.IndexOf(Vector2.Zero)], Is.EqualTo(topLeft));
        }
    }

    [Test]
    public void TheFewestSegmentsStillClose() => Assert.That(
        new[] { Shapes.Sphere(segments: 3), Shapes.Cylinder(segments: 3), Shapes.Cone(segments: 3), Shapes.Torus(segments: 3) }
            .All(mesh => mesh.IsClosed()));

    [Test]
    public void BadSizesAreRefusedByName()
    {
        Refused("size", () => Shapes.Cube(0));
        Refused("size.Y", () => Shapes.Box(new(1, float.NaN, 1)));
        Refused("height", () => Shapes.Cone(height: -1));
        Refused("segments", () => Shapes.Sphere(segments: 2));
        Refused("tubeRadius", () => Shapes.Torus(1, 2));

        static void Refused(string name, Func<Mesh> make) =>
            Assert.That(Assert.Throws<ArgumentOutOfRangeException>(() => make()).ParamName, Is.EqualTo(name));
    }
}
