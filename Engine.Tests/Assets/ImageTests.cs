using System.Runtime.InteropServices;
using Engine.Assets;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Assets.TestImages;

namespace Engine.Tests.Assets;

public class ImageTests
{
    private static IEnumerable<TestCaseData> PlainTexels() =>
    [
        Case("PNG", Png(1, [10, 20, 30, 40]), 10, 20, 30, 40),
        Case("DDS RGBA", Dds(28, 1, 1, [10, 20, 30, 40]), 10, 20, 30, 40),
        Case("DDS BGRA", Dds(87, 1, 1, [30, 20, 10, 40]), 10, 20, 30, 40),
        Case("DDS BGRX", Dds(88, 1, 1, [30, 20, 10, 0]), 10, 20, 30, 255),
        Case("DDS 24 bits", Dds([0x40, 0, 24, 0xFF0000, 0xFF00, 0xFF, 0], 1, 1, [30, 20, 10]), 10, 20, 30, 255),
        Case("DDS 565", Dds([0x40, 0, 16, 0xF800, 0x7E0, 0x1F, 0], 1, 1, Bytes<ushort>(0xFC00)), 255, 130, 0, 255),
        Case("DDS luminance", Dds([0x20001, 0, 16, 0xFF, 0, 0, 0xFF00], 1, 1, [70, 9]), 70, 70, 70, 9),
        Case("DDS BC4", Dds(80, 2, 1, [140, 0, 0b111_010, 0, 0, 0, 0, 0]), 120, 120, 120, 255, 20, 20, 20, 255),
        Case("DDS BC5", Dds(83, 1, 1, [0, 100, 3, 0, 0, 0, 0, 0, 0, 100, 7, 0, 0, 0, 0, 0]), 40, 255, 0, 255),
        Case("KTX2 RGB", Ktx2(29, 1, 1, [[10, 20, 30]]), 10, 20, 30, 255),
        Case("KTX2 Zstandard", Ktx2(37, 1, 1, [[10, 20, 30, 40]], scheme: 2), 10, 20, 30, 40),
        Case("KTX2 16 bits", Ktx2(91, 1, 1, [Bytes<ushort>(0, 0x8080, 0xFFFF, 0x4040)]), 0, 128, 255, 64),
        Case("KTX2 one channel", Ktx2(9, 1, 0, [[70]]), 70, 70, 70, 255),
        Case("KTX2 bottom up", Ktx2(37, 1, 2, [[1, 2, 3, 4, 5, 6, 7, 8]], orientation: "ru"), 5, 6, 7, 8, 1, 2, 3, 4),
    ];

    private static IEnumerable<TestCaseData> FloatTexels() =>
    [
        Case("Radiance", Hdr(1, 128, 64, 32, 131), 4f, 2, 1, 1),
        Case("Radiance past a half", Hdr(1, 128, 0, 0, 160), 65504f, 0, 0, 1),
        Case("Radiance in runs", [.. "#?RGBE\r\n\r\n-Y 1 +X 8\r\n"u8, 2, 2, 0, 8, 136, 128, 135, 64, 1, 0, 136, 32, 136, 131],
            [.. Enumerable.Repeat<float[]>([4, 2, 1, 1], 7).SelectMany(texel => texel), 4f, 0, 1, 1]),
        Case("Radiance bottom up", [.. "#?RADIANCE\n\n+Y 2 +X 1\n"u8, 128, 0, 0, 129, 0, 128, 0, 129], 0f, 1, 0, 1, 1, 0, 0, 1),
        Case("DDS floats", Dds(2, 1, 1, Bytes(4, 2, float.NaN, 0.5f)), 4f, 2, 0, 0.5f),
        Case("DDS 11 11 10", Dds(26, 1, 1, Bytes(17u << 6 | 16u << 17 | 15u << 27)), 4f, 2, 1, 1),
        Case("KTX2 shared exponent", Ktx2(123, 1, 1, [Bytes(256u | 128u << 9 | 64u << 18 | 18u << 27)]), 4f, 2, 1, 1),
        Case("KTX2 three halves", Ktx2(90, 1, 1, [Bytes((Half)4, (Half)2, (Half)1)]), 4f, 2, 1, 1),
    ];

