using Engine.Rendering.Gpu;
using Engine.Tests.Extending;
using Engine.Tests.Support;
using Vortice.Vulkan;

namespace Engine.Tests.Gpu;

/// <summary>
/// What a device cannot do is refused before it reaches the driver. Integer formats lack on all devices what others lack on some.
/// </summary>
public class DeviceAbilityTests
{
    private static readonly TextureDescription Integers = new(2, 2, PixelFormat.R32UInt);

    [Test]
    public void APipelineWithMoreTexturesThanTheDeviceAllowsIsRefused()
    {
        using var device = GraphicsDevice.Create(TestDevices.Quickest.Options);
        device.Limits.MaxBindings[VkDescriptorType.CombinedImageSampler] = 0;
        var error = Assert.Throws<LimitExceededException>(() => device.GetPipeline(Workbench.Show));
        Assert.That(error.Message, Does.Contain("show.frag needs 1 textures"));
        device.Limits.MaxBindings[VkDescriptorType.CombinedImageSampler] = 1;
        Assert.That(device.GetPipeline(Workbench.Show), Is.Not.Null);
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AFormatIsNotFilteredOrBlendedUnlessTheDeviceCan(TestDevice kind)
    {
        using var stage = new Stage(kind, 2, 2).WithFrame((graph, view) =>
        {
            var numbers = graph.CreateTexture("numbers", Integers);
            graph.AddRasterPass("blend").DrawsTo(numbers).Run(commands =>
            {
                commands.PushConstants(Vector4.One);
                var blended = Workbench.Flat with { Blend = BlendMode.Alpha };
                var error = Assert.Throws<NotSupportedException>(() => commands.Cover(view, blended));
                Assert.That(error.Message, Does.Contain("cannot blend into R32UInt"));
            });
            graph.AddRasterPass("filter").Reads(numbers).DrawsTo(view.Output).Run(commands =>
            {
                var smooth = new Binding(numbers.Texture, view.Device.GetSampler(default));
                var error = Assert.Throws<InvalidOperationException>(() => commands.Cover(view, Workbench.Show, smooth));
                Assert.That(error.Message, Does.Contain("Nearest sampler for").And.Contain("cannot filter R32UInt"));
            });
        });
        stage.Draw();
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void IntegersAreClearedAndResolvedAsIntegers(TestDevice kind)
    {
        using var stage = new Stage(kind, 2, 2);
        using var resolved = stage.Device.CreateTexture("resolved", Integers);
        stage.WithFrame((graph, _) =>
        {
            var samples = graph.CreateTexture("samples", Integers with { Samples = 4 });
            graph.AddRasterPass("clear").DrawsTo(samples, clear: new Vector4(7)).Resolves(samples, graph.Import(resolved));
        }).Draw();
        Assert.That(BitConverter.ToUInt32(Readback.Read(resolved)), Is.EqualTo(7));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AFormatThatCannotHaveSeveralSamplesIsRefused(TestDevice kind)
    {
        using var stage = new Stage(kind, 2, 2);
        var blocks = new TextureDescription(8, 8, PixelFormat.Bc1, TextureUsage.Sampled) { Samples = 4 };
        Assert.That(Assert.Throws<NotSupportedException>(() => stage.Device.CreateTexture("blocks", blocks)).Message, Does.Contain("Bc1"));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void MoreThanAnyHeapHoldsIsNeverAskedOfTheDriver(TestDevice kind)
    {
        using var stage = new Stage(kind, 2, 2);
        var needs = new VkMemoryRequirements { size = 1ul << 50, alignment = 256, memoryTypeBits = uint.MaxValue };
        Assert.Throws<OutOfDeviceMemoryException>(() => stage.Device.Memory.Allocate("vast", needs, MemoryKind.Device, forImage: true));
        Assert.That(stage.Device.ValidationErrorCount, Is.Zero);
    }
}
