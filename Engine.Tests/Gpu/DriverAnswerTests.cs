using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;
using Vortice.Vulkan;

namespace Engine.Tests.Gpu;

/// <summary>Answers that real drivers and systems give, and software drivers never do.</summary>
public unsafe class DriverAnswerTests
{
    [TestCase(new[] { 3, 3 }, ExpectedResult = 3)]
    [TestCase(new[] { 3, 2 }, ExpectedResult = 2)]
    [TestCase(new[] { 2, 4, 4, 4 }, ExpectedResult = 4)]
    [TestCase(new[] { 1, 2, 1, 2, 1, 2 }, ExpectedResult = 1)]
    [TestCase(new[] { 0 }, ExpectedResult = 0)]
    public int AListMayChangeBetweenCalls(int[] lengths)
    {
        var answers = new Queue<int>(lengths);
        var read = VulkanLists.Read<int>("vkList", (count, items) =>
        {
            var length = (uint)answers.Dequeue();
            *count = items is null ? length : Math.Min(*count, length);
            for (var i = 0; items is not null && i < *count; i++)
                items[i] = i + 1;
            return *count < length ? VkResult.Incomplete : VkResult.Success;
        });
        Assert.That(read, Is.EqualTo(Enumerable.Range(1, read.Length)));
        return read.Length;
    }

    [Test]
    public void EachKindOfFailureHasItsException()
    {
        Assert.Throws<SurfaceLostException>(() => VulkanLists.Read<int>("vkList", (_, _) => VkResult.ErrorSurfaceLostKHR));
        Assert.Throws<DeviceLostException>(() => VkResult.ErrorDeviceLost.CheckRoom("crate", 64));
        var full = Assert.Throws<OutOfDeviceMemoryException>(() => VkResult.ErrorOutOfDeviceMemory.CheckRoom("crate", 64));
        Assert.That(full.Message, Does.Contain("\"crate\" needs 64 bytes"));
    }

    [TestCase(100ul, 130ul, 64, ExpectedResult = 30ul)]
    [TestCase((1ul << 36) - 10, 20ul, 36, ExpectedResult = 30ul)]
    [TestCase(130ul, 100ul, 64, ExpectedResult = 0ul)]
    [TestCase(130ul, 100ul, 36, ExpectedResult = 0ul)]
    [TestCase(100ul, 130ul, 0, ExpectedResult = 0ul)]
    public ulong AClockMayWrapOrSeemToRunBackwards(ulong first, ulong second, int bits) => TimestampPool.TicksBetween(first, second, bits);

    [TestCase(16u, ExpectedResult = 0)]
    [TestCase(1024u, ExpectedResult = 960)]
    [TestCase(uint.MaxValue, ExpectedResult = 1_000_000 - 64)]
    public int SamplersMayLimitTheTextureArrays(uint samplers) => DeviceLimits.BindlessTextures(new VkPhysicalDeviceVulkan12Properties
    {
        maxPerStageDescriptorUpdateAfterBindSamplers = samplers,
        maxDescriptorSetUpdateAfterBindSamplers = samplers,
        maxPerStageDescriptorUpdateAfterBindSampledImages = 1_000_000,
        maxDescriptorSetUpdateAfterBindSampledImages = 1_000_000,
        maxPerStageUpdateAfterBindResources = uint.MaxValue,
        maxUpdateAfterBindDescriptorsInAllPools = uint.MaxValue,
    });

    [Test]
    public void OnMacOsAShippedLibraryComesBeforeTheInstalledOnes()
    {
        string[] wanted =
        [
            "/game/libMoltenVK.dylib", "/game/../Frameworks/libMoltenVK.dylib", "libvulkan.1.dylib", "/sdk/lib/libvulkan.1.dylib",
            "/usr/local/lib/libvulkan.1.dylib", "/usr/local/lib/libMoltenVK.dylib", "/opt/homebrew/lib/libvulkan.1.dylib",
        ];
        Assert.That(VulkanLoader.Candidates(OSPlatform.OSX, "/game/", "/sdk").Intersect(wanted), Is.EqualTo(wanted));
        Assert.That(VulkanLoader.Candidates(OSPlatform.Windows, "/game/", "/sdk").Single(), Is.EqualTo("vulkan-1.dll"));
    }

    [Test]
    public void AnisotropyNeverBlursAnUnfilteredTexture()
    {
        var smooth = new SamplerDescription { Anisotropy = 16 };
        Assert.That(smooth.IsAnisotropic);
        Assert.That((smooth with { Magnify = Filter.Nearest }).IsAnisotropic, Is.False);
        Assert.That((smooth with { Minify = Filter.Nearest }).IsAnisotropic, Is.False);
        Assert.That((smooth with { Anisotropy = 1 }).IsAnisotropic, Is.False);
    }
}
