using Engine.Tests.Support;

namespace Engine.Tests.Animation;

internal static class Puppets
{
    /// <summary>A square 0.25 wide about a point, which faces +Z. The front camera shows it as 8 by 8 pixels.</summary>
    public static MeshBuilder Square(float x = 0, float y = 0)
    {
        var quad = Shapes.Quad(0.25f);
        return new MeshBuilder([.. quad.Positions.ToArray().Select(corner => corner + new Vector3(x, y, 0))])
            .WithIndices(quad.Indices).WithNormals(quad.Normals).WithTexCoords(quad.TexCoords);
    }

    /// <summary>Binds every corner to the first two joints.</summary>
    public static MeshBuilder Skinned(this MeshBuilder square, float first = 1, float second = 0) =>
        square.WithJoints(All(new JointIndices(0, 1, 0, 0))).WithWeights(All(new Vector4(first, second, 0, 0)));

    public static MeshBuilder Shifted(this MeshBuilder square, float x, float y) => square.WithMorphTarget(All(new Vector3(x, y, 0)));

    public static T[] All<T>(T value) => [value, value, value, value];

    public static Entity AddWhite<T>(this Stage stage, MeshBuilder mesh, T component) where T : struct =>
        stage.World.Create(Transform.Identity, stage.Renderer.AddMesh(mesh.Build()), stage.Unlit(1, 1, 1), component);

    /// <summary>Requires the front camera's picture to be such a square at each of these points, and nothing else.</summary>
    public static void AssertSquaresAt(this Stage stage, params (float X, float Y)[] centers)
    {
        var picture = stage.Draw();
        var white = Enumerable.Range(0, 64 * 64).Where(i => picture[i % 64, i / 64] != Rgb.Black);
        var expected = centers.SelectMany(
            at => Enumerable.Range(0, 64).Select(i => (28 - (int)(at.Y * 32) + i / 8) * 64 + 28 + (int)(at.X * 32) + i % 8));
        Assert.That(white.Select(i => (i % 64, i / 64)), Is.EqualTo(expected.Order().Select(i => (i % 64, i / 64))));
    }
}
