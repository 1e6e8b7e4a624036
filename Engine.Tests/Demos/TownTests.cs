using System.Runtime.InteropServices;
using Demos.Stress;

namespace Engine.Tests.Demos;

public class TownTests
{
    private const float PixelsPerRadian = 360 / 0.57735f;

    private Town _town;

    [OneTimeSetUp]
    public void Generate() => _town = Town.Generate(50_000);

    [Test]
    public void EveryMeshMaterialAndTextureIsUsed()
    {
        Assert.That((_town.Meshes.Length, _town.Materials.Length, _town.Textures.Length), Is.EqualTo((100, 1000, 200)));
        Assert.That(_town.Objects.Select(item => item.Mesh).Distinct().Order(), Is.EqualTo(Enumerable.Range(0, 100)));
        Assert.That(_town.Objects.Select(item => item.Material).Distinct().Order(), Is.EqualTo(Enumerable.Range(0, 1000)));
        Assert.That(_town.Materials.Select(material => material.Texture).Distinct().Order(), Is.EqualTo(Enumerable.Range(0, 200)));
    }

    [Test]
    public void NoTwoResourcesAreAlike()
    {
        Assert.That(_town.Meshes.Select(mesh => Text(mesh.Positions) + Text(mesh.Colors)).Distinct().Count(), Is.EqualTo(100));
        Assert.That(_town.Textures.DistinctBy(texture => Convert.ToBase64String(texture.Pixels)).Count(), Is.EqualTo(200));
        Assert.That(_town.Textures.All(texture => texture.Size is 64 or 128 && texture.Pixels.Length == texture.Size * texture.Size * 4));
        Assert.That(_town.Materials.Distinct().Count(), Is.EqualTo(1000));

        static string Text<T>(ReadOnlySpan<T> values) where T : struct => Convert.ToBase64String(MemoryMarshal.AsBytes(values));
    }

    [Test]
    public void TheLoadIsThatOfTheBenchmark()
    {
        Assert.That(_town.Objects.Sum(item => _town.Meshes[item.Mesh].VertexCount), Is.InRange(20_000_000, 22_000_000));
        Assert.That(_town.Objects.DistinctBy(item => (item.Mesh, _town.Materials[item.Material].Texture)).Count(), Is.LessThan(1500));
        Assert.That(_town.Meshes.All(mesh => mesh.CoarserLevels.Length > 0));
        Assert.That(_town.Objects.Chunk(1000).Min(run => run.Count(item => item.Lively)), Is.GreaterThan(200));
    }

    [Test]
    public void AnyCountIsMetExactlyWithTheGroundFirst([Values(1, 1_000_000)] int count)
    {
        var town = Town.Generate(count);

        Assert.That(town.Objects, Has.Length.EqualTo(count));
        Assert.That(town.Meshes[town.Objects[0].Mesh].Bounds.Radius, Is.GreaterThan(town.Radius));
        Assert.That(town.Objects.All(item => Vector3.GreaterThanAll(item.Scale, Vector3.Zero) && item.Position.Length() <= town.Radius));
    }

    [Test]
    public void ThePlanHasRoomForEveryCount()
    {
        var catalog = new Catalog(new Palette());
        for (int count = 1; count < 100_000; count += 1 + count / 8)
        {
            var blocks = new BlockBuilder(new TownPlan(count), catalog, count);
            blocks.BuildAll();
            Assert.That(blocks.Objects, Has.Count.EqualTo(count));
        }
    }

    [Test]
    public void TheSameCountGivesTheSameTown() => Assert.That(Town.Generate(50_000).Objects.SequenceEqual(_town.Objects));

    [Test]
    public void TheOverviewSeesNineTenthsOfTheTownInFewVertices()
    {
        var seen = InFrustum(_town.Overview);

        Assert.That(seen, Has.Length.GreaterThan(45_000));
        Assert.That(seen.Sum(item => LevelSeenFrom(_town.Overview.From, item).VertexCount), Is.LessThan(1_200_000));
    }

    [Test]
    public void HousesHideMostOfWhatIsInFrontOfTheStreetCamera()
    {
        var eye = _town.Street.From;
        var walls = new Catalog(new Palette()).Walls.Select(model => model.Mesh).ToHashSet();
        var houses = _town.Objects.Where(item => walls.Contains(item.Mesh) && Vector3.Distance(item.Position, eye) < 300).ToArray();
        var ahead = InFrustum(_town.Street);
        var sample = ahead.Where((_, i) => i % 50 == 0).ToArray();

        Assert.That(ahead, Has.Length.GreaterThan(25_000));
        Assert.That(sample.Count(item => houses.Any(house => Hides(house, item))), Is.GreaterThan(sample.Length * 0.8));

        // Tests the line of sight against a ball that fits inside the two lowest storeys.
        bool Hides(TownObject house, TownObject item)
        {
            var target = item.Position + Vector3.UnitY * _town.Meshes[item.Mesh].Bounds.Center.Y;
            return new Triangle(eye, target, target).DistanceSquared(house.Position + new Vector3(0, 3, 0)) < 9;
        }
    }

