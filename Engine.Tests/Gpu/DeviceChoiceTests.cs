using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using Vortice.Vulkan;
using static Vortice.Vulkan.VkMemoryPropertyFlags;

namespace Engine.Tests.Gpu;

/// <summary>The choice of adapter and of memory type, on descriptions of hardware that is not at hand.</summary>
public class DeviceChoiceTests
{
    private const VkMemoryPropertyFlags Mappable = HostVisible | HostCoherent;

    private static readonly Adapter Software = new("Soft", VkPhysicalDeviceType.Cpu, [], []) { Driver = "pipe" };
    private static readonly Adapter Integrated = new("Laptop", VkPhysicalDeviceType.IntegratedGpu, [], ["runtimeDescriptorArray"]);
    private static readonly Adapter Discrete = new("Card", VkPhysicalDeviceType.DiscreteGpu, [], []);
    private static readonly Adapter Old = new("Antique", VkPhysicalDeviceType.DiscreteGpu, ["Vulkan 1.3"], []);

    [Test]
    public void HardwareComesFirstAndThenTheProfile()
    {
        var better = Integrated with { LacksForBindless = [] };
        Assert.That(Adapter.Choose([Old, Software, Integrated, Discrete], null, null), Is.SameAs(Discrete));
        Assert.That(Adapter.Choose([Old, Software, Integrated], null, null), Is.SameAs(Integrated));
        Assert.That(Adapter.Choose([Integrated, better], null, null), Is.SameAs(better));
        Assert.That((Integrated.BestProfile, better.BestProfile), Is.EqualTo((RenderProfile.Bound, RenderProfile.Bindless)));
    }

    [Test]
    public void ShortTextureArraysAreUsedOnlyOnRequestAndTinyOnesNever()
    {
        Adapter tiny = Discrete with { MaxBindlessTextures = 0 }, small = Discrete with { MaxBindlessTextures = 960 };
        Assert.That((tiny.BestProfile, small.BestProfile), Is.EqualTo((RenderProfile.Bound, RenderProfile.Bound)));
        Assert.That(Adapter.Choose([tiny, small], null, RenderProfile.Bindless), Is.SameAs(small));
        var error = Assert.Throws<GraphicsException>(() => Adapter.Choose([tiny], null, RenderProfile.Bindless));
        Assert.That(error.Message, Does.Contain("Card lacks room for 512 textures"));
    }

    [Test]
    public void ANameOrAProfileNarrowsTheChoice()
    {
        Assert.That(Adapter.Choose([Discrete, Integrated], "LAP", null), Is.SameAs(Integrated));
        Assert.That(Adapter.Choose([Discrete, Software], "pipe", null), Is.SameAs(Software));
        Assert.That(Adapter.Choose([Integrated, Software], null, RenderProfile.Bindless), Is.SameAs(Software));
    }

    [Test]
    public void TheErrorListsEachAdapterAndWhatItLacks()
    {
        var error = Assert.Throws<GraphicsException>(() => Adapter.Choose([Old, Integrated, Software], "a", RenderProfile.Bindless));
        Assert.That(error.Message, Does.Contain("Antique lacks Vulkan 1.3").And.Contain("Laptop lacks runtimeDescriptorArray")
            .And.Contain("Soft lacks the name \"a\""));
        Assert.That(Assert.Throws<GraphicsException>(() => Adapter.Choose([], null, null)).Message, Does.Contain("Install"));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ARealDeviceIsFoundByNameAndListedWhenNoneFits(TestDevice kind)
    {
        using var device = GraphicsDevice.Create(new DeviceOptions { DeviceName = kind.Name, CacheFolder = null });
        Assert.That(device.Profile, Is.GreaterThanOrEqualTo(kind.Profile));
        var error = Assert.Throws<GraphicsException>(() => GraphicsDevice.Create(new DeviceOptions { DeviceName = "abacus" }));
        Assert.That(error.Message, Does.Contain($"{device.Name} lacks the name \"abacus\""));
    }

    [Test]
    public void ADiscreteCardKeepsItsSmallMappableWindowForLast()
    {
        VkMemoryPropertyFlags[] types = [None, DeviceLocal | Mappable, DeviceLocal, Mappable | HostCached, Mappable];
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Device)[..3], Is.EqualTo((int[])[2, 1, 0]));
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Upload), Is.EqualTo((int[])[4, 3, 1]));
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Readback), Is.EqualTo((int[])[3, 4, 1]));
    }

    [Test]
    public void WithResizableBarStagingStaysOutOfVideoMemory()
    {
        VkMemoryPropertyFlags[] types =
            [DeviceLocal | Mappable, Mappable, Mappable | HostCached, DeviceLocal | DeviceCoherentAMD, DeviceLocal | Protected];
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Device), Is.EqualTo((int[])[0, 1, 2]));
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Upload)[0], Is.EqualTo(1));
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Readback)[0], Is.EqualTo(2));
    }

    [Test]
    public void AnIntegratedGpuMapsOnlyCoherentMemory()
    {
        VkMemoryPropertyFlags[] types =
        [
            DeviceLocal | LazilyAllocated, DeviceLocal, DeviceLocal | HostVisible | HostCached, DeviceLocal | Mappable,
            DeviceLocal | Mappable | HostCached,
        ];
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Device), Is.EqualTo((int[])[1, 2, 3, 4]));
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Upload), Is.EqualTo((int[])[3, 4]));
        Assert.That(MemoryTypes.Rank(types, MemoryKind.Readback), Is.EqualTo((int[])[4, 3]));
    }
}
