using System.Buffers.Binary;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Engine.Tests.Support;

namespace Engine.Tests.Hosting;

/// <summary>
/// An X server of the test's own, with no window manager. While it exists, it is the only desktop that this process and
/// its children know of, so tests that use one cannot run beside others.
/// </summary>
internal sealed unsafe partial class VirtualDisplay : IDisposable
{
    private const string Xlib = "libX11.so.6";

    private readonly ScratchFolder _folder = new();
    private readonly List<(string Name, string Value)> _replaced = [];
    private readonly Process _server;

    public VirtualDisplay()
    {
        var screen = $"{Size.Width}x{Size.Height}x24";
        string[] arguments =
            ["-displayfd", "1", "-screen", "0", screen, "-fbdir", _folder.Root, "-nolisten", "tcp", "-nocursor", "-noreset"];
        _server = Process.Start(new ProcessStartInfo("Xvfb", arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        _server.BeginErrorReadLine();
        Name = ":" + (_server.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Xvfb did not start."));
        (string, string)[] environment =
        [
            ("DISPLAY", Name), ("WAYLAND_DISPLAY", null), ("SDL_VIDEO_DRIVER", "x11"), ("XMODIFIERS", null),
            ("XDG_RUNTIME_DIR", _folder.Root),
            ("DBUS_SESSION_BUS_ADDRESS", $"unix:path={_folder["no-bus"]}"), ("DBUS_SYSTEM_BUS_ADDRESS", $"unix:path={_folder["no-bus"]}"),
        ];
        foreach (var (name, value) in environment)
            Set(name, value);
    }

    public static (int Width, int Height) Size => (400, 300);

    public string Name { get; }

    /// <summary>Sets an environment variable for as long as the display lasts.</summary>
    public void Set(string name, string value)
    {
        _replaced.Add((name, Environment.GetEnvironmentVariable(name)));
        SetVariable(name, value);
    }

    /// <summary>Waits for a window to appear.</summary>
    public string Find(string title) => Do($"search --sync --onlyvisible --name ^{title}$").Trim();

    /// <summary>Runs xdotool.</summary>
    public string Do(string line)
    {
        using var tool = new ChildProcess("xdotool", line.Split(' '), ("DISPLAY", Name));
        var (code, output, error) = tool.Wait();
        Assert.That(code, Is.Zero, $"xdotool {line}: {error}");
        return output;
    }

    /// <summary>The top left of the screen, from the XWD file in which the server keeps it.</summary>
    public Picture Capture(int width, int height)
    {
        var file = File.ReadAllBytes(_folder["Xvfb_screen0"]);
        int Header(int field) => BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(field * 4));
        var (start, stride) = (Header(0) + 12 * Header(19), Header(12));
        var rgba = new byte[width * height * 4];
        for (var i = 0; i < rgba.Length; i++)
            rgba[i] = i % 4 == 3 ? byte.MaxValue : file[start + i / 4 / width * stride + i / 4 % width * 4 + 2 - i % 4];
        return new Picture(width, height, rgba);
    }

    /// <summary>Sends what a window manager would for the close button. xdotool can only destroy a window.</summary>
    public void AskToClose(string window)
    {
        const int ClientMessage = 33;
        var (display, id) = (XOpenDisplay(Name), nint.Parse(window, CultureInfo.InvariantCulture));

        // An XClientMessageEvent: its type, window, message type, format and first datum.
        var message = stackalloc nint[24];
        (message[0], message[4], message[5]) = (ClientMessage, id, XInternAtom(display, "WM_PROTOCOLS", 0));
        (message[6], message[7]) = (32, XInternAtom(display, "WM_DELETE_WINDOW", 0));
        Assert.That(XSendEvent(display, id, 0, 0, message), Is.Not.Zero);
        _ = XCloseDisplay(display);
    }

    public void Dispose()
    {
        foreach (var (name, value) in _replaced)
            SetVariable(name, value);

        // Unlike Process.Kill, this lets the server remove its socket.
        const int Terminate = 15;
        _ = kill(_server.Id, Terminate);
        _server.WaitForExit();
        _server.Dispose();
        _folder.Dispose();
    }

    // .NET keeps a copy of the environment, which native libraries do not see.
    private static void SetVariable(string name, string value)
    {
        Environment.SetEnvironmentVariable(name, value);
        _ = value is null ? unsetenv(name) : setenv(name, value, 1);
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int setenv(string name, string value, int overwrite);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int unsetenv(string name);

    [LibraryImport("libc")]
    private static partial int kill(int process, int signal);

    [LibraryImport(Xlib, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint XOpenDisplay(string name);

    [LibraryImport(Xlib, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint XInternAtom(nint display, string name, int onlyIfExists);

    [LibraryImport(Xlib)]
    private static partial int XSendEvent(nint display, nint window, int propagate, nint mask, nint* message);

    [LibraryImport(Xlib)]
    private static partial int XCloseDisplay(nint display);
}
