using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;
using SDL;
using static SDL.SDL3;

namespace Engine.Hosting;

/// <summary>
/// Makes an X11 window's surface through XCB, which every driver can present to. SDL would take Xlib as soon as
/// any one installed driver has it, and so shut out those that do not, such as SwiftShader.
/// </summary>
internal sealed unsafe class XcbSurface(nint connection, uint window)
{
    private const int CreateInfoType = 1_000_005_000;

    public static string[] Extensions => ["VK_KHR_surface", "VK_KHR_xcb_surface"];

    /// <summary>Null where the window is not X11's, or the bridge from Xlib to XCB is not installed.</summary>
    public static XcbSurface? For(SDL_Window* window)
    {
        var properties = SDL_GetWindowProperties(window);
        var display = SDL_GetPointerProperty(properties, SDL_PROP_WINDOW_X11_DISPLAY_POINTER, 0);
        if (display == 0 || !NativeLibrary.TryLoad("libX11-xcb.so.1", out var bridge))
            return null;
        var connectionOf = (delegate* unmanaged<nint, nint>)NativeLibrary.GetExport(bridge, "XGetXCBConnection");
        return new XcbSurface(connectionOf(display), (uint)SDL_GetNumberProperty(properties, SDL_PROP_WINDOW_X11_WINDOW_NUMBER, 0));
    }

    public ulong Create(nint instance)
    {
        var lookUp = (delegate* unmanaged<nint, byte*, nint>)SDL_Vulkan_GetVkGetInstanceProcAddr();
        fixed (byte* name = "vkCreateXcbSurfaceKHR"u8)
        {
            var create = (delegate* unmanaged<nint, CreateInfo*, void*, ulong*, int>)lookUp(instance, name);
            var info = new CreateInfo(CreateInfoType, Next: 0, Flags: 0, connection, window);
            ulong surface;
            var result = create(instance, &info, null, &surface);
            return result == 0 ? surface : throw new GraphicsException($"vkCreateXcbSurfaceKHR failed with VkResult {result}.");
        }
    }

    /// <summary><c>VkXcbSurfaceCreateInfoKHR</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct CreateInfo(int Type, nint Next, uint Flags, nint Connection, uint Window);
}
