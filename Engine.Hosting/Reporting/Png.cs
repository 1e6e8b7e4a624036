using StbImageWriteSharp;

namespace Engine.Hosting;

internal static class Png
{
    /// <summary>Leaves alpha out, as a window does.</summary>
    public static void WriteOpaque(Stream stream, ReadOnlySpan<byte> rgba, int width, int height)
    {
        var rgb = new byte[rgba.Length / 4 * 3];
        for (var pixel = 0; pixel < width * height; pixel++)
            rgba.Slice(pixel * 4, 3).CopyTo(rgb.AsSpan(pixel * 3));
        new ImageWriter().WritePng(rgb, width, height, ColorComponents.RedGreenBlue, stream);
    }
}
