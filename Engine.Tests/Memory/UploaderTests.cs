using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Resources;
using Engine.Tests.Support;

namespace Engine.Tests.Memory;

public class UploaderTests
{
    [Test]
    public void AWriterBlocksNoOtherButASubmissionWaitsForIt()
    {
        using var stage = Small.Stage();
        var uploader = stage.Renderer.Uploader;
        using var buffer = stage.Device.CreateBuffer("destination", 8);
        var flusher = new Thread(uploader.Flush);
        var submitted = stage.Device.Queue.Submitted;
        using (var slow = uploader.Reserve(4, buffer, static (batch, staged, to) =>
            batch.Copy(staged.Buffer, to, [new CopyRegion(staged.Offset, 0, 4)], mayOverlap: true)))
        {
            Workers.Run(1, _ => uploader.Write(buffer.Slice(4, 4), [5, 6, 7, 8]));
            flusher.Start();
            SpinWait.SpinUntil(() => (flusher.ThreadState & (ThreadState.WaitSleepJoin | ThreadState.Stopped)) != 0);
            Assert.That((flusher.IsAlive, stage.Device.Queue.Submitted), Is.EqualTo((true, submitted)));
            ((ReadOnlySpan<byte>)[1, 2, 3, 4]).CopyTo(slow.Bytes);
        }
        flusher.Join();
        Assert.That(Readback.Read(buffer), Is.EqualTo(Enumerable.Range(1, 8)));
    }

    [Test]
    public void StagingStaysWithinItsBudgetWhileAGibibyteLoadsBeforeTheFirstFrame()
    {
        const int Side = 2048, Count = 64;
        using var stage = new Stage(TestDevices.Quickest);
        var textures = new TextureHandle[Count];
        Workers.Run(4, thread =>
        {
            var bytes = new byte[Side * Side * 4];
            for (var i = thread; i < Count; i += 4)
            {
                Array.Fill(bytes, (byte)(i * 4));
                textures[i] = stage.Renderer.AddTexture(new TextureData(Side, Side, bytes) { GeneratesMips = false });
            }
        });
        Assert.That(stage.Renderer.Uploader.UploadedBytes, Is.AtLeast(1L << 30));
        Assert.That(stage.Renderer.ResourceStatistics.StagingBytes, Is.InRange(1, new RendererOptions().StagingBytes));

        stage.AddFrontCamera();
        for (var i = 0; i < Count; i++)
            stage.AddTile(i, 8, stage.Textured(textures[i]));
        var picture = stage.Draw();
        for (var i = 0; i < Count; i++)
            Assert.That(picture.Tile(i, 8), new Rgb(i * 4, i * 4, i * 4).Within(1));
    }

    [Test]
    public void ARowLongerThanAStagingBlockArrivesWhole()
    {
        using var stage = Small.Stage();
        var bytes = new byte[3001 * 2 * 8];
        new Random(1).NextBytes(bytes);
        var texture = stage.Renderer.AddTexture(new TextureData(3001, 2, bytes, PixelFormat.Rgba16Float) { GeneratesMips = false });
        Assert.That(stage.Renderer.Uploader.MaxReservation, Is.LessThan(bytes.Length / 2));
        Assert.That(stage.Read(texture), Is.EqualTo(bytes));
    }

    [Test]
    public void LaterWritesToTheSameBytesWin()
    {
        using var stage = Small.Stage();
        using var buffer = stage.Device.CreateBuffer("destination", 4);
        for (byte i = 0; i < 4; i++)
            stage.Renderer.Uploader.Write(buffer.Slice(i, 4 - i), Enumerable.Repeat(i, 4 - i).ToArray());
        stage.Renderer.WaitIdle();
        Assert.That(Readback.Read(buffer), Is.EqualTo(Enumerable.Range(0, 4)));
    }
}
