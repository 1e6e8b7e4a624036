using Engine.Rendering.Gpu;
using Engine.Tests.Resources;

namespace Engine.Tests.Memory;

public class TexturePoolTests
{
    private static readonly TextureDescription Plain = new(8, 8, PixelFormat.Rgba8);

    [Test]
    public void OnlyAnExactMatchIsReused()
    {
        using var stage = Small.Stage();
        var pool = stage.Renderer.TexturePool;
        var first = pool.Rent("first", Plain);
        pool.Return(first);
        TextureDescription[] others =
        [
            Plain with { Width = 9 }, Plain with { Height = 9 }, Plain with { Format = PixelFormat.Rgba8Srgb },
            Plain with { Usage = TextureUsage.Sampled }, Plain with { MipLevels = 2 }, Plain with { Shape = TextureShape.Layered },
        ];
        foreach (var description in others)
        {
            using var other = pool.Rent("other", description);
            Assert.That(other.Description, Is.EqualTo(description));
        }
        Assert.That(pool.Statistics,
            Is.EqualTo(new TexturePoolStatistics { IdleCount = 1, IdleBytes = first.SizeInBytes, Hits = 0, Misses = 7, Discards = 0 }));
        using var again = pool.Rent("again", Plain);
        Assert.That((again, pool.Statistics.Hits, pool.Statistics.IdleCount), Is.EqualTo((first, 1, 0)));
    }

    [TestCase(null, 8)]
    [TestCase(3, 3)]
    public void AKeyHoldsOnlySoManyAndClearFreesThem(int? configured, int kept)
    {
        using var stage = Small.Stage(options: configured is { } most ? Small.Options with { PooledTexturesPerKey = most } : null);
        var pool = stage.Renderer.TexturePool;
        var textures = Enumerable.Range(0, 10).Select(_ => pool.Rent("texture", Plain)).ToList();
        textures.ForEach(pool.Return);
        Assert.That((pool.Statistics.IdleCount, pool.Statistics.Discards), Is.EqualTo((kept, 10 - kept)));
        Assert.That(textures.Count(texture => !texture.IsDisposed), Is.EqualTo(kept));
        Assert.That(() => pool.Return(textures[0]), Throws.ArgumentException.With.Message.Contains("already returned"));
        pool.Clear();
        Assert.That((pool.Statistics.IdleCount, textures.TrueForAll(texture => texture.IsDisposed)), Is.EqualTo((0, true)));
    }

    [Test]
    public void BorrowedTexturesAreNeitherPooledNorFreed()
    {
        using var stage = Small.Stage();
        using var owner = stage.Device.CreateTexture("owner", Plain);
        using var borrowed = new Texture(stage.Device, "borrowed", Plain, owner.Native);
        var ofMaterial = (Texture)stage.Renderer.GetBinding(stage.Solid(Support.Rgb.Red)).Resource;
        stage.Renderer.TexturePool.Return(borrowed);
        stage.Renderer.TexturePool.Return(ofMaterial);
        Assert.That((stage.Renderer.TexturePool.Statistics.IdleCount, borrowed.IsDisposed, ofMaterial.IsDisposed),
            Is.EqualTo((0, false, false)));
    }

    [Test]
    public void FramesReuseTheirTargetsAndLetGoOfOldSizes()
    {
        using var stage = Small.Stage();
        stage.Draw();
        var first = stage.Renderer.TexturePool.Statistics;
        stage.Draw(3);
        Assert.That((first.Misses > 0, stage.Renderer.TexturePool.Statistics.Misses), Is.EqualTo((true, first.Misses)));
        stage.Target.Resize(31, 31);
        stage.Draw(10);
        Assert.That(stage.Renderer.TexturePool.Statistics.IdleCount, Is.EqualTo(first.IdleCount));
    }
}
