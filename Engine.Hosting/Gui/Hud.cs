using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Engine.Rendering;
using ImGuiNET;

namespace Engine.Hosting;

/// <summary>A point of the picture, and the same point of what is placed there: text at <see cref="TopRight"/> grows to the left.</summary>
public enum Anchor
{
#pragma warning disable CS1591 // A place's name says all that there is to say.
    TopLeft, Top, TopRight, Left, Center, Right, BottomLeft, Bottom, BottomRight,
#pragma warning restore CS1591
}

/// <summary>
/// Text, images and rectangles over the picture and under Dear ImGui's windows. Each call draws for this frame only, over the calls
/// before it; make them from <see cref="Game.OnUpdate"/>. Offsets go right and down from the anchor, and colours are linear, with alpha.
/// </summary>
public sealed unsafe class Hud
{
    private readonly Game _game;
    private HudFonts? _fonts;
    private byte[]? _trueType;

    internal Hud(Game game) => _game = game;

    /// <summary>
    /// The picture's height in the units of offsets and sizes, so that a layout is the same at any resolution. It is 720 at first.
    /// </summary>
    public float Height { get; set => field = Checked.Positive(value); } = 720;

    /// <summary>The picture's width in those units.</summary>
    public float Width => _game.Size is { Height: > 0 } size ? Height * size.Width / size.Height : 0;

    private float PixelsPerUnit => _game.Size.Height / Height;

    /// <summary>Replaces the built-in typeface. Its Latin-1 characters can be shown. Call it before the game runs.</summary>
    /// <param name="trueType">The bytes of a .ttf or .otf file that you trust, which are copied.</param>
    public void SetFont(ReadOnlySpan<byte> trueType)
    {
        if (!HudFonts.IsFont(trueType))
            throw new ArgumentException("The bytes are not a whole TrueType or OpenType font. Give those of a .ttf or .otf file.",
                nameof(trueType));
        if (_fonts is not null)
            throw new InvalidOperationException("The HUD has already used its font. Set the font first.");
        _trueType = trueType.ToArray();
    }

    /// <summary>Draws text, which may have several lines.</summary>
    /// <param name="size">The height of a line.</param>
    /// <param name="color">Null is white.</param>
    public void Text(ReadOnlySpan<char> text, Anchor anchor, Vector2 offset = default, float size = 26, Vector4? color = null)
    {
        var list = Open();
        var corner = Place(anchor, offset, MeasureText(text, size)).Min;
        if (text.IsEmpty || FontFor(size) is not { } font)
            return;

        using var utf8 = new Utf8(text);
        fixed (byte* start = utf8.Bytes)
        {
            var height = size * PixelsPerUnit / _game.DisplayScale;
            list.PushTextureID(font.ContainerAtlas.TexID);
            ImGuiNative.ImDrawList_AddText_FontPtr(list, font, height, corner, Pack(color), start, start + utf8.Bytes.Length, 0, null);
            list.PopTextureID();
        }
    }

    /// <summary>The width and height that <see cref="Text"/> gives it; zero while the window is minimised.</summary>
    /// <param name="size">The height of a line.</param>
    public Vector2 MeasureText(ReadOnlySpan<char> text, float size = 26)
    {
        _game.Gui.MakeCurrent();
        if (FontFor(size) is not { } font || text.IsEmpty)
            return Vector2.Zero;

        Vector2 extent;
        using var utf8 = new Utf8(text);
        fixed (byte* start = utf8.Bytes)
            ImGuiNative.ImFont_CalcTextSizeA(&extent, font, size, float.MaxValue, 0, start, start + utf8.Bytes.Length, null);
        return extent;
    }

    /// <summary>
    /// The offset from <see cref="Anchor.Center"/> of a pixel, such as the mouse's or one from <see cref="Game.GetPixel"/>.
    /// </summary>
    public Vector2 OffsetFromCenter(Vector2 pixel) =>
        _game.Size is { Height: > 0 } size ? (pixel - (new Vector2(size.Width, size.Height) / 2)) / PixelsPerUnit : Vector2.Zero;

    /// <summary>Draws a texture, which may be one that a camera draws to.</summary>
    /// <param name="tint">Multiplies it. Null is white.</param>
    public void Image(
        TextureHandle texture, Anchor anchor, Vector2 offset, Vector2 size, Vector4? tint = null,
        [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        var (min, max) = Place(anchor, offset, size);
        Open().AddImage(_game.Gui.GetTextureId(texture, file, line), min, max, Vector2.Zero, Vector2.One, Pack(tint));
    }

    /// <summary>Fills a rectangle, as for a bar or a panel.</summary>
    /// <param name="rounding">The radius of its corners.</param>
    public void Rectangle(Anchor anchor, Vector2 offset, Vector2 size, Vector4 color, float rounding = 0)
    {
        var (min, max) = Place(anchor, offset, size);
        Open().AddRectFilled(min, max, Pack(color), Checked.NotNegative(rounding) * PixelsPerUnit / _game.DisplayScale);
    }

    internal void ForgetFonts() => _fonts?.Dispose();

    private static uint Pack(Vector4? color)
    {
        var (light, alpha) = ((color ?? Vector4.One).AsVector3(), color?.W ?? 1);
        return ImGui.ColorConvertFloat4ToU32(new Vector4(Encode(light.X), Encode(light.Y), Encode(light.Z), alpha));

        static float Encode(float light) => light <= 0.0031308f ? 12.92f * light : (1.055f * MathF.Pow(light, 1 / 2.4f)) - 0.055f;
    }

    private ImFontPtr? FontFor(float size) => Checked.NotNegative(size) * PixelsPerUnit is > 0 and var pixels
        ? (_fonts ??= new HudFonts(_game.Renderer, _trueType)).For(pixels)
        : default(ImFontPtr?);

    private ImDrawListPtr Open()
    {
        if (_game.Input.IsInStep || !_game.Gui.IsInFrame)
            throw new InvalidOperationException("The HUD is drawn anew in each frame. Call it from OnUpdate, and not a fixed update.");
        _game.Gui.MakeCurrent();
        return ImGui.GetBackgroundDrawList();
    }

    /// <summary>The corners, in Dear ImGui's units.</summary>
    private (Vector2 Min, Vector2 Max) Place(Anchor anchor, Vector2 offset, Vector2 size)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)anchor, (uint)Anchor.BottomRight, nameof(anchor));
        var share = new Vector2((int)anchor % 3, (int)anchor / 3) / 2;
        var min = (share * (new Vector2(Width, Height) - Checked.Finite(size))) + Checked.Finite(offset);
        var scale = PixelsPerUnit / _game.DisplayScale;
        return (min * scale, (min + size) * scale);
    }

    private readonly ref struct Utf8
    {
        private readonly byte[] _rented;

        public Utf8(ReadOnlySpan<char> text)
        {
            _rented = ArrayPool<byte>.Shared.Rent(Encoding.UTF8.GetMaxByteCount(text.Length));
            Bytes = _rented.AsSpan(0, Encoding.UTF8.GetBytes(text, _rented));
        }

        public ReadOnlySpan<byte> Bytes { get; }

        public void Dispose() => ArrayPool<byte>.Shared.Return(_rented);
    }
}
