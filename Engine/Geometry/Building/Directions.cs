namespace Engine;

/// <summary>Vector operations that give no NaN on degenerate geometry, however large or small it is.</summary>
internal static class Directions
{
    public static Vector3 UnitOrZero(Vector3 vector)
    {
        // Dividing by the largest component first keeps the squared length from overflowing or vanishing.
        var size = Vector3.Abs(vector);
        float largest = MathF.Max(size.X, MathF.Max(size.Y, size.Z));
        return largest > 0 && float.IsFinite(largest) ? Vector3.Normalize(vector / largest) : Vector3.Zero;
    }

    public static Vector3 UnitOr(Vector3 vector, Vector3 fallback) =>
        UnitOrZero(vector) is var unit && unit != Vector3.Zero ? unit : fallback;

    /// <summary>The part of a vector that lies in the plane of a unit normal.</summary>
    public static Vector3 Flatten(Vector3 vector, Vector3 normal) => vector - normal * Vector3.Dot(vector, normal);

    public static Vector3 AnyPerpendicular(Vector3 normal) =>
        Vector3.Normalize(Flatten(MathF.Abs(normal.X) < 0.9f ? Vector3.UnitX : Vector3.UnitY, normal));

    /// <summary>In radians; zero if either vector is.</summary>
    public static float Angle(Vector3 a, Vector3 b)
    {
        (a, b) = (UnitOrZero(a), UnitOrZero(b));
        return a == Vector3.Zero || b == Vector3.Zero ? 0 : MathF.Atan2(Vector3.Cross(a, b).Length(), Vector3.Dot(a, b));
    }

    /// <summary>The unit normal of a counter-clockwise triangle, or zero if it has no area.</summary>
    public static Vector3 FaceNormal(Vector3 a, Vector3 b, Vector3 c)
    {
        // What is left of the cross product of parallel edges is rounding, and points anywhere.
        var cross = Vector3.Cross(UnitOrZero(b - a), UnitOrZero(c - a));
        return cross.LengthSquared() > 1e-12f ? Vector3.Normalize(cross) : Vector3.Zero;
    }
}
