using Engine.Rendering.Gpu;
using Vortice.Vulkan;
using static Vortice.Vulkan.VkPresentModeKHR;

namespace Engine.Tests.Gpu;

/// <summary>What is asked of a surface, on descriptions of desktops that are not at hand.</summary>
public class SwapchainChoiceTests
{
    private static readonly VkSurfaceCapabilitiesKHR Desktop = new()
    {
        minImageCount = 2,
        maxImageCount = 8,
        currentExtent = new(1280, 720),
        minImageExtent = new(1, 1),
        maxImageExtent = new(16_384, 16_384),
        supportedTransforms = VkSurfaceTransformFlagsKHR.Identity,
        currentTransform = VkSurfaceTransformFlagsKHR.Identity,
        supportedCompositeAlpha = VkCompositeAlphaFlagsKHR.Opaque | VkCompositeAlphaFlagsKHR.PreMultiplied,
        supportedUsageFlags = VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.Storage | SwapchainChoices.Copies,
    };

    [Test]
    public void TheSurfaceGivesTheSizeUnlessItLeavesThatToTheWindow()
    {
        var wayland = Desktop with { currentExtent = new(uint.MaxValue, uint.MaxValue) };
        Assert.That(SwapchainChoices.Extent(Desktop, (800, 600)), Is.EqualTo(new VkExtent2D(1280, 720)));
        Assert.That(SwapchainChoices.Extent(wayland, (800, 600)), Is.EqualTo(new VkExtent2D(800, 600)));
        Assert.That(SwapchainChoices.Extent(wayland, (20_000, 600)), Is.EqualTo(new VkExtent2D(16_384, 600)));
        Assert.That(SwapchainChoices.Extent(wayland with { maxImageExtent = default }, (800, 600)), Is.EqualTo(default(VkExtent2D)));
    }

    [TestCase(2u, 8u, ExpectedResult = 3u)]
    [TestCase(2u, 2u, ExpectedResult = 2u)]
    [TestCase(4u, 0u, ExpectedResult = 5u)]
    public uint ThereIsASpareImageWhereTheSurfaceAllows(uint least, uint most) =>
        Describe(Desktop with { minImageCount = least, maxImageCount = most }).minImageCount;

    [Test]
    public void OnlyWhatIsOfferedIsAskedFor()
    {
        const VkSurfaceTransformFlagsKHR Turned = VkSurfaceTransformFlagsKHR.Rotate90;
        var usual = Describe(Desktop with { supportedTransforms = Desktop.supportedTransforms | Turned, currentTransform = Turned });
        Assert.That(usual.preTransform, Is.EqualTo(VkSurfaceTransformFlagsKHR.Identity));
        Assert.That(usual.compositeAlpha, Is.EqualTo(VkCompositeAlphaFlagsKHR.Opaque));
        Assert.That(usual.imageUsage, Is.EqualTo(VkImageUsageFlags.ColorAttachment | SwapchainChoices.Copies));

        var poor = Describe(Desktop with
        {
            supportedTransforms = Turned,
            currentTransform = Turned,
            supportedCompositeAlpha = VkCompositeAlphaFlagsKHR.Inherit,
            supportedUsageFlags = VkImageUsageFlags.ColorAttachment,
        });
        Assert.That((poor.preTransform, poor.compositeAlpha), Is.EqualTo((Turned, VkCompositeAlphaFlagsKHR.Inherit)));
        Assert.That(poor.imageUsage, Is.EqualTo(VkImageUsageFlags.ColorAttachment));
    }

    [TestCase(true, new[] { Immediate, Mailbox, Fifo }, ExpectedResult = Fifo)]
    [TestCase(false, new[] { Immediate, Mailbox, Fifo }, ExpectedResult = Mailbox)]
    [TestCase(false, new[] { Fifo, Immediate }, ExpectedResult = Immediate)]
    [TestCase(false, new[] { FifoRelaxed, Fifo }, ExpectedResult = Fifo)]
    public VkPresentModeKHR WithoutVSyncTearingIsTheSecondChoice(bool vsync, VkPresentModeKHR[] modes) =>
        SwapchainChoices.Describe(Desktop, default, [Offer(VkFormat.B8G8R8A8Srgb)], modes, vsync).presentMode;

    [Test]
    public void AnHdrDisplayStillGetsAnSrgbFormatWhereverItIsListed()
    {
        VkSurfaceFormatKHR[] hdr =
            [Offer(VkFormat.A2B10G10R10UnormPack32), Offer(VkFormat.B8G8R8A8Srgb, VkColorSpaceKHR.DisplayP3NonLinearEXT)];
        Assert.That(FormatOf([.. hdr, Offer(VkFormat.B8G8R8A8Unorm), Offer(VkFormat.R8G8B8A8Srgb)]), Is.EqualTo(VkFormat.R8G8B8A8Srgb));
        Assert.That(FormatOf([.. hdr, Offer(VkFormat.B8G8R8A8Unorm)]), Is.EqualTo(VkFormat.B8G8R8A8Unorm));
        Assert.That(Assert.Throws<GraphicsException>(() => FormatOf(hdr)).Message, Does.Contain("A2B10G10R10"));

        static VkFormat FormatOf(VkSurfaceFormatKHR[] offers) =>
            SwapchainChoices.Describe(Desktop, default, offers, [Fifo], true).imageFormat;
    }

    private static VkSurfaceFormatKHR Offer(VkFormat format, VkColorSpaceKHR space = VkColorSpaceKHR.SrgbNonLinear) =>
        new() { format = format, colorSpace = space };

    private static VkSwapchainCreateInfoKHR Describe(in VkSurfaceCapabilitiesKHR can) =>
        SwapchainChoices.Describe(can, can.currentExtent, [Offer(VkFormat.B8G8R8A8Srgb)], [Fifo], vsync: true);
}
