using static Engine.Tests.Assets.TestGltf;
using static Engine.Tests.Assets.TestImages;

namespace Engine.Tests.Assets;

public class GltfGeometryTests
{
    private static readonly Vector3[] Square = [new(-1, 1, 0), new(-1, -1, 0), new(1, -1, 0), new(1, 1, 0)];

    [TestCase(0, Topology.Points, "0123")]
    [TestCase(1, Topology.Lines, "0123")]
    [TestCase(2, Topology.Lines, "01122330")]
    [TestCase(3, Topology.Lines, "011223")]
    [TestCase(4, Topology.Triangles, "012")]
    [TestCase(5, Topology.Triangles, "012132")]
    [TestCase(6, Topology.Triangles, "120230")]
    public void EveryModeBecomesAList(int mode, Topology topology, string expected)
    {
        var mesh = Smooth().Set($"{Primitive}/mode", mode).Set($"{Primitive}/indices", null).ReadMesh();
        Assert.That((mesh.Topology, string.Concat(mesh.Indices.ToArray())), Is.EqualTo((topology, expected)));
    }

    [Test]
    public void IndicesOfEverySizeAgree()
    {
        var gltf = Smooth();
        int[] accessors =
            [gltf.Accessor<byte>("SCALAR", UnsignedByte, 3, 1, 2, 0, 1, 3), gltf.Accessor<uint>("SCALAR", UnsignedInt, 3, 1, 2, 0, 1, 3)];
        foreach (var accessor in accessors)
            Assert.That(gltf.Set($"{Primitive}/indices", accessor).ReadMesh().Indices.ToArray(),
                Is.EqualTo(new uint[] { 3, 1, 2, 0, 1, 3 }));
    }

    [TestCase(8, 2)]
    [TestCase(7, 1, Description = "Not aligned as the specification asks")]
    public void InterleavedQuantizedPositionsAreRead(int stride, int offset)
    {
        var gltf = Smooth();
        var rows = Square.SelectMany(
            corner => (byte[])[.. new byte[offset], .. Bytes((short)(corner.X > 0 ? 32767 : -32768), (short)(corner.Y * 32767), (short)0)]);
        gltf.Attribute("POSITION", gltf.Add("accessors",
            $"{{ 'bufferView': {gltf.View([.. rows], stride)}, 'byteOffset': {offset}, "
            + $"'type': 'VEC3', 'componentType': {Short}, 'normalized': true, 'count': 4 }}"));
        Assert.That(gltf.ReadMesh().Positions.ToArray(), Is.EqualTo(Square));
    }

    [Test]
    public void IntegersThatAreNotNormalizedKeepTheirValues()
    {
        var gltf = Smooth();
        Assert.That(gltf.Attribute("POSITION", gltf.Accessor<sbyte>("VEC3", TestGltf.Byte, -1, 1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0))
            .ReadMesh().Positions.ToArray(), Is.EqualTo(Square));
    }

    [Test]
    public void SparseValuesReplaceTheBaseOrZeros([Values] bool hasBase)
    {
        var gltf = Smooth().Set("accessors/0/bufferView", hasBase ? 0 : null);
        gltf.Set("accessors/0/sparse",
            $"{{ 'count': 1, 'indices': {{ 'bufferView': {gltf.View([2])}, 'componentType': {UnsignedByte} }}, "
            + $"'values': {{ 'bufferView': {gltf.View(Bytes(7f, 8, 9))} }} }}");
        var expected = hasBase ? [.. Square] : new Vector3[4];
        expected[2] = new(7, 8, 9);
        Assert.That(gltf.ReadMesh().Positions.ToArray(), Is.EqualTo(expected));
    }

