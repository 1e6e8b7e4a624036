using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;
using Engine.Tests.Extending;
using Engine.Tests.Support;

namespace Engine.Tests.Gpu;

public class DeviceTests
{
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AMissingBarrierIsThrownWithTheBuffersNameAndNeverRun(TestDevice kind)
    {
        using var device = GraphicsDevice.Create(kind.Options);
        using DeviceBuffer first = device.CreateBuffer("racing buffer", 64), second = device.CreateBuffer("other", 64);
        var commands = device.Queue.Open();
        commands.Fill(first, 1);
        commands.Copy(first, second);
        var error = Assert.Throws<GraphicsException>(() => device.Queue.Submit([commands]));
        Assert.That(error.Message, Does.Contain("READ-AFTER-WRITE").And.Contain("racing buffer"));
        Assert.That((device.ValidationErrorCount, device.Queue.Submitted), Is.EqualTo((1, 0)));

        commands = device.Queue.Open();
        commands.Fill(first, 0x07070707);
        commands.Barrier();
        commands.Copy(first, second);
        device.Queue.Submit([commands]);
        Assert.That(Readback.Read(second), Is.All.EqualTo(7));
        Assert.That(device.ValidationErrorCount, Is.EqualTo(1));
    }

    [Test]
    public void ThousandsOfBuffersShareABlockAndGiveItBack()
    {
        using var device = GraphicsDevice.Create(TestDevices.Quickest.Options);
        var buffers = Enumerable.Range(0, 5000).Select(_ => device.CreateBuffer("small", 1000)).ToList();
        Assert.That(device.Memory.BlockCount, Is.EqualTo(1));
        Assert.That(buffers.Select(buffer => buffer.Address).Order().ToArray() is var starts
            && starts.Zip(starts.Skip(1)).All(pair => pair.Second - pair.First >= 1000), "no two overlap");
        buffers.ForEach(buffer => buffer.Dispose());
        device.WaitIdle();
        Assert.That((device.UsedBytes, device.ValidationErrorCount), Is.EqualTo((0, 0)));
    }

    [Test]
    public void MoreWorkgroupsThanARowHoldsRunEachThreadOnce([ValueSource(typeof(TestDevices), nameof(TestDevices.All))] TestDevice kind)
    {
        using var stage = new Stage(kind.Options, 1, 1, prepare: device => device.Limits.MaxWorkgroups = ushort.MaxValue);
        foreach (var count in (int[])[1, 4 * 65_535, 4 * 65_535 + 1, 4 * 140_000 + 3])
        {
            using var numbers = stage.Device.CreateBuffer("numbers", 4L * count);
            stage.WithFrame((graph, view) => graph.AddComputePass("number").Writes(numbers).Run(commands =>
            {
                commands.Fill(numbers, 0);
                commands.Barrier();
                commands.SetPipeline(view.Device.GetPipeline(Workbench.Embedded("number.comp")));
                commands.SetResources(0, numbers);
                commands.PushConstants(count);
                Assert.Throws<LimitExceededException>(() => commands.Dispatch(65_536));
                commands.DispatchThreads(count);
            })).Draw();
            Assert.That(
                MemoryMarshal.Cast<byte, int>(Readback.Read(numbers)).SequenceEqual([.. Enumerable.Range(1, count)]), $"{count} threads");
        }
    }

    [Test]
    public void SamplersPipelinesAndResourceSetsAreMadeOnce()
    {
        using var stage = new Stage(TestDevices.Quickest, 4, 4);
        var device = stage.Device;
        var sampler = device.GetSampler(new() { Anisotropy = 4 });
        Assert.That(device.GetSampler(new() { Anisotropy = 4 }), Is.SameAs(sampler));
        Assert.That(device.GetSampler(default), Is.Not.SameAs(sampler));
        var pipeline = device.GetPipeline(Workbench.Show);
        Assert.That(device.GetPipeline(new PipelineDescription(Shader.Fullscreen, Workbench.Embedded("show.frag"))), Is.SameAs(pipeline));
        Assert.That(device.GetPipeline(Workbench.Show with { Blend = BlendMode.Alpha }), Is.Not.SameAs(pipeline));

        stage.WithFrame((graph, view) =>
        {
            var source = graph.CreateTexture("source", new(4, 4, PixelFormat.Rgba8));
            graph.AddRasterPass("clear").DrawsTo(source);
            graph.AddCopy(view, source, view.Output);
        }).Draw(frames: 3);
        var objects = device.Queue.LiveCount;
        stage.Draw(frames: 5);
        Assert.That(device.Queue.LiveCount, Is.LessThanOrEqualTo(objects));
    }

    [Test]
    public void TheCpuRunsAtMostTwoFramesAhead()
    {
        // Such a device finishes a frame only when it is waited for.
        using var stage = new Stage(TestDevices.Quickest.Options with { CpuOnly = true }, 4, 4).WithFrame((_, _) => { });
        List<long> submitted = [];
        for (var frame = 0; frame < 6; frame++)
        {
            stage.Systems.Draw(stage.Target);
            submitted.Add(stage.Device.Queue.Submitted);
        }
        Assert.That(stage.Device.Queue.Completed, Is.EqualTo(submitted[^3]));
    }
}
