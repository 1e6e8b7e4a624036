namespace Engine.Assets;

/// <summary>A box along the axes.</summary>
internal readonly record struct Box(Vector3 Min, Vector3 Max)
{
    public static Box Empty => new(Vector3.PositiveInfinity, Vector3.NegativeInfinity);

    private bool IsEmpty => !(Min.X <= Max.X);

    public Box With(Vector3 point) => With(new Box(point, point));

    public Box With(Box other) => new(Vector3.Min(Min, other.Min), Vector3.Max(Max, other.Max));

    public Box Transformed(in Matrix4x4 matrix)
    {
        if (IsEmpty)
            return this;
        var (center, half) = (Vector3.Transform((Min + Max) / 2, matrix), (Max - Min) / 2);
        var reach = (Vector4.Abs(matrix.X) * half.X + Vector4.Abs(matrix.Y) * half.Y + Vector4.Abs(matrix.Z) * half.Z).AsVector3();

        // What has overflowed is not drawn either.
        return float.IsFinite(center.Length() + reach.Length()) ? new(center - reach, center + reach) : Empty;
    }

    public BoundingSphere ToSphere() => IsEmpty ? default : new((Min + Max) / 2, ((Max - Min) / 2).Length());
}
