using System.Text;
using Engine.Assets;
using Engine.Tests.Support;
using static Engine.Tests.Assets.TestGltf;
using static Engine.Tests.Assets.TestImages;

namespace Engine.Tests.Assets;

/// <summary>Files as people have them.</summary>
public sealed class GltfFileTests
{
    private Stage _stage;
    private ScratchFolder _folder;

    private static IEnumerable<TestCaseData> Breaches()
    {
        var (text, glb) = (new TestGltf().Text(), new TestGltf().Glb());
        return Named(
            ("byte-order mark", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)]),
            ("UTF-16", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]),
            ("comment and last comma", Encoding.UTF8.GetBytes($"// mine\r\n{text[..^1]},}}")),
            ("repeated field", Encoding.UTF8.GetBytes($"{{ \"scene\": 0, {text[1..]}")),
            ("other media type", Encoding.UTF8.GetBytes(text.Replace("application/octet-stream", ""))),
            ("wrong GLB length", [.. glb[..8], .. Bytes(12), .. glb[12..], 0, 0]),
            ("empty arrays",
                With("nodes/0/children", "[]").Set("animations", "[]").Set($"{Primitive}/targets", "[]").Set("extensions", "[]").Glb()),
            ("nulls", With("nodes/0/skin", "null").Set("textures", "null").Glb()),
            ("whole numbers with a point", With("accessors/0/count", "4.0").Glb()),
            ("stride of zero", With("bufferViews/0/byteStride", 0).Glb()),
            ("normalised floats", With("accessors/0/normalized", "true").Glb()),
            ("wrong bounds", With("accessors/0/min", "[5, null]").Glb()),
            ("child among the roots", With("nodes", "[{ 'mesh': 0 }, { 'children': [0] }]").Set("scenes/0/nodes", "[0, 1, 1]").Glb()),
            ("no scene", With("scenes", null).Glb()),
            ("rotation of zero", With("nodes/0/rotation", "[0, 0, 0, 0]").Glb()),
            ("long rotation", With("nodes/0/rotation", "[0, 0, 3, 0]").Glb()),
            ("matrix and scale",
                With("nodes/0/matrix", "[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]").Set("nodes/0/scale", "[2, 2, 2]").Glb()),
            ("colour above one", With($"{Pbr}/baseColorFactor", "[2, 2, 2, 1]").Glb()),
            ("primitive with no positions", With("meshes/0/primitives",
                "[{ 'attributes': {} }, { 'attributes': { 'POSITION': 0 }, 'indices': 1, 'material': 0 }]").Glb()),
            ("skin with no weights", With("nodes/0/skin", 0).Set("skins", "[{ 'joints': [0] }]").Glb()),
            ("later minor version", With("asset/version", "'2.1'").Glb()));
    }

    private static IEnumerable<TestCaseData> Faults()
    {
        var (text, glb, joints) = (new TestGltf().Text(), new TestGltf().Glb(), new TestGltf());
        joints.Attribute("JOINTS_0", joints.Accessor("VEC4", UnsignedByte, Repeated(16, 5)))
            .Attribute("WEIGHTS_0", joints.Accessor("VEC4", UnsignedByte, Repeated(16, 9)));
        return Named(
            ("It is empty", []),
            ("truncated: the binary chunk", glb[..^9]),
            ("truncated: the file", glb[..^97]),
            ("text that is not valid", Encoding.UTF8.GetBytes(text.Replace("square", @"\ud800"))),
            ("truncated: the JSON chunk", glb[..40]),
            ("truncated or broken at line 1", Encoding.UTF8.GetBytes(text[..200])),
            ("Git LFS pointer", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n"u8.ToArray()),
            ("glTF 1.0, and", [.. "glTF"u8, .. Bytes(1, 20, 0, 0)]),
            ("glTF 1.0", "{ \"asset\": { \"version\": \"1.0\" }, \"meshes\": {} }"u8.ToArray()),
            ("It is glTF 1.0", "{ \"meshes\": { \"box\": {} } }"u8.ToArray()),
            ("an FBX file", "Kaydara FBX Binary"u8.ToArray()),
            ("not glTF", "{ \"name\": \"package\" }"u8.ToArray()),
            ("requires KHR_draco_mesh_compression", With("extensionsRequired", "['KHR_draco_mesh_compression']").Glb()),
            ("buffers[0] \"gone.bin\": There is no file", Encoding.UTF8.GetBytes(new TestGltf().Text("gone.bin"))),
            ("not valid base64", Encoding.UTF8.GetBytes(new TestGltf().Text("data:;base64,!!!!"))),
            ("has 92 of its 2000000000 bytes", With("buffers/0/byteLength", 2_000_000_000).Glb()),
            ("bufferViews[0] takes 999 bytes", With("bufferViews/0/byteLength", 999).Glb()),
            ("accessors[0] has a count of 2000000000", With("accessors/0/count", 2_000_000_000).Glb()),
            ("count of 900000000 and no data", With("accessors/0/count", 900_000_000).Set("accessors/0/bufferView", null).Glb()),
            ("index 3 is out of range for its 3 vertices", With("accessors/0/count", 3).Glb()),
            ("TEXCOORD_0 has a count of 2", With("accessors/2/count", 2).Glb()),
            ("nodes[0].mesh is 7, but the file has 1 meshes", With("nodes/0/mesh", 7).Glb()),
            ("primitives[0].material is -1", With($"{Primitive}/material", -1).Glb()),
            ("uses joint 5, out of range", joints.Set("nodes/0/skin", 0).Set("skins", "[{ 'joints': [0] }]").Glb()),
            ("cycle: nodes[0]", With("nodes/0/children", "[0]").Glb()),
            ("cycle: nodes[1]", With("nodes", "[{ 'children': [1] }, { 'children': [2] }, { 'children': [1] }]").Glb()),
            ("nodes[0].scale is [1,1], but must be 3 numbers", With("nodes/0/scale", "[1, 1]").Glb()),
            ("the limit is 300000000", With("accessors/0/count", 4_000_000).Set("accessors/0/bufferView", null)
                .Set("meshes/0/primitives", $"[{string.Join(',', Enumerable.Repeat("{ 'attributes': { 'POSITION': 0 } }", 100))}]").Glb()));
    }

    [SetUp]
    public void CreateStage()
    {
        (_stage, _folder) = (new Stage(TestDevices.Quickest, 8, 8), new ScratchFolder());
        _stage.AddFrontCamera();
        Directory.CreateDirectory(_folder["model/Maps"]);
    }

    [TearDown]
    public void DisposeStage()
    {
        _folder.Dispose();
        _stage.Dispose();
    }

    [TestCaseSource(nameof(Breaches))]
    public void ASmallBreachStillLoads(string name, byte[] file)
    {
        Assert.That(Show(file), Is.EqualTo(Rgb.White), name);
        Assert.That(_stage.Renderer.ResourceStatistics.Objects.Count, Is.EqualTo(1));
        Assert.That(_stage.Log.Messages, Is.Empty);
    }

    [TestCaseSource(nameof(Faults))]
    public void ABrokenFileGetsOneLineAndLeavesNothing(string cause, byte[] file)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Assert.Throws<AssetException>(() => Show(file));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(10_000_000));
        Assert.That(error.Message, Does.StartWith($"{_folder["model/test.gltf"]}: ").And.Contain(cause).And.Not.Contain("\n"));

        _stage.Draw();
        var held = _stage.Renderer.ResourceStatistics;
        Assert.That((_stage.World.Count, held.Meshes.Count, held.Materials.Count), Is.EqualTo((1, 0, 0)));
    }

    [TestCase("Maps/red%20wall.png", "Maps/red wall.png")]
    [TestCase("Maps/red wall #1.png", "Maps/red wall #1.png")]
    [TestCase(@".\\Maps\\red.png", "Maps/red.png")]
    [TestCase("maps/RED.PNG", "Maps/red.png")]
    [TestCase("100%25.png", "100%25.png")]
    [TestCase("caf%C3%A9.png", "cafe\u0301.png")]
    [TestCase("Maps/../red.jpg", "red.jpg")]
    [TestCase(@"C:\\Users\\artist\\red.png", "red.png")]
    [TestCase("file:///home/artist/red.png", "red.png")]
    public void AnImageIsFoundHoweverItsNameIsSpelt(string uri, string name)
    {
        File.WriteAllBytes(_folder[$"model/{name}"], Png(1, Rgb.Red));
        Assert.That(Show(WithImage(uri)), Is.EqualTo(Rgb.Red));
    }

    [TestCase("gone.png", "There is no file")]
    [TestCase("broken.png", "truncated")]
    [TestCase("Maps", "a folder")]
    [TestCase("../red.png", "outside the model's folder")]
    [TestCase("%2E%2E%2Fred.png", "outside the model's folder")]
    [TestCase("../model-other/red.png", "outside the model's folder")]
    public void AnImageThatCannotBeHadIsOneWarningWithItsPath(string uri, string cause)
    {
        Directory.CreateDirectory(_folder["model-other"]);
        File.WriteAllBytes(_folder["model-other/red.png"], Png(1, Rgb.Red));
        File.WriteAllBytes(_folder["red.png"], Png(1, Rgb.Red));
        File.WriteAllBytes(_folder["model/broken.png"], Corners[..40]);
        Assert.That(Show(WithImage(uri)), Is.EqualTo(Rgb.White));
        Assert.That(_stage.Log.Messages, Has.Length.EqualTo(1).And.All.Contains($"\"{uri}\"").And.All.Contains(cause));
    }

    [Test]
    public void OnlyTheCallerCanLetAUriOrALinkLeaveTheFolder([Values("../red.png", "link/red.png")] string uri, [Values] bool isAllowed)
    {
        File.WriteAllBytes(_folder["red.png"], Png(1, Rgb.Red));
        Directory.CreateSymbolicLink(_folder["model/link"], "..");
        Assert.That(Show(WithImage(uri), new ModelOptions { AllowsOutsideFiles = isAllowed }), Is.EqualTo(isAllowed ? Rgb.Red : Rgb.White));
    }

    [Test]
    public void AUriNeverReachesTheNetwork([Values("http://", "//", "file://")] string start)
    {
        using var server = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        server.Start();
        var file = Encoding.UTF8.GetBytes(new TestGltf().Text($"{start}{server.LocalEndpoint}/a.bin"));
        Assert.That(() => Show(file, new ModelOptions { AllowsOutsideFiles = true }),
            Throws.TypeOf<AssetException>().With.Message.Contains("never fetched"));
        Assert.That(server.Pending(), Is.False);
    }

    [Test]
    public void AStreamReadsSeparateFilesOnlyFromTheFolderThatItIsGiven()
    {
        var gltf = new TestGltf();
        File.WriteAllBytes(_folder["a.bin"], gltf.Buffer);
        Model Load(string folder) =>
            Model.Load(_stage.Renderer, new MemoryStream(Encoding.UTF8.GetBytes(gltf.Text("a.bin"))), "a.gltf", new() { Folder = folder });

        Assert.That(() => Load(null), Throws.TypeOf<AssetException>().With.Message.Contains("ModelOptions.Folder"));
        using var model = Load(_folder.Root);
        model.Spawn(_stage.World);
        Assert.That(_stage.Draw().Center, Is.EqualTo(Rgb.White));
    }

    [Test]
    public void AnUnknownOptionalExtensionIsOneWarning()
    {
        var gltf = With("extensionsUsed", "['ACME_fur', 'KHR_materials_unlit', 'ACME_fur']")
            .Set("nodes/0/extensions/ACME_fur", "{ 'hairs': [] }");
        Assert.That(Show(gltf.Glb()), Is.EqualTo(Rgb.White));
        Assert.That(_stage.Log.Messages, Has.Length.EqualTo(1).And.All.Contains("ACME_fur"));
    }

    private static TestGltf With(string path, object json) => new TestGltf().Set(path, json);

    private static byte[] WithImage(string uri) => new TestGltf().Texture($"{Pbr}/baseColorTexture", $"{{ 'uri': '{uri}' }}").Glb();

    private static IEnumerable<TestCaseData> Named(params (string Name, byte[] File)[] cases) =>
        cases.Select(each => new TestCaseData(each.Name, each.File).SetArgDisplayNames(each.Name));

    private Rgb Show(byte[] file, ModelOptions options = null)
    {
        File.WriteAllBytes(_folder["model/test.gltf"], file);
        _stage.World.LoadModel(_stage.Renderer, _folder["model/test.gltf"], options: options);
        return _stage.Draw().Center;
    }
}
