using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Resources;
using Engine.Tests.Support;

namespace Engine.Tests.Memory;

public class BufferPoolTests
{
    [Test]
    public void ViewsAreAlignedToThePoolAndToTheirStride()
    {
        using var stage = Small.Stage();
        using var pool = stage.Renderer.CreateBufferPool("pool", 2000);
        long[] offsets =
            [pool.Allocate<int>(1).Range.Offset, pool.Allocate<Vector3>(2).Range.Offset, pool.Allocate(new PoolRequest(5)).Range.Offset];
        Assert.That(offsets, Is.EqualTo(new long[] { 0, 768, 1024 }));
        Assert.That((pool.Used, pool.Capacity, pool.Remaining, pool.Buffer.Size), Is.EqualTo((1029, 2000, 971, 2000)));
    }

    [Test]
    public void PaddedSizeIsExact([Values(4, 64, 256)] int alignment)
    {
        using var stage = Small.Stage();
        var random = new Random(Seeds.First);
        for (var round = 0; round < 30; round++)
        {
            PoolRequest[] requests =
                [.. Enumerable.Range(0, random.Next(6)).Select(_ => new PoolRequest(random.Next(9), 1 + random.Next(48))), new(1, 12)];
            var size = BufferPool.PaddedSize(requests, alignment);
            using var exact = stage.Renderer.CreateBufferPool("exact", size, alignment);
            using var tight = stage.Renderer.CreateBufferPool("tight", size - 1, alignment);
            foreach (var request in requests)
            {
                var range = exact.Allocate(request).Range;
                Assert.That(range.Size == 0 || (range.Offset % alignment == 0 && range.Offset % request.Stride == 0));
            }
            Array.ForEach(requests[..^1], request => tight.Allocate(request));
            var used = tight.Used;
            var error = Assert.Throws<LimitExceededException>(() => tight.Allocate(requests[^1]));
            Assert.That((exact.Remaining, error.Requested, error.Limit, tight.Used), Is.EqualTo((0, size, size - 1, used)));
        }
    }

    [Test]
    public void AResetLeavesViewsValidOverMemoryThatIsHandedOutAgain()
    {
        using var stage = Small.Stage();
        using var pool = stage.Renderer.CreateBufferPool("pool", 16);
        var old = pool.Allocate<byte>([1, 2, 3, 4]);
        pool.Reset();
        Assert.That(pool.Used, Is.Zero);
        pool.Allocate<byte>([7, 8]);
        old.Write([9], first: 3);
        stage.Renderer.WaitIdle();
        Assert.That(Readback.Read(old.Range), Is.EqualTo(new byte[] { 7, 8, 3, 9 }));
    }

