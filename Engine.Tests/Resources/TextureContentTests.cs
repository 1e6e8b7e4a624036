using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class TextureContentTests(TestDevice device)
{
    [TestCase(16, PixelFormat.Rgba8Srgb, 188)]
    [TestCase(12, PixelFormat.Rgba8Srgb, 188)]
    [TestCase(16, PixelFormat.Rgba8, 128)]
    public void ACheckerboardsMipsAreItsMeanInLinearLight(int side, PixelFormat format, int grey)
    {
        using var stage = Stage(device);
        var board = Enumerable.Range(0, side * side).SelectMany(i => Texels((i + i / side) % 2 == 0 ? Rgb.White : Rgb.Black)).ToArray();
        var texture = stage.Renderer.AddTexture(new TextureData(side, side, board, format));
        Assert.That(stage.Read(texture), Is.EqualTo(board));
        for (var mip = 1; side >> mip > 0; mip++)
            Assert.That(stage.Read(texture, mip), Is.EqualTo(Texels(new Rgb(grey, grey, grey), (side >> mip) * (side >> mip))).Within(1));
    }

    [Test]
    public void EachMipOfAStripIsTheMeanOfWhatItCovers([Values(16, 13)] int length, [Values] bool isTall)
    {
        using var stage = Stage(device);
        double[] level = [.. Enumerable.Range(0, length).Select(i => i * i * 37 % 256d)];
        var bytes = level.Select(value => (byte)value).ToArray();
        var texture = stage.Renderer.AddTexture(new TextureData(isTall ? 1 : length, isTall ? length : 1, bytes, PixelFormat.R8));
        for (var mip = 1; level.Length > 1; mip++)
        {
            // Repeating each texel makes the shares whole numbers.
            var count = level.Length / 2;
            level = [.. level.SelectMany(value => Enumerable.Repeat(value, count)).Chunk(level.Length).Select(share => share.Average())];
            Assert.That(stage.Read(texture, mip), Is.EqualTo(level).Within(2), $"Mip {mip}");
        }
    }

    [Test]
    public void EveryMipOfEveryFaceOfACubeKeepsItsColour([Values(8, 6)] int side)
    {
        using var stage = Stage(device);
        Rgb[] colors = [Rgb.Red, Rgb.Green, Rgb.Blue, new(255, 255, 0), new(0, 255, 255), new(90, 20, 160)];
        var cube =
            stage.Renderer.AddCubeTexture(new TextureData(side, side, colors.SelectMany(color => Texels(color, side * side)).ToArray()));
        stage.Draw();
        var texture = stage.Renderer.Resources.CubeTextures.ContentsOf(cube.Id.Index).Texture;
        for (var mip = 0; side >> mip > 0; mip++)
        {
            for (var face = 0; face < 6; face++)
                Assert.That(Readback.Read(texture, mip, face), Is.EqualTo(Texels(colors[face], (side >> mip) * (side >> mip))).Within(1));
        }
    }

    [Test]
    public void ARegionChangesAloneAndGeneratedMipsFollow([Values(4, 6)] int side)
    {
        using var stage = Stage(device);
        var texture = stage.Solid(Rgb.Red, side);
        stage.Add(Shapes.Quad(), stage.Textured(texture));
        stage.Systems.Draw(stage.Target);
        var uploaded = stage.Renderer.Uploader.UploadedBytes;
        stage.Renderer.UpdateTexture(texture, new PixelRect(2, 0, 2, 2), Texels(Rgb.Green, 4));
        stage.Renderer.UpdateTexture(texture, new PixelRect(2, 0, 2, 2), Texels(Rgb.Blue, 4));
        stage.Renderer.UpdateTexture(texture, new PixelRect(1, 1, 0, 0), []);
        Assert.That(stage.Renderer.Uploader.UploadedBytes - uploaded, Is.EqualTo(32));
        for (var mip = 0; mip < 2; mip++)
        {
            var (width, block) = (side >> mip, 2 >> mip);
            var expected = Enumerable.Range(0, width * width).Select(i => i % width / block == 1 && i / width < block ? Rgb.Blue : Rgb.Red);
            Assert.That(stage.Read(texture, mip), Is.EqualTo(expected.SelectMany(color => Texels(color))).Within(1));
        }
    }

    [Test]
    public void EveryBlockFormatArrivesWithItsGivenMips()
    {
        using var stage = Stage(device);
        foreach (var format in Enum.GetValues<PixelFormat>().Where(format => format.IsCompressed()))
        {
            byte[][] levels = [.. Enumerable.Range(0, 4).Select(mip => new byte[format.SizeOf(10 >> mip, Math.Max(6 >> mip, 1))])];
            Array.ForEach(levels, new Random(1).NextBytes);
            var texture =
                stage.Renderer.AddTexture(new TextureData(10, 6, levels.SelectMany(level => level).ToArray(), format) { MipLevels = 4 });
            for (var mip = 0; mip < levels.Length; mip++)
                Assert.That(stage.Read(texture, mip), Is.EqualTo(levels[mip]), $"{format}, mip {mip}");
        }
    }

    [Test]
    public void ACompressedTextureIsSampledAndUpdatedByTheBlock()
    {
        // Two 5-6-5 colours, and sixteen indices that all choose the first.
        byte[] red = [0x00, 0xF8, 0, 0, 0, 0, 0, 0], green = [0xE0, 0x07, 0, 0, 0, 0, 0, 0];
        using var stage = Stage(device);
        var texture = stage.Renderer.AddTexture(new TextureData(8, 4, red.Concat(red).ToArray(), PixelFormat.Bc1Srgb));
        stage.AddTile(0, 1, stage.Textured(texture));
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Red)));
        stage.Renderer.UpdateTexture(texture, new PixelRect(4, 0, 4, 4), green);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Green)));
        Assert.That(() => stage.Renderer.UpdateTexture(texture, new PixelRect(2, 0, 4, 4), green),
            Throws.ArgumentException.With.Message.Contains("4x4 blocks"));
    }

    // The first pixel's centre is 15/32 of a texel outside the first texel's; the sixteenth's is as far towards the second.
    [TestCase(Filter.Nearest, Wrap.Repeat, 0, 0)]
    [TestCase(Filter.Linear, Wrap.Repeat, 15 / 32f, 15 / 32f)]
    [TestCase(Filter.Linear, Wrap.Clamp, 0, 15 / 32f)]
    [TestCase(Filter.Linear, Wrap.Mirror, 0, 15 / 32f)]
    public void EachTextureHasItsOwnSampler(Filter filter, Wrap wrap, float atEdge, float inMiddle)
    {
        using var stage = Stage(device);
        var blackThenWhite = new TextureData(2, 1, Texels(Rgb.Black).Concat(Texels(Rgb.White)).ToArray());
        stage.AddTile(0, 1,
            stage.Textured(stage.Renderer.AddTexture(blackThenWhite with { Sampler = new() { Magnify = filter, WrapU = wrap } })));
        var picture = stage.Draw();
        Assert.That(picture[0, 16], Rgb.Of(atEdge).Within(2));
        Assert.That(picture[15, 16], Rgb.Of(inMiddle).Within(2));
    }

    [Test]
    public void BadDataThrowsAtTheCallAndChangesNothing()
    {
        using var stage = Stage(device);
        var (renderer, texture) = (stage.Renderer, stage.Solid(Rgb.Red, 4));
        stage.AddTile(0, 1, stage.Textured(texture));
        Refused(() => renderer.AddTexture(new TextureData(4, 4, new byte[60]), "bark"), "\"bark\" has 60 bytes");
        Refused(() => renderer.AddTexture(new TextureData(0, 4, Array.Empty<byte>())), "0x4");
        Refused(() => renderer.AddTexture(default), "0x0");
        Refused(() => renderer.AddTexture(Image(Rgb.Red) with { MipLevels = 2 }), "2 mip levels");
        Refused(() => renderer.AddTexture(Image(Rgb.Red) with { Format = PixelFormat.Depth32Float }), "colours or floats");
        Refused(() => renderer.AddCubeTexture(new TextureData(2, 1, new byte[48])), "square");
        Refused(() => renderer.UpdateTexture(texture, new TextureData(2, 2, new byte[4])), "take 16");
        Refused(() => renderer.UpdateTexture(texture, new PixelRect(3, 3, 2, 1), new byte[8]), "does not lie in");
        Refused(() => renderer.UpdateTexture(texture, new PixelRect(-1, 0, 2, 1), new byte[8]), "does not lie in");
        Refused(() => renderer.UpdateTexture(texture, new PixelRect(0, 0, 2, 1), new byte[4]), "take 8 bytes");
        Refused(() => renderer.UpdateTexture(texture, new PixelRect(0, 0, 1, 1), new byte[4], mip: 1), "mip level 1");
        var tooWide = stage.Device.Limits.MaxTextureSize + 1;
        Assert.Throws<LimitExceededException>(() => renderer.AddTexture(new TextureData(tooWide, 1, new byte[tooWide * 4])));
        Assert.That((stage.Draw().Center, renderer.ResourceStatistics.Textures.Count), Is.EqualTo((Rgb.Red, 1)));

        static void Refused(Action call, string why) => Assert.That(() => call(), Throws.ArgumentException.With.Message.Contains(why));
    }
}
