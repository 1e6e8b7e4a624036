using System.Runtime.CompilerServices;

namespace Engine.Rendering;

/// <summary>Six planes that face inwards, with unit normals.</summary>
[InlineArray(6)]
internal struct Frustum
{
    private static readonly Vector4 Everything = Vector4.UnitW;

    private Vector4 _first;

    /// <param name="hasNearPlane">False for shadows, which things between the light and the view's box still cast.</param>
    public Frustum(in Matrix4x4 worldToClip, bool hasNearPlane)
    {
        var clip = Matrix4x4.Transpose(worldToClip);
        ReadOnlySpan<Vector4> planes =
            [clip.W + clip.X, clip.W - clip.X, clip.W + clip.Y, clip.W - clip.Y, clip.Z, hasNearPlane ? clip.W - clip.Z : Everything];
        for (var i = 0; i < planes.Length; i++)
            this[i] = planes[i].AsVector3().Length() is > 0 and var length ? planes[i] / length : Everything;
    }

    public readonly bool Touches(Vector3 center, float radius)
    {
        foreach (var plane in this)
        {
            if (Vector4.Dot(plane, new Vector4(center, 1)) < -radius)
                return false;
        }

        return true;
    }
}
