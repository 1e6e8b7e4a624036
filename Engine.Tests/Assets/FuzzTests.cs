using System.Text;
using System.Text.Json.Nodes;
using Engine.Assets;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Assets.TestGltf;
using static Engine.Tests.Assets.TestImages;

namespace Engine.Tests.Assets;

/// <summary>Whatever is done to a file, it loads whole or is refused in one line.</summary>
public class FuzzTests
{
    private static readonly uint[] Extremes =
        [0, 1, 2, 3, 6, 7, 255, 16384, 16385, 65536, int.MaxValue, 1u << 31, uint.MaxValue - 3, uint.MaxValue];

    private static readonly string[] OddJson =
        ["null", "[]", "{}", "[{}]", "[null]", "[0, 0, 0, 0]", "[1e30, 1e30, 1e30, 1e30]", "\"\"", "\"x\"", "true", "-1", "0", "1", "2",
            "3", "0.5", "1e30", "1e300", "2147483647"];

    [Test]
    public void Dds([Range(1, 3)] int seed) => FuzzImages(seed,
        TestImages.Dds("DXT5", 9, 5, new byte[144], levels: 4), TestImages.Dds(28, 2, 2, new byte[120], levels: 2, isCube: true),
        TestImages.Dds([0x41, 0, 16, 0xF00, 0xF0, 0xF, 0xF000], 3, 3, new byte[18]), TestImages.Dds(2, 2, 1, new byte[32]),
        TestImages.Dds("ATI2", 5, 5, new byte[96], levels: 3));

    [Test]
    public void Ktx2([Range(1, 3)] int seed) => FuzzImages(seed,
        TestImages.Ktx2(145, 8, 5, [new byte[64], new byte[16]]), TestImages.Ktx2(29, 3, 2, [new byte[18]], orientation: "ru"),
        TestImages.Ktx2(37, 4, 4, [Repeated(48, 1, 2, 3, 4, 5, 6, 7, 8), new byte[96]], faces: 6, scheme: 2));

    [Test]
    public void Radiance() => FuzzImages(1,
        Hdr(3, Repeated(30, 9, 9, 9, 128)),
        [.. "#?RADIANCE\n\n-Y 8 +X 8\n"u8, .. Repeated(8, 2, 2, 0, 8, 136, 1, 8, 1, 2, 3, 4, 5, 6, 7, 8, 136, 1, 136, 128)]);

    [Test]
    public void EveryValueOfAGltfFileReplacedAtRandom()
    {
        using var stage = new Stage(TestDevices.Quickest, 8, 8);
        var (text, random, refused) = (EveryFeature().Text(), new Random(1), 0);
        const int Rounds = 1500;
        for (var round = 0; round < Rounds; round++)
        {
            var json = JsonNode.Parse(text);
            var victim = random.GetItems(Descendants(json).ToArray(), 1)[0];
            var (path, odd) = (victim.GetPath(), random.GetItems(OddJson, 1)[0]);
            if (victim.Parent is JsonArray array)
                array[victim.GetElementIndex()] = JsonNode.Parse(odd);
            else
                victim.Parent[victim.GetPropertyName()] = JsonNode.Parse(odd);
            try
            {
                using var model = Model.Load(stage.Renderer, new MemoryStream(Encoding.UTF8.GetBytes(json.ToJsonString())), "test.gltf");
                model.Spawn(new World());
            }
            catch (Exception error)
            {
                Assert.That(error, Is.TypeOf<AssetException>(), $"{path} = {odd}");
                refused++;
            }
        }

        stage.AddFrontCamera();
        stage.Draw(frames: 2);
        var left = stage.Renderer.ResourceStatistics;
        Assert.That(refused, Is.InRange(Rounds / 10, Rounds * 9 / 10));
        Assert.That((left.Meshes.Count, left.Materials.Count, left.Textures.Count), Is.EqualTo((0, 0, 0)));
    }

