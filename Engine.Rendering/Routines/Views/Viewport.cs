using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>A part of a target, in fractions of its size from the top left.</summary>
/// <param name="X">The left edge.</param>
/// <param name="Y">The top edge.</param>
/// <param name="Width">1 is all the way across.</param>
/// <param name="Height">1 is all the way down.</param>
public readonly record struct Viewport(float X, float Y, float Width, float Height)
{
    /// <summary>The whole target.</summary>
    public static Viewport Full => new(0, 0, 1, 1);

    // Edges are rounded, not sizes, so that viewports that meet leave no gap.
    internal PixelRect In(int width, int height)
    {
        var (left, top) = ((int)MathF.Round(X * width), (int)MathF.Round(Y * height));
        return new PixelRect(left, top, (int)MathF.Round((X + Width) * width) - left, (int)MathF.Round((Y + Height) * height) - top)
            .Within(width, height);
    }
}
