using Engine.Tests.Support;

namespace Engine.Tests.Hosting;

/// <summary>The demos' program as scripts meet it, on a machine with no display.</summary>
[Platform("Linux")]
public class DemoProgramTests
{
    [Test]
    public void TheCubeIsDrawnWithoutLoadingSdlOrImGui()
    {
        using var folder = new ScratchFolder();
        var (code, output, libraries) =
            Run(["cube", "--validate", "--size", "96x54", "--screenshot", folder["cube.png"]], ("LD_DEBUG", "files"));
        Assert.That(code, Is.Zero);
        Assert.That(output, Does.StartWith("Drawing 3 frames"));
        Assert.That(libraries, Does.Contain("libvulkan").And.Not.Contain("libSDL").And.Not.Contain("cimgui"));
        var (red, green, blue) = Picture.Load(folder["cube.png"])[48, 29];
        Assert.That(Math.Min(green, blue), Is.GreaterThan(red + 20), "teal");
    }

    [TestCase("cube --device abacus", 1, "abacus")]
    [TestCase("cube --headless false", 1, "there is no display")]
    [TestCase("cube --size 0x0", 2, "--size")]
    [TestCase("sphere", 2, "cube")]
    public void AnErrorIsOneLineAndAnExitCode(string line, int expectedCode, string cause)
    {
        var (code, _, error) = Run(line.Split(' '));
        Assert.That(code, Is.EqualTo(expectedCode));
        Assert.That(error.TrimEnd(), Does.Contain(cause).And.Not.Contain("\n"));
    }

    private static (int, string, string) Run(string[] arguments, params (string, string)[] environment)
    {
        using var demo = ChildProcess.Demo(arguments, [("DISPLAY", null), ("WAYLAND_DISPLAY", null), .. environment]);
        return demo.Wait();
    }
}
