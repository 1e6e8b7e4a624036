using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using ImGuiNET;

namespace Engine.Hosting;

/// <summary>
/// A Dear ImGui context, and the overlay that draws it. A <see cref="Game"/> makes and drives its own. Without one, add this to
/// <see cref="Renderer.Overlays"/>, and call ImGui between <see cref="BeginFrame"/> and <see cref="EndFrame"/>.
/// The library has one current context for the whole process, so only one thread at a time may use any of them.
/// </summary>
public sealed unsafe partial class ImGuiRoutine : IOverlayRoutine, IDisposable
{
    private readonly Renderer _renderer;
    private readonly ImGuiPass _pass;
    private nint _context;
    private TextureHandle _fontTexture;
    private (int Count, float Scale) _bakedFonts = (0, 1);
    private bool _hasPicture;

    /// <summary>Loads the native library and makes the new context current. Dispose of it before the renderer.</summary>
    /// <exception cref="PlatformNotSupportedException">There is no native library for this platform.</exception>
    public ImGuiRoutine(Renderer renderer)
    {
        ArgumentNullException.ThrowIfNull(renderer);
        (_renderer, _pass) = (renderer, new ImGuiPass(renderer));
        try
        {
            _context = ImGui.CreateContext();
        }
        catch (DllNotFoundException missing)
        {
            throw new PlatformNotSupportedException(
                $"Dear ImGui's library, cimgui, cannot be loaded on {RuntimeInformation.RuntimeIdentifier}. "
                + "Build it and put it beside the program, or do without OnGui, Hud and the overlay.", missing);
        }
        var io = MakeCurrent();
        io.NativePtr->IniFilename = null;
        io.BackendFlags |= ImGuiBackendFlags.RendererHasVtxOffset;
        io.Fonts.AddFontDefault();

        // Blending is done in linear light, where the default's 6% of a bright scene would drown the text.
        ImGui.GetStyle().Colors[(int)ImGuiCol.WindowBg].W = 0.98f;
    }

    /// <summary>Whether ImGui may be called now.</summary>
    internal bool IsInFrame { get; private set; }

    /// <summary>What <c>ImGui.Image</c> and draw lists take to show a texture. It holds until the texture is removed.</summary>
    public nint GetTextureId(TextureHandle texture, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        _ = _renderer.GetBinding(texture, file, line);
        return ImGuiPass.IdOf(texture);
    }

    /// <summary>Makes the context current and starts a frame. Fonts that were added to it since the last one are baked.</summary>
    /// <param name="size">The target's, in pixels.</param>
    /// <param name="seconds">Since the last frame.</param>
    /// <param name="scale">Pixels in each of ImGui's units. Text is baked for it, and so stays sharp.</param>
    public void BeginFrame((int Width, int Height) size, float seconds, float scale = 1)
    {
        (_, _) = (Checked.NotNegative(seconds), Checked.Positive(scale));
        var io = MakeCurrent();
        if (IsInFrame)
            throw new InvalidOperationException("The last frame of the interface has not ended. Call EndFrame first.");
        if (_bakedFonts != (io.Fonts.ConfigData.Size, scale))
            BakeFonts(io, scale);
        io.DisplaySize = Vector2.Max(new Vector2(size.Width, size.Height), Vector2.Zero) / scale;
        io.DisplayFramebufferScale = new Vector2(scale);
        io.DeltaTime = MathF.Max(seconds, 1e-6f);
        ImGui.NewFrame();
        (IsInFrame, _hasPicture) = (true, false);
    }

    /// <summary>Ends the frame. What it holds is drawn until the next one begins.</summary>
    /// <exception cref="InvalidOperationException">A Begin or Push had no End or Pop. The frame has ended all the same.</exception>
    public void EndFrame()
    {
        MakeCurrent();
        if (!IsInFrame)
            throw new InvalidOperationException("No frame of the interface has begun. Call BeginFrame first.");

        // Left to itself, the library would abort the process or go on with broken stacks, as it was built.
        var unclosed = 0;
        igErrorCheckEndFrameRecover(&Count, &unclosed);
        ImGui.Render();
        (IsInFrame, _hasPicture) = (false, true);
        if (unclosed > 0)
            throw new InvalidOperationException("An ImGui.Begin, Push or TreeNode call was left open. Match each with its End or Pop.");

        [UnmanagedCallersOnly]
        static void Count(int* count) => ++*count;
    }

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, GraphTexture target)
    {
        MakeCurrent();
        if (_hasPicture)
            _pass.AddTo(graph, target, ImGui.GetDrawData());
    }

    /// <summary>Takes it out of the renderer's overlays, and frees the context and the font's texture.</summary>
    public void Dispose()
    {
        if (_context == 0)
            return;
        ImGui.DestroyContext(_context);
        _context = 0;
        _renderer.Overlays.Remove(this);
        _pass.Dispose();
        if (_fontTexture != default)
            _renderer.RemoveTexture(_fontTexture);
    }

    /// <summary>Bakes an atlas into a new texture.</summary>
    internal static TextureHandle Upload(Renderer renderer, ImFontAtlasPtr atlas)
    {
        atlas.GetTexDataAsRGBA32(out byte* pixels, out var width, out var height);
        var bytes = new ReadOnlySpan<byte>(pixels, width * height * 4).ToArray();
        var data = new TextureData(width, height, bytes, PixelFormat.Rgba8)
        {
            GeneratesMips = false,
            Sampler = SamplerDescription.LinearClamp,
        };
        var texture = renderer.AddTexture(data, "font");
        atlas.SetTexID(ImGuiPass.IdOf(texture));
        atlas.ClearTexData();
        return texture;
    }

    internal ImGuiIOPtr MakeCurrent()
    {
        ObjectDisposedException.ThrowIf(_context == 0, this);
        ImGui.SetCurrentContext(_context);
        return ImGui.GetIO();
    }

    // ImGui.NET binds only the library's public header.
    [LibraryImport("cimgui")]
    private static partial void igErrorCheckEndFrameRecover(delegate* unmanaged<int*, void> report, int* state);

    private void BakeFonts(ImGuiIOPtr io, float scale)
    {
        var fonts = io.Fonts.ConfigData;
        for (var i = 0; i < fonts.Size; i++)
        {
            var factor = i < _bakedFonts.Count ? scale / _bakedFonts.Scale : scale;
            fonts[i].SizePixels *= factor;
            fonts[i].GlyphOffset *= factor;
        }
        (_bakedFonts, io.FontGlobalScale) = ((fonts.Size, scale), 1 / scale);
        io.Fonts.Build();
        var old = _fontTexture;
        _fontTexture = Upload(_renderer, io.Fonts);
        if (old != default)
            _renderer.RemoveTexture(old);
    }
}
