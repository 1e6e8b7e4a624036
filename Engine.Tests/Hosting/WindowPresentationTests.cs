using Engine.Hosting;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Extending;
using Engine.Tests.Support;
using SDL;
using Vortice.Vulkan;

namespace Engine.Tests.Hosting;

/// <summary>A window's images, through what desktops do to them.</summary>
[Platform("Linux"), NonParallelizable]
public class WindowPresentationTests
{
    private static readonly (int Width, int Height) Windowed = (80, 60);

    private VirtualDisplay _display;

    [SetUp]
    public void StartDisplay() => _display = new VirtualDisplay();

    [TearDown]
    public void StopDisplay() => _display.Dispose();

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AWindowStartsInFullScreenLeavesItAndClosesInIt(TestDevice device)
    {
        using var manager = new VirtualWindowManager(_display, Windowed);
        using var game = new Game("test", TestGames.On(device) with { Headless = false, Size = Windowed, FullScreen = true });
        game.AddRedCube();
        game.OnUpdate(_ => manager.Answer());
        _display.Play(game, Script);
        Assert.That(game.FullScreen);

        IEnumerable<Wait> Script(string window)
        {
            yield return new(() => game.FullScreen && Shows(VirtualDisplay.Size));
            game.FullScreen = false;
            yield return new(() => !game.FullScreen && Shows(Windowed));
            game.FullScreen = true;
            yield return new(() => game.FullScreen && Shows(VirtualDisplay.Size));
        }

        bool Shows((int Width, int Height) size) =>
            game.Size == size && _display.Capture(size.Width, size.Height)[size.Width / 2, size.Height / 2].IsRed();
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ImagesAreMadeAgainOnlyWhereThatCanHelp(TestDevice kind)
    {
        using var shown = new ShownColor(kind);
        Assert.That(shown.BuildsOver(frames: 3, fault: null), Is.EqualTo(1));
        Assert.That(shown.BuildsOver(frames: 6, VkResult.SuboptimalKHR), Is.EqualTo(1), "The new images are no better, and are kept.");
        Assert.That(shown.BuildsOver(frames: 2, fault: null), Is.Zero);
        Assert.That(shown.BuildsOver(frames: 6, VkResult.SuboptimalKHR), Is.EqualTo(1), "They have been optimal since.");
        Assert.That(shown.BuildsOver(frames: 3, VkResult.ErrorOutOfDateKHR), Is.EqualTo(2));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ALostSurfaceIsReplacedAndAnotherFailureCostsOneFrame(TestDevice kind)
    {
        using var shown = new ShownColor(kind);
        _display.Do($"windowmove {_display.Find("test")} 0 0");
        shown.BuildsOver(frames: 1, VkResult.ErrorSurfaceLostKHR);
        Assert.That(shown.BuildsOver(frames: 1, VkResult.ErrorOutOfHostMemory), Is.EqualTo(1));
        var error = Assert.Throws<GraphicsException>(() => shown.BuildsOver(frames: 1, fault: null));
        Assert.That(error.Message, Does.Contain("vkQueuePresentKHR failed with ErrorOutOfHostMemory"));

        shown.Color = new Vector4(0, 1, 0, 1);
        Assert.That(shown.BuildsOver(frames: 1, fault: null), Is.EqualTo(1));
        Assert.That(SpinWait.SpinUntil(() => _display.Capture(8, 8).Center == Rgb.Green, ChildProcess.Patience));
    }

    [Test]
    public void OnlyOnWaylandIsACoveredWindowLeftUndrawn()
    {
        Assert.That(Window.UnseenOn("wayland").HasFlag(SDL_WindowFlags.SDL_WINDOW_OCCLUDED));
        Assert.That(Window.UnseenOn("cocoa"), Is.EqualTo(SDL_WindowFlags.SDL_WINDOW_MINIMIZED | SDL_WindowFlags.SDL_WINDOW_HIDDEN));
    }

    /// <summary>A window whose frames are one colour, which is copied into its images.</summary>
    private sealed class ShownColor : IOverlayRoutine, IDisposable
    {
        private readonly Window _window = new("test", Windowed);
        private readonly GraphicsDevice _device;
        private readonly Renderer _renderer;

        public ShownColor(TestDevice kind)
        {
            _device = GraphicsDevice.Create(kind.Options with { Window = _window, Logger = new TestLog() });
            _renderer = new Renderer(_device) { Sky = Sky.Solid(Vector3.Zero) };
            _renderer.Overlays.Add(this);
        }

        public Vector4 Color { get; set; } = new(1, 0, 0, 1);

        public void AddTo(RenderGraph graph, GraphTexture target)
        {
            var source = graph.CreateTexture("colour", target.Description);
            graph.AddRasterPass("colour").DrawsTo(source, clear: Color);
            graph.AddCopyPass("show").Reads(source).Writes(target).Run(commands => commands.Copy(source.Texture, target.Texture));
        }

        public int BuildsOver(int frames, VkResult? fault)
        {
            var before = _device.Swapchain.Builds;
            _device.Swapchain.InjectFault = fault;
            for (var drawn = 0; drawn < frames; _renderer.WaitIdle())
                drawn += _renderer.BeginFrame().Draw(_device.Swapchain) ? 1 : 0;
            return _device.Swapchain.Builds - before;
        }

        public void Dispose()
        {
            _renderer.Dispose();
            _device.Dispose();
            _window.Dispose();
            Assert.That(_device.ValidationErrorCount, Is.Zero, _device.FirstValidationError);
        }
    }
}
