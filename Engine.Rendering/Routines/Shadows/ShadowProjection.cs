namespace Engine.Rendering;

/// <summary>How one layer of a shadow map lies in the world.</summary>
/// <param name="WorldToClip">That of the view that drew it.</param>
/// <param name="TexelSize">The metres that a texel covers; in a perspective view, at one metre from the light.</param>
internal readonly record struct ShadowProjection(Matrix4x4 WorldToClip, float TexelSize)
{
    public static ShadowProjection Of(View view) => new(view.WorldToClip, 1 / view.PixelsPerUnit);
}