    [Test]
    public void ViewsServeAsVerticesAsIndicesAndThroughTheirAddress(
        [ValueSource(typeof(TestDevices), nameof(TestDevices.All))] TestDevice device)
    {
        using var stage = Small.Stage(device);
        using var pool = stage.Renderer.CreateBufferPool("pool", 4096);
        pool.Allocate<int>(3);
        var rightHalf = new IndexedQuad(
            pool.Allocate<Vector2>([new(0, -1), new(1, -1), new(0, 1), new(1, 1)]),
            pool.Allocate<ushort>([0, 1, 2, 2, 1, 3]),
            pool.Allocate<Vector4>([Vector4.UnitX, Vector4.Zero]));
        stage.Renderer.Overlays.Add(rightHalf);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Black, Rgb.Red)));

        rightHalf.Palette.Write([Vector4.UnitZ], first: 1);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Black, new Rgb(255, 0, 255))));
    }

    [Test]
    public void MisuseIsRefusedAndEmptyDataCopiesNothing()
    {
        using var stage = Small.Stage();
        var pool = stage.Renderer.CreateBufferPool("pool", 64);
        var (view, uploaded) = (pool.Allocate<int>(2), stage.Renderer.Uploader.UploadedBytes);
        Assert.That((pool.Allocate<int>([]).Count, pool.Used, stage.Renderer.Uploader.UploadedBytes), Is.EqualTo((0, 8, uploaded)));
        Assert.Throws<ArgumentOutOfRangeException>(() => view.Write([1, 2], first: 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => pool.Allocate<int>(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => stage.Renderer.CreateBufferPool("odd", 64, alignment: 12));
        Assert.Throws<InvalidOperationException>(() => default(PoolView<int>).Write([1]));
        pool.Dispose();
        Assert.Throws<ObjectDisposedException>(() => view.Write([1]));
        Assert.Throws<ObjectDisposedException>(() => pool.Allocate<int>(1));
    }

    [Test]
    public void ARingTakesTurnsAndResetsOrGrows()
    {
        using var stage = Small.Stage();
        using var ring = stage.Renderer.CreateBufferPoolRing("ring", poolCount: 2);
        Assert.That(() => ring.Current, Throws.InvalidOperationException.With.Message.Contains("Prepare"));
        var first = ring.Prepare(1000);
        first.Allocate<int>(5);
        Assert.That((ring.TakeClearFlag(), ring.TakeClearFlag(), ring.Current), Is.EqualTo((true, false, first)));

        ring.Advance();
        Assert.That((ring.Prepare(1000) == first, ring.TakeClearFlag()), Is.EqualTo((false, true)));
        ring.Advance();
        Assert.That((ring.Prepare(900), first.Used, ring.TakeClearFlag()), Is.EqualTo((first, 0, false)));
        Assert.That((ring.Prepare(5000).Capacity, first.Buffer.IsDisposed, ring.TakeClearFlag()), Is.EqualTo((8192, true, true)));

        var last = ring.Current;
        ring.Clear();
        Assert.That((last.Buffer.IsDisposed, ring.Prepare(1).Capacity, ring.TakeClearFlag()), Is.EqualTo((true, 256, true)));
        ring.Dispose();
        Assert.Throws<ObjectDisposedException>(() => ring.Prepare(1));
    }

    [Test]
    public void ABoundedPrepareShrinksOnlyWhatIsFarTooLarge()
    {
        using var stage = Small.Stage();
        using var ring = stage.Renderer.CreateBufferPoolRing("ring", poolCount: 1);
        var large = ring.Prepare(1 << 16);
        Assert.That(ring.Prepare(10), Is.SameAs(large));
        Assert.That(ring.Prepare(10, shrinkAbove: 1 << 16), Is.SameAs(large));
        Assert.That(ring.Prepare(1 << 14, shrinkAbove: 1024), Is.SameAs(large));
        var small = ring.Prepare(3000, shrinkAbove: 1024);
        Assert.That(small.Capacity, Is.EqualTo(4096));
        Assert.That((ring.Prepare(1500, shrinkAbove: 1024), ring.Prepare(4000, shrinkAbove: 1024)), Is.EqualTo((small, small)));
    }

    // A device that skips submission finishes a frame only when it is waited for, like the slowest GPU there could be.
    [TestCase(1, 1, true)]
    [TestCase(1, 3, true)]
    [TestCase(1, 3, false)]
    [TestCase(2, 1, true)]
    [TestCase(3, 1, true)]
    public void ARingNeverResetsAPoolThatTheGpuMayRead(int pools, int framesPerTurn, bool advances)
    {
        using var stage = new Stage(TestDevices.Quickest.Options with { CpuOnly = true }, 8, 8, Small.Options);
        using var ring = stage.Renderer.CreateBufferPoolRing("ring", pools);
        var (queue, lastRead) = (stage.Device.Queue, new Dictionary<BufferPool, long>());
        for (var turn = 0; turn < 8; turn++)
        {
            var completed = queue.Completed;
            if (advances)
                ring.Advance();
            var pool = ring.Prepare(64);
            Assert.That(queue.Completed, Is.AtLeast(lastRead.GetValueOrDefault(pool)));
            Assert.That(pools < 3 || queue.Completed == completed, "Three pools need no wait.");
            for (var frame = 0; frame < framesPerTurn; frame++)
                stage.Systems.Draw(stage.Target);
            lastRead[pool] = queue.Submitted;
        }
    }

    private sealed record IndexedQuad(PoolView<Vector2> Corners, PoolView<ushort> Indices, PoolView<Vector4> Palette) : IOverlayRoutine
    {
        private static readonly PipelineDescription Pipeline =
            new(Shader.Embedded(typeof(IndexedQuad), "pool-view.vert"), Shader.Embedded(typeof(IndexedQuad), "pool-view.frag"))
            {
                VertexLayout = new VertexLayout(VertexFormat.Vector2),
            };

        public void AddTo(RenderGraph graph, GraphTexture target) =>
            graph.AddRasterPass("quad").Reads(Corners.Range.Buffer).DrawsTo(target).Record(this, static (quad, commands) =>
            {
                commands.SetPipeline(quad.Corners.Range.Buffer.Device.GetPipeline(Pipeline));
                commands.SetVertexBuffer(quad.Corners);
                commands.SetIndexBuffer<ushort>(quad.Indices);
                commands.PushConstants(quad.Palette.Address);
                commands.DrawIndexed(quad.Indices.Count);
            });
    }
}