    [Test]
    public void APrimitiveKeepsOnlyTheSharedVerticesThatItUses([Values(6, 1000)] int shared)
    {
        var gltf = new TestGltf().Set($"{Primitive}/attributes", "{}").Set($"{Primitive}/mode", 1);
        gltf.Attribute("POSITION", gltf.Accessor("VEC3", Float, [.. Enumerable.Range(0, 3 * shared).Select(i => (float)(i / 3))]));
        var mesh = gltf.Set($"{Primitive}/indices", gltf.Accessor<ushort>("SCALAR", UnsignedShort, 5, 2)).ReadMesh();
        Assert.That(mesh.Positions.ToArray(), Is.EqualTo(new Vector3[] { new(2), new(5) }));
        Assert.That(mesh.Indices.ToArray(), Is.EqualTo(new uint[] { 1, 0 }));
    }

    [Test]
    public void MissingNormalsAreFlat()
    {
        var gltf = new TestGltf();
        var normals = gltf.Attribute("POSITION", gltf.Accessor("VEC3", Float, 0f, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1)).ReadMesh()
            .Normals.ToArray();
        Assert.That(normals, Is.EqualTo(Enumerable.Repeat(Vector3.UnitZ, 3).Concat(Enumerable.Repeat(Vector3.UnitX, 3))));
    }

    [Test]
    public void MissingTangentsFollowTheCoordinatesOfTheNormalMap([Values(1, 3)] int set)
    {
        var gltf = Smooth().Texture("materials/0/normalTexture", Corners).Set("materials/0/normalTexture/texCoord", set);
        var tangent = gltf.Attribute($"TEXCOORD_{set}", gltf.Accessor("VEC2", Float, 1f, 0, 0, 0, 0, 1, 1, 1)).ReadMesh().Tangents[0];
        Assert.That(Vector4.Distance(tangent, new(0, 1, 0, 1)), Is.LessThan(1e-5f));
    }

    [Test]
    public void ColoursAreFractionsEvenWhereTheExporterForgotToSaySo()
    {
        var gltf = Smooth();
        var mesh = gltf.Attribute("COLOR_0", gltf.Accessor("VEC3", UnsignedByte, Repeated(4, 255, 51, 0))).ReadMesh();
        Assert.That(mesh.Colors.ToArray(), Is.All.EqualTo(new Vector4(1, 0.2f, 0, 1)));
    }

    [Test]
    public void OfEightJointsTheFourHeaviestAreKeptAndSumToOne()
    {
        var gltf = Smooth();
        gltf.Attribute("JOINTS_0", gltf.Accessor("VEC4", UnsignedByte, Repeated(4, 0, 1, 2, 3)))
            .Attribute("JOINTS_1", gltf.Accessor("VEC4", UnsignedByte, Repeated(4, 4, 5, 6, 7)));
        gltf.Attribute("WEIGHTS_0", gltf.Accessor("VEC4", UnsignedByte, Repeated(4, 80, 1, 20, 2)))
            .Attribute("WEIGHTS_1", gltf.Accessor("VEC4", UnsignedByte, Repeated(4, 3, 60, 0, 40)));
        var mesh = gltf.ReadMesh();
        Assert.That(mesh.Joints[0], Is.EqualTo(new JointIndices(0, 5, 7, 2)));
        Assert.That(Vector4.Distance(mesh.Weights[0], new(0.4f, 0.3f, 0.2f, 0.1f)), Is.LessThan(1e-5f));
    }

    [Test]
    public void NormalsThatAreNotNumbersAreMadeAnew()
    {
        var gltf = new TestGltf();
        Assert.That(gltf.Attribute("NORMAL", gltf.Accessor("VEC3", Float, [.. Enumerable.Repeat(float.NaN, 12)]))
            .ReadMesh().Normals.ToArray(), Is.All.EqualTo(Vector3.UnitZ));
    }

    /// <summary>With normals, so that its vertices are not split.</summary>
    private static TestGltf Smooth()
    {
        var gltf = new TestGltf();
        return gltf.Attribute("NORMAL", gltf.Accessor("VEC3", Float, 0f, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1));
    }
}
