using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;
using SDL;
using static SDL.SDL3;

namespace Engine.Hosting;

/// <summary>An SDL window. The native library is loaded by the first call to it, so a run that makes no window never needs it.</summary>
internal sealed unsafe class Window : IWindowSurface, IDisposable
{
    private const int RestMilliseconds = 20;

    private readonly SDL_Window* _window;
    private readonly XcbSurface? _xcb;
    private readonly SdlGamepads? _gamepads;
    private readonly bool _hasVulkan;
    private readonly SDL_WindowFlags _unseen;
    private (bool RelativeMouse, bool Text) _modes;

    public Window(string title, (int Width, int Height) size)
    {
        if (!HasDisplay)
            throw NoWindow("there is no display, as neither DISPLAY nor WAYLAND_DISPLAY is set");
        if (!SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO))
            throw NoWindow($"the display cannot be reached ({SDL_GetError()})");
        try
        {
            // Where it finds no display, SDL may settle for a driver whose windows nobody can see or close.
            if (SDL_GetCurrentVideoDriver() is "offscreen" or "dummy")
                throw NoWindow("the display cannot be reached, or its libraries are not installed");
            _unseen = UnseenOn(SDL_GetCurrentVideoDriver());
            _hasVulkan = SDL_Vulkan_LoadLibrary(VulkanLoader.Load());
            if (!_hasVulkan)
                throw NoWindow($"no Vulkan driver can draw to this display ({SDL_GetError()})");
            _window = SDL_CreateWindow(title, size.Width, size.Height,
                SDL_WindowFlags.SDL_WINDOW_VULKAN | SDL_WindowFlags.SDL_WINDOW_RESIZABLE | SDL_WindowFlags.SDL_WINDOW_HIGH_PIXEL_DENSITY);
            if (_window is null)
                throw NoWindow(SDL_GetError());
            _xcb = XcbSurface.For(_window);
            InstanceExtensions = _xcb is null ? SdlExtensions() : XcbSurface.Extensions;
            _gamepads = SdlGamepads.TryStart();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static bool HasDisplay => OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
        || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY"));

    public IReadOnlyList<string> InstanceExtensions { get; }

    public (int Width, int Height) PixelSize
    {
        get
        {
            int width, height;
            var isSeen = (SDL_GetWindowFlags(_window) & _unseen) == 0;
            return isSeen && SDL_GetWindowSizeInPixels(_window, &width, &height) ? (width, height) : (0, 0);
        }
    }

    public float PixelDensity => SDL_GetWindowPixelDensity(_window) is > 0 and var density ? density : 1;

    /// <summary>Pixels in each unit of a user interface, as the desktop's settings have it.</summary>
    public float DisplayScale => SDL_GetWindowDisplayScale(_window) is > 0 and var scale ? scale : 1;

    /// <summary>The desktop may take some frames to follow, or refuse.</summary>
    public bool FullScreen
    {
        get => (SDL_GetWindowFlags(_window) & SDL_WindowFlags.SDL_WINDOW_FULLSCREEN) != 0;
        set => SDL_SetWindowFullscreen(_window, value);
    }

    /// <summary>
    /// The states in which nothing is drawn. Wayland tells of minimising only as being covered, and presenting to such a window may
    /// block until it is shown. Elsewhere a covered window goes on, since it may be being recorded.
    /// </summary>
    public static SDL_WindowFlags UnseenOn(string? videoDriver) => SDL_WindowFlags.SDL_WINDOW_MINIMIZED | SDL_WindowFlags.SDL_WINDOW_HIDDEN
        | (videoDriver == "wayland" ? SDL_WindowFlags.SDL_WINDOW_OCCLUDED : 0);

    public ulong CreateSurface(nint instance)
    {
        if (_xcb is not null)
            return _xcb.Create(instance);
        VkSurfaceKHR_T* surface;
        return SDL_Vulkan_CreateSurface(_window, (VkInstance_T*)instance, null, &surface) ? (ulong)surface : throw NoWindow(SDL_GetError());
    }

    /// <summary>Posts what the user did since the last call. False if that was to close the window.</summary>
    public bool PollEvents(Input input)
    {
        var staysOpen = true;
        SDL_Event next;
        while (SDL_PollEvent(&next))
        {
            staysOpen &= next.Type is not (SDL_EventType.SDL_EVENT_QUIT or SDL_EventType.SDL_EVENT_WINDOW_CLOSE_REQUESTED);
            SdlInput.Translate(next, PixelDensity, input);
            _gamepads?.Translate(next, input);
        }
        return staysOpen;
    }

    /// <summary>Stands in for the wait for the display, while there is nothing to draw to.</summary>
    public static void Rest() => Thread.Sleep(RestMilliseconds);

    /// <summary>A platform may refuse either mode, and the game then does without it.</summary>
    public void SetInputModes(bool relativeMouse, bool text)
    {
        if (relativeMouse != _modes.RelativeMouse)
            SDL_SetWindowRelativeMouseMode(_window, relativeMouse);
        if (text != _modes.Text)
            _ = text ? SDL_StartTextInput(_window) : SDL_StopTextInput(_window);
        _modes = (relativeMouse, text);
    }

    public void Dispose()
    {
        _gamepads?.Dispose();
        if (_window is not null)
        {
            // Left to SDL_DestroyWindow, leaving full screen races with an X11 window manager's removal of the frame,
            // and Xlib ends the process on the error.
            FullScreen = false;
            SDL_SyncWindow(_window);
            SDL_PumpEvents();
            SDL_DestroyWindow(_window);
        }
        if (_hasVulkan)
            SDL_Vulkan_UnloadLibrary();
        SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO);
        if (SDL_WasInit(0) == 0)
            SDL_Quit();
    }

    private static string[] SdlExtensions()
    {
        uint count;
        var names = SDL_Vulkan_GetInstanceExtensions(&count);
        if (names is null)
            throw NoWindow(SDL_GetError());
        return [.. new ReadOnlySpan<nint>(names, (int)count).ToArray().Select(name => Marshal.PtrToStringUTF8(name)!)];
    }

    private static GraphicsException NoWindow(string? cause) =>
        new($"No window could be opened: {cause?.TrimEnd('.')}. Use --headless or GameOptions.Headless to run without one.");
}