    [Test]
    public void NoLevelUnderstatesItsError()
    {
        // By brute force, on the vertices of the models that are small enough for it.
        foreach (var mesh in _town.Meshes.Where(mesh => mesh.VertexCount < 600))
        {
            foreach (var (level, error) in mesh.CoarserLevels)
                Assert.That(MathF.Max(Farthest(mesh, level), Farthest(level, mesh)), Is.LessThanOrEqualTo(error));
        }

        static float Farthest(Mesh from, Mesh to)
        {
            var triangles = TrianglesOf(to, Matrix4x4.Identity);
            return MathF.Sqrt(from.Positions.ToArray().Distinct().Max(point => triangles.Min(face => face.DistanceSquared(point))));
        }
    }

    [Test]
    public void NoSurfacesOfAModelTieInDepth()
    {
        for (int i = 0; i < _town.Meshes.Length; i++)
        {
            foreach (var level in (Mesh[])[_town.Meshes[i], .. _town.Meshes[i].CoarserLevels.ToArray().Select(level => level.Mesh)])
                Assert.That(DepthTies(TrianglesOf(level, Matrix4x4.Identity)).Take(1), Is.Empty, $"Mesh {i}");
        }
    }

    [Test]
    public void NoSurfacesOfNeighboursTieInDepth()
    {
        var triangles = _town.Objects.Take(4000).SelectMany(item => TrianglesOf(LevelSeenFrom(_town.Overview.From, item), WorldOf(item)));

        Assert.That(DepthTies(triangles).Take(1), Is.Empty);
    }

    private static Matrix4x4 WorldOf(TownObject item) =>
        Matrix4x4.CreateScale(item.Scale) * Matrix4x4.CreateRotationY(item.Yaw) * Matrix4x4.CreateTranslation(item.Position);

    private TownObject[] InFrustum((Vector3 From, Vector3 To) camera)
    {
        var toClip = Matrix4x4.CreateLookAt(camera.From, camera.To, Vector3.UnitY)
            * Matrix4x4.CreatePerspectiveFieldOfView(MathF.PI / 3, 16f / 9, 0.1f, float.PositiveInfinity);
        return Array.FindAll(_town.Objects, item =>
            Vector4.Transform(item.Position, toClip) is var clip && MathF.Abs(clip.X) < clip.W && MathF.Abs(clip.Y) < clip.W);
    }

    private Mesh LevelSeenFrom(Vector3 eye, TownObject item)
    {
        var mesh = _town.Meshes[item.Mesh];
        float scale = MathF.Max(item.Scale.X, item.Scale.Y);
        float distance = Vector3.Distance(Vector3.Transform(mesh.Bounds.Center, WorldOf(item)), eye) - mesh.Bounds.Radius * scale;
        return mesh.CoarserLevels.ToArray().LastOrDefault(level => level.Error * scale * PixelsPerRadian < distance).Mesh ?? mesh;
    }

    private static Triangle[] TrianglesOf(Mesh mesh, Matrix4x4 world) =>
    [
        .. mesh.Indices.ToArray().Select(index => Vector3.Transform(mesh.Positions[(int)index], world)).Chunk(3)
            .Select(corners => new Triangle(corners[0], corners[1], corners[2])),
    ];

    /// <summary>Pairs that face the same way in the same plane, and overlap by more than a millimetre.</summary>
    private static IEnumerable<(Triangle, Triangle)> DepthTies(IEnumerable<Triangle> triangles)
    {
        var planes = triangles.GroupBy(face =>
            (Vector3.Round(Normal(face) * 100), MathF.Round(Vector3.Dot(Normal(face), face.A) * 200 + 0.25f)));
        foreach (var plane in planes)
        {
            var faces = plane.OrderBy(face => Extent(face, Vector3.UnitX).Low).ToArray();
            for (int i = 0; i < faces.Length; i++)
            {
                float end = Extent(faces[i], Vector3.UnitX).High;
                for (int j = i + 1; j < faces.Length && Extent(faces[j], Vector3.UnitX).Low <= end; j++)
                {
                    bool level = MathF.Abs(Vector3.Dot(faces[j].A - faces[i].A, Normal(faces[i]))) < 0.005f;
                    if (level && !Separates(faces[i], faces[j]) && !Separates(faces[j], faces[i]))
                        yield return (faces[i], faces[j]);
                }
            }
        }

        static Vector3 Normal(Triangle face) => Directions.FaceNormal(face.A, face.B, face.C);

        static (float Low, float High) Extent(Triangle face, Vector3 axis)
        {
            var (a, b, c) = (Vector3.Dot(face.A, axis), Vector3.Dot(face.B, axis), Vector3.Dot(face.C, axis));
            return (MathF.Min(a, MathF.Min(b, c)), MathF.Max(a, MathF.Max(b, c)));
        }

        static bool Separates(Triangle face, Triangle other)
        {
            var normal = Normal(face);
            return Outside(face.A, face.B) || Outside(face.B, face.C) || Outside(face.C, face.A);

            bool Outside(Vector3 from, Vector3 to)
            {
                var outward = Directions.UnitOrZero(Vector3.Cross(to - from, normal));
                return Extent(new(other.A - from, other.B - from, other.C - from), outward).Low > -1e-3f;
            }
        }
    }
}
