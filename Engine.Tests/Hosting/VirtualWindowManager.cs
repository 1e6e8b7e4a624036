using System.Runtime.InteropServices;

namespace Engine.Tests.Hosting;

/// <summary>Does the one job of a window manager that full screen needs: it answers requests to change <c>_NET_WM_STATE</c>.</summary>
internal sealed unsafe partial class VirtualWindowManager : IDisposable
{
    private const string Xlib = "libX11.so.6";

    private readonly nint _display;
    private readonly nint _state;
    private readonly nint _fullScreen;
    private readonly (int Width, int Height) _windowedSize;

    public VirtualWindowManager(VirtualDisplay display, (int Width, int Height) windowedSize)
    {
        const int SubstructureNotify = 1 << 19;
        (_display, _windowedSize) = (XOpenDisplay(display.Name), windowedSize);
        (_state, _fullScreen) = (XInternAtom(_display, "_NET_WM_STATE", 0), XInternAtom(_display, "_NET_WM_STATE_FULLSCREEN", 0));
        _ = XSelectInput(_display, XDefaultRootWindow(_display), SubstructureNotify);
        _ = XSync(_display, 0);
    }

    /// <summary>Grants what has been asked since the last call.</summary>
    public void Answer()
    {
        const int ClientMessage = 33, AtomType = 4, Replace = 0;

        // An XClientMessageEvent has its type at 0, its window at 4, its message type at 5 and its data from 7.
        var message = stackalloc nint[24];
        while (XPending(_display) > 0)
        {
            _ = XNextEvent(_display, message);
            if ((int)message[0] != ClientMessage || message[5] != _state || message[8] != _fullScreen)
                continue;
            var (window, fills) = (message[4], message[7] != 0);
            var (width, height) = fills ? VirtualDisplay.Size : _windowedSize;
            _ = XChangeProperty(_display, window, _state, AtomType, 32, Replace, message + 8, fills ? 1 : 0);
            _ = XMoveResizeWindow(_display, window, 0, 0, width, height);
            _ = XSync(_display, 0);
        }
    }

    public void Dispose() => _ = XCloseDisplay(_display);

    [LibraryImport(Xlib, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint XOpenDisplay(string name);

    [LibraryImport(Xlib, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint XInternAtom(nint display, string name, int onlyIfExists);

    [LibraryImport(Xlib)]
    private static partial nint XDefaultRootWindow(nint display);

    [LibraryImport(Xlib)]
    private static partial int XSelectInput(nint display, nint window, nint mask);

    [LibraryImport(Xlib)]
    private static partial int XPending(nint display);

    [LibraryImport(Xlib)]
    private static partial int XNextEvent(nint display, nint* message);

    [LibraryImport(Xlib)]
    private static partial int XChangeProperty(
        nint display, nint window, nint property, nint type, int bits, int mode, nint* data, int count);

    [LibraryImport(Xlib)]
    private static partial int XMoveResizeWindow(nint display, nint window, int x, int y, int width, int height);

    [LibraryImport(Xlib)]
    private static partial int XSync(nint display, int discard);

    [LibraryImport(Xlib)]
    private static partial int XCloseDisplay(nint display);
}