    private static IEnumerable<TestCaseData> Refusals()
    {
        var noise = new byte[64 * 64 * 4];
        new Random(1).NextBytes(noise);
        (string Cause, byte[] File)[] cases =
        [
            ("empty", []),
            ("Git LFS", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n"u8.ToArray()),
            ("WebP", "RIFF\0\0\0\0WEBPVP8 "u8.ToArray()),
            ("GIF", "GIF89a"u8.ToArray()),
            ("KTX 1", [0xAB, .. "KTX 11"u8]),
            ("not an image", "<html>"u8.ToArray()),
            ("truncated PNG", Png(64, noise)[..2000]),
            ("truncated JPEG", Jpeg(64, noise)[..2000]),
            ("truncated Radiance", Hdr(2, Repeated(4, 1, 2, 3, 128))[..^3]),
            ("cannot hold 16000x16000", [.. Corners[..16], 0, 0, 0x3E, 0x80, 0, 0, 0x3E, 0x80, .. Corners[24..]]),
            ("truncated: the image", Dds(28, 16384, 16384, [0, 0, 0, 0])),
            ("1 to 16384", Dds(28, 16385, 1, [])),
            ("limit is 2000000000", Dds(2, 16384, 16384, [])),
            ("3 mip levels", Dds(28, 2, 2, new byte[64], levels: 3)),
            ("BC5_SNORM", Dds(84, 4, 4, new byte[16])),
            ("UYVY", Dds("UYVY", 4, 4, new byte[32])),
            ("array of 3 layers", Dds(28, 1, 1, new byte[12], layers: 3)),
            ("lacks some of its faces", Dds("DXT1", 4, 4, new byte[48], capabilities: 0x600)),
            ("ASTC", Ktx2(157, 4, 4, [new byte[16]])),
            ("ETC2", Ktx2(147, 4, 4, [new byte[8]])),
            ("Basis Universal (UASTC)", Ktx2(0, 4, 4, [new byte[16]])),
            ("Basis Universal (ETC1S)", Ktx2(0, 4, 4, [new byte[16]], scheme: 1)),
            ("3D texture", Ktx2(37, 1, 1, [new byte[8]], depth: 2)),
            ("array of 2 layers", Ktx2(37, 1, 1, [new byte[8]], layers: 2)),
            ("Level 0 has 4 bytes", Ktx2(37, 16384, 16384, [new byte[4]], scheme: 2)),
        ];
        return cases.Select(each => new TestCaseData(each.File, each.Cause).SetArgDisplayNames(each.Cause));
    }

    [TestCaseSource(nameof(PlainTexels))]
    public void BytesBecomeRgba(byte[] file, int[] expected) =>
        Assert.That(Decode(file).ToTextureData().Bytes.ToArray(), Is.EqualTo(expected));

    [TestCaseSource(nameof(FloatTexels))]
    public void FloatsBecomeFiniteHalves(byte[] file, float[] expected)
    {
        var data = Decode(file).ToTextureData();
        Assert.That(data.Format, Is.EqualTo(PixelFormat.Rgba16Float));
        Assert.That(MemoryMarshal.Cast<byte, Half>(data.Bytes.Span).ToArray().Select(half => (float)half),
            Is.EqualTo(expected).Within(0.5).Percent);
    }

    [Test]
    public void JpegKeepsItsColour() => Assert.That(
        Decode(Jpeg(9, Repeated(9 * 5, 200, 100, 50, 255))).ToTextureData().Bytes.ToArray(), Is.EqualTo(Repeated(9 * 5, 200, 100, 50, 255))
            .Within(2));

    [Test]
    public void ColourSpaceFollowsTheUseAndNotTheFile([Values(71u, 72u)] uint linearOrSrgbBc1)
    {
        var image = Decode(Dds(linearOrSrgbBc1, 4, 4, new byte[8]));
        Assert.That((image.ToTextureData(ImageUse.Color).Format, image.ToTextureData(ImageUse.Data).Format),
            Is.EqualTo((PixelFormat.Bc1Srgb, PixelFormat.Bc1)));
    }

    [Test]
    public void CubesWithMipsComeOutInTheRenderersOrder()
    {
        static byte[] Face(int level, int face) => Repeated(level == 0 ? 4 : 1, (byte)level, (byte)face, 0, 255);
        var faces = Enumerable.Range(0, 6).ToArray();
        byte[][] levels = [[.. faces.SelectMany(face => Face(0, face))], [.. faces.SelectMany(face => Face(1, face))]];
        byte[] byFace = [.. faces.SelectMany(face => Face(0, face).Concat(Face(1, face)))];

        byte[][] files = [Dds(28, 2, 2, byFace, levels: 2, isCube: true), Ktx2(37, 2, 2, levels, faces: 6, scheme: 2)];
        foreach (var image in files.Select(Decode))
        {
            Assert.That((image.IsCube, image.ToTextureData().MipLevels), Is.EqualTo((true, 2)));
            Assert.That(image.ToTextureData().Bytes.ToArray(), Is.EqualTo(levels[0].Concat(levels[1])));
        }
    }

    [TestCaseSource(nameof(Refusals))]
    public void ABadFileIsRefusedByNameWithNoLargeAllocation(byte[] file, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(() => Decode(file), Throws.TypeOf<AssetException>().With.Message.StartsWith("test.img: ").And.Message.Contains(cause));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(5_000_000));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void CompressedBlocksAndTheirOwnMipsAreDrawn(TestDevice device)
    {
        using var folder = new ScratchFolder();
        using var stage = new Stage(device, 4, 4);
        File.WriteAllBytes(folder["a.dds"], Dds("DXT1", 8, 8, [.. Repeated(4, Bc1Block(0xF800)), .. Bc1Block(0x07E0)], levels: 2));
        var texture = stage.Renderer.LoadTexture(folder["a.dds"], sampler: SamplerDescription.Nearest);
        var square = stage.Add(new TestGltf().ReadMesh(), stage.Renderer.AddMaterial(new UnlitMaterial { ColorTexture = texture }));
        stage.AddFrontCamera();

        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));
        stage.World.Get<Transform>(square).Scale = new Vector3(4);
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Red));
    }

    [Test]
    public void APanoramaOrACubeBecomesTheSky([Values] bool isCube)
    {
        using var folder = new ScratchFolder();
        using var stage = new Stage(TestDevices.Quickest, 8, 8);
        var cube = Ktx2(97, 1, 1, [Repeated(6, Bytes((Half)0.5, (Half)0.25, Half.Zero, Half.One))], faces: 6);
        File.WriteAllBytes(folder["sky"], isCube ? cube : Hdr(4, Repeated(8, 128, 64, 0, 128)));
        stage.Renderer.Sky = stage.Renderer.LoadSky(folder["sky"]);
        stage.AddCamera(Transform.Identity, Camera.Perspective());

        Assert.That(stage.Draw().Center, Rgb.Of(new Vector3(0.5f, 0.25f, 0)).Within(2));
        Assert.That(() => _ = isCube ? (object)stage.Renderer.LoadTexture(folder["sky"]) : stage.Renderer.LoadCubeTexture(folder["sky"]),
            Throws.TypeOf<AssetException>().With.Message.Contains(isCube ? "Use LoadCubeTexture" : "Use LoadTexture"));
    }

    private static TestCaseData Case<T>(string name, byte[] file, params T[] expected) =>
        new TestCaseData(file, expected).SetArgDisplayNames(name);
}
