namespace Engine;

/// <summary>Three points, which may lie on a line or coincide.</summary>
internal readonly record struct Triangle(Vector3 A, Vector3 B, Vector3 C)
{
    public float Area => Vector3.Cross(B - A, C - A).Length() / 2;

    public float DistanceSquared(Vector3 point)
    {
        var normal = Vector3.Cross(B - A, C - A);
        bool overFace = Vector3.Dot(Vector3.Cross(B - A, point - A), normal) > 0
            && Vector3.Dot(Vector3.Cross(C - B, point - B), normal) > 0
            && Vector3.Dot(Vector3.Cross(A - C, point - C), normal) > 0;
        if (!overFace)
            return MathF.Min(ToEdge(point - A, B - A), MathF.Min(ToEdge(point - B, C - B), ToEdge(point - C, A - C)));

        float height = Vector3.Dot(point - A, normal / normal.Length());
        return height * height;
    }

    private static float ToEdge(Vector3 point, Vector3 edge)
    {
        float along = Vector3.Dot(point, edge), length = edge.LengthSquared();
        return (along <= 0 ? point : along >= length ? point - edge : point - edge * (along / length)).LengthSquared();
    }
}
