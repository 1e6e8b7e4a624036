using System.Text;
using System.Text.Json.Nodes;
using Engine.Assets;
using Engine.Tests.Support;
using static Engine.Tests.Assets.TestImages;

namespace Engine.Tests.Assets;

/// <summary>
/// Writes glTF files, right or wrong. It starts as one node with an unlit white square that fills <see cref="Stage.AddFrontCamera"/>'s
/// picture. Accessor 0 has its positions, 1 its indices and 2 its texture coordinates, and each has the buffer view of the same number.
/// </summary>
internal sealed class TestGltf
{
    public const int Byte = 5120, UnsignedByte = 5121, Short = 5122, UnsignedShort = 5123, UnsignedInt = 5125, Float = 5126;
    public const string Primitive = "meshes/0/primitives/0";
    public const string Pbr = "materials/0/pbrMetallicRoughness";

    private readonly List<byte> _buffer = [];
    private readonly JsonNode _json = Parse("""
        { 'asset': { 'version': '2.0' }, 'scene': 0, 'scenes': [{ 'nodes': [0] }], 'nodes': [{ 'name': 'square', 'mesh': 0 }],
          'meshes': [{ 'primitives': [{ 'attributes': { 'POSITION': 0, 'TEXCOORD_0': 2 }, 'indices': 1, 'material': 0 }] }],
          'materials': [{ 'extensions': { 'KHR_materials_unlit': {} } }], 'buffers': [{}] }
        """);

    public TestGltf()
    {
        Accessor("VEC3", Float, -1f, 1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0);
        Accessor<ushort>("SCALAR", UnsignedShort, 0, 1, 2, 0, 2, 3);
        Accessor("VEC2", Float, 0f, 0, 0, 1, 1, 1, 1, 0);
    }

    public byte[] Buffer => [.. _buffer];

    /// <summary>Sets a field to some JSON, in which ' stands for ". Null removes it. Objects on the way are created.</summary>
    public TestGltf Set(string path, object json)
    {
        var (names, node) = (path.Split('/'), _json);
        foreach (var name in names[..^1])
            node = int.TryParse(name, out var index) ? node[index] : node[name] ??= new JsonObject();
        if (json is null)
            node.AsObject().Remove(names[^1]);
        else
            node[names[^1]] = Parse(json.ToString());
        return this;
    }

    public int Add(string list, string json)
    {
        var items = (_json[list] ??= new JsonArray()).AsArray();
        items.Add(Parse(json));
        return items.Count - 1;
    }

    public int View(byte[] bytes, int stride = 0)
    {
        var view = Add("bufferViews", $"{{ 'buffer': 0, 'byteOffset': {_buffer.Count}, 'byteLength': {bytes.Length} "
            + $"{(stride > 0 ? $", 'byteStride': {stride}" : "")} }}");
        _buffer.AddRange([.. bytes, .. new byte[-bytes.Length & 3]]);
        Set("buffers/0/byteLength", _buffer.Count);
        return view;
    }

    public int Accessor<T>(string type, int componentType, params T[] numbers) where T : unmanaged
    {
        var width = type switch { "SCALAR" => 1, "MAT4" => 16, _ => type[^1] - '0' };
        return Add("accessors", $"{{ 'bufferView': {View(Bytes(numbers))}, 'type': '{type}', "
            + $"'componentType': {componentType}, 'count': {numbers.Length / width} }}");
    }

    public TestGltf Attribute(string name, int accessor) => Set($"{Primitive}/attributes/{name}", accessor);

    /// <summary>Puts an unfiltered texture in a slot of the material.</summary>
    public TestGltf Texture(string slot, byte[] image) => Texture(slot, $"{{ 'bufferView': {View(image)} }}");

    public TestGltf Texture(string slot, string imageJson) => Set($"{slot}/index",
        Add("textures",
            $"{{ 'source': {Add("images", imageJson)}, 'sampler': {Add("samplers", "{ 'magFilter': 9728, 'minFilter': 9728 }")} }}"));

    /// <summary>Makes it rough white plastic, under a sun of pi lux that shines along the camera's view.</summary>
    public TestGltf Lit()
    {
        Set("materials/0/extensions", null).Set($"{Pbr}/metallicFactor", 0);
        Set("extensions/KHR_lights_punctual/lights", "[{ 'type': 'directional', 'intensity': 3.14159 }]");
        return Set("scenes/0/nodes", $"[0, {Add("nodes", "{ 'extensions': { 'KHR_lights_punctual': { 'light': 0 } } }")}]");
    }

    /// <param name="bufferUri">By default the buffer is embedded.</param>
    public string Text(string bufferUri = null)
    {
        var copy = _json.DeepClone();
        copy["buffers"][0]["uri"] = bufferUri ?? $"data:application/octet-stream;base64,{Convert.ToBase64String(Buffer)}";
        return copy.ToJsonString();
    }

    public byte[] Glb()
    {
        var json = Encoding.UTF8.GetBytes(_json.ToJsonString());
        json = [.. json, .. Repeated(-json.Length & 3, (byte)' ')];
        return [.. "glTF"u8, .. Bytes(2, 28 + json.Length + _buffer.Count, json.Length), .. "JSON"u8, .. json, .. Bytes(_buffer.Count),
            .. "BIN\0"u8, .. _buffer];
    }

    public Model Load(Stage stage, ModelOptions options = null) => Model.Load(stage.Renderer, new MemoryStream(Glb()), "test.glb", options);

    /// <summary>Its first primitive as it would go to the renderer.</summary>
    public Mesh ReadMesh()
    {
        var document = new GltfDocument(Glb(), new AssetFolder(null, false, default), new Warnings("test.glb"));
        var primitive = document.Root.LogicalMeshes[0].Primitives[0];
        return new PrimitiveReader(document, primitive, TexCoordLayout.For(primitive.Material, document.Warnings))
            .Read(primitive.MorphTargetsCount);
    }

    /// <summary>Draws it from the front, and checks that nothing was warned of.</summary>
    public Picture Draw(TestDevice device = null)
    {
        using var stage = new Stage(device ?? TestDevices.Quickest, 32, 32);
        using var model = Load(stage);
        model.Spawn(stage.World);
        stage.AddFrontCamera();
        var picture = stage.Draw();
        Assert.That(stage.Log.Messages, Is.Empty);
        return picture;
    }

    /// <summary>The middle of each quarter: the top left and right, then the bottom left and right.</summary>
    public static Rgb[] Quarters(Picture picture) =>
        [.. Enumerable.Range(0, 4).Select(i => picture[picture.Width * (1 + i % 2 * 2) / 4, picture.Height * (1 + i / 2 * 2) / 4])];

    private static JsonNode Parse(string json) => JsonNode.Parse(json.Replace('\'', '"'));
}