    private static void FuzzImages(int seed, params byte[][] originals)
    {
        const int Rounds = 3000;
        var (random, loaded) = (new Random(seed), 0);
        Assert.That(originals.Select(Decode), Has.None.Null);
        for (var round = 0; round < Rounds; round++)
        {
            var file = Mutate(random, [.. originals[round % originals.Length]]);
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                var image = Decode(file);
                var data = image.ToTextureData((ImageUse)(round % 2));
                var size = Enumerable.Range(0, data.MipLevels)
                    .Sum(mip => data.Format.SizeOf(Math.Max(data.Width >> mip, 1), Math.Max(data.Height >> mip, 1)));
                Assert.That(data.Bytes.Length, Is.EqualTo(size * (image.IsCube ? 6 : 1)), $"round {round}");
                loaded++;
            }
            catch (AssetException error)
            {
                Assert.That(error.Message, Does.StartWith("test.img: ").And.Not.Contain("\n"));
            }
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(10_000_000), $"round {round}");
        }
        Assert.That(loaded, Is.InRange(Rounds / 10, Rounds * 9 / 10));
    }

    private static byte[] Mutate(Random random, byte[] file)
    {
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            if (random.Next(2) == 0)
                file[random.Next(file.Length)] = (byte)random.Next(256);
            else
                Bytes(random.GetItems(Extremes, 1)).CopyTo(file, random.Next(1, Math.Min(file.Length, 160) / 4) * 4);
        }
        return random.Next(8) == 0 ? file[..random.Next(file.Length)] : file;
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (node switch { JsonObject fields => fields.Select(field => field.Value), JsonArray items => items, _ => [] })
        .SelectMany(child => Descendants(child).Prepend(child));

    private static TestGltf EveryFeature()
    {
        var gltf = new TestGltf().Lit().Texture($"{Pbr}/baseColorTexture", Corners).Texture("materials/0/normalTexture", Corners);
        var (offsets, times) = (gltf.Accessor("VEC3", Float, new float[12]), gltf.Accessor("SCALAR", Float, 0f, 1, 2, 3));
        gltf.Attribute("JOINTS_0", gltf.Accessor("VEC4", UnsignedByte, new byte[16]))
            .Attribute("WEIGHTS_0", gltf.Accessor("VEC4", Float, new float[16]));
        return gltf.Attribute("NORMAL", offsets)
            .Set($"accessors/{offsets}/sparse",
                "{ 'count': 1, 'indices': { 'bufferView': 1, 'componentType': 5123 }, 'values': { 'bufferView': 0 } }")
            .Set("bufferViews/0/byteStride", 12).Set($"{Primitive}/mode", 4).Set($"{Primitive}/targets", $"[{{ 'POSITION': {offsets} }}]")
            .Set($"{Pbr}/baseColorTexture/extensions/KHR_texture_transform",
                "{ 'offset': [0, 0], 'scale': [1, 1], 'rotation': 1, 'texCoord': 0 }")
            .Set("materials/0/emissiveFactor", "[1, 1, 1]").Set("materials/0/alphaMode", "'MASK'")
            .Set("materials/0/extensions", """
                { 'KHR_materials_ior': { 'ior': 1.4 }, 'KHR_materials_emissive_strength': { 'emissiveStrength': 2 },
                  'KHR_materials_clearcoat': { 'clearcoatFactor': 1 }, 'KHR_materials_specular': { 'specularColorFactor': [1, 1, 1] } }
                """)
            .Set("skins", $"[{{ 'joints': [2], 'inverseBindMatrices': {gltf.Accessor("MAT4", Float, new float[16])} }}]")
            .Set("cameras", "[{ 'type': 'perspective', 'perspective': { 'yfov': 1, 'znear': 1, 'zfar': 9 } }, "
                + "{ 'type': 'orthographic', 'orthographic': { 'ymag': 1, 'zfar': 9 } }]")
            .Set("extensions/KHR_lights_punctual/lights",
                "[{ 'type': 'spot', 'range': 2, 'spot': { 'innerConeAngle': 0.1, 'outerConeAngle': 0.2 } }]")
            .Set("nodes", """
                [{ 'mesh': 0, 'skin': 0, 'weights': [1], 'children': [2], 'rotation': [0, 0, 0, 1], 'scale': [1, 1, 1] },
                 { 'camera': 0, 'extensions': { 'KHR_lights_punctual': { 'light': 0 } },
                   'matrix': [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 2, 3, 1] },
                 { 'camera': 1, 'mesh': 0, 'extensions': { 'EXT_mesh_gpu_instancing': { 'attributes': { 'TRANSLATION': 0 } } } }]
                """)
            .Set("animations", $$"""
                [{ 'samplers': [{ 'input': {{times}}, 'output': 0, 'interpolation': 'STEP' }, { 'input': {{times}}, 'output': {{times}} }],
                   'channels': [{ 'sampler': 0, 'target': { 'node': 2, 'path': 'scale' } },
                                { 'sampler': 1, 'target': { 'node': 0, 'path': 'weights' } }] }]
                """);
    }
}
