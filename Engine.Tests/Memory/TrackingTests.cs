using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;
using Engine.Tests.Resources;
using Engine.Tests.Support;

namespace Engine.Tests.Memory;

public class TrackingTests
{
    private static IEnumerable<int> SomeSeeds => Seeds.Take(2);

    [Test]
    public void AFlagStartsDirtyCountsOnceAFrameAndLosesNoChangeAfterAClear()
    {
        using var stage = Small.Stage();
        var clock = new FrameClock(stage.Device.Queue);
        var flag = new DirtyFlag(clock);
        Assert.That((flag.IsDirty, flag.Version), Is.EqualTo((true, 1)));

        clock.EndFrame();
        flag.Mark();
        flag.Mark();
        Assert.That(flag.Version, Is.EqualTo(2));

        flag.Clear();
        Assert.That(flag.IsDirty, Is.False);
        flag.Mark();
        Assert.That((flag.IsDirty, flag.Version), Is.EqualTo((true, 3)));
    }

    [Test]
    public void SlotsComputeLazilyAndPassDirtinessOnlyToTheirDependants()
    {
        var (text, computed) = ("a", new List<string>());
        var file = new Slot<string>(_ => Note("file", text));
        var other = new Slot<string>(_ => Note("other", "!"));
        var shader = new Slot<string>(self => Note("shader", file.Get(self) + "b"));
        var pipeline = new Slot<string>(self => Note("pipeline", shader.Get(self) + other.Get(self)));
        Assert.That(computed, Is.Empty);
        Assert.That((pipeline.Get(), pipeline.Get(), computed.Count), Is.EqualTo(("ab!", "ab!", 4)));

        foreach (var next in "xy")
        {
            computed.Clear();
            text = next.ToString();
            file.Invalidate();
            Assert.That((pipeline.IsDirty, other.IsDirty, computed.Count), Is.EqualTo((true, false, 0)));
            Assert.That((pipeline.Get(), string.Join(' ', computed)), Is.EqualTo(($"{next}b!", "file shader pipeline")));
        }

        string Note(string name, string value)
        {
            computed.Add(name);
            return value;
        }
    }

    [TestCaseSource(nameof(SomeSeeds))]
    public void ATrackedBuffersTwinFollowsRandomEditsAndGrowth(int seed)
    {
        using var stage = Small.Stage();
        using var buffer = new TrackedBuffer<int>(stage.Renderer.Uploader, "rows", rowLength: 3);
        var (random, model) = (new Random(seed), Array.Empty<int>());
        for (var round = 0; round < 60; round++)
        {
            // Runs both shorter and longer than a staging block.
            for (var edits = 1 << random.Next(8); edits > 0; edits--)
            {
                var (first, count) = (random.Next(100 * round + 1), random.Next(50) == 0 ? 1 + random.Next(2000) : 1 + random.Next(3));
                Array.Resize(ref model, Math.Max(model.Length, (first + count) * 3));
                for (var row = first; row < first + count; row++)
                    buffer.EditRow(row)[row % 3] = model[row * 3 + row % 3] = random.Next();
            }
            buffer.Flush();
            stage.Renderer.WaitIdle();
            var twin = MemoryMarshal.Cast<byte, int>(Readback.Read(buffer.Buffer.Slice(0, model.Length * 4)));
            Assert.That(twin.SequenceEqual(model), $"Round {round}");
        }
    }

    [TestCase(new int[0], 0)]
    [TestCase(new[] { 7 }, 1)]
    [TestCase(new[] { 7, 7, 8, 900 }, 3)]
    [TestCase(new[] { 62, 65 }, 4, Description = "A small gap costs less than a second region.")]
    public void OnlyDirtyRowsAreUploaded(int[] rows, int uploadedRows) => Assert.That(RowsUploadedAfter(rows), Is.EqualTo(uploadedRows));

    [Test]
    public void ManyScatteredRowsGoAsOneWholeCopy() =>
        Assert.That(RowsUploadedAfter(Enumerable.Range(0, 1000).Where(row => row % 3 == 0)), Is.EqualTo(1000));

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void FewScatteredRowsGoWithTheirNumbersAndLandInPlace(TestDevice device)
    {
        using var stage = new Stage(device, options: new() { StagingBytes = 64 << 10 });
        var (uploader, model) = (stage.Renderer.Uploader, new Vector3[30_000]);
        using var buffer = new TrackedBuffer<Vector3>(uploader, "rows");
        buffer.Reserve(model.Length);
        buffer.Flush();
        var before = uploader.UploadedBytes;

        // More than one staging block's worth.
        for (var row = 3; row < model.Length; row += 10)
            buffer.Edit(row) = model[row] = new Vector3(row, 1, -row);
        buffer.Flush();
        stage.Renderer.WaitIdle();
        Assert.That(uploader.UploadedBytes - before, Is.EqualTo(3000 * (12 + 4)));
        Assert.That(MemoryMarshal.Cast<byte, Vector3>(Readback.Read(buffer.Buffer.Slice(0, model.Length * 12))).SequenceEqual(model));
    }

    private static long RowsUploadedAfter(IEnumerable<int> rows)
    {
        using var stage = Small.Stage();
        var uploader = stage.Renderer.Uploader;
        using var buffer = new TrackedBuffer<Vector4>(uploader, "rows");
        buffer.Reserve(1000);
        buffer.Flush();
        var before = uploader.UploadedBytes;
        foreach (var row in rows)
            buffer.Edit(row).X++;
        buffer.Flush();
        return (uploader.UploadedBytes - before) / 16;
    }
}
