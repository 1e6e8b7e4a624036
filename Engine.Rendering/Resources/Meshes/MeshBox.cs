namespace Engine.Rendering;

/// <summary>A box along a mesh's own axes, which fits floors and walls as no sphere does.</summary>
internal readonly record struct MeshBox(Vector3 Min, Vector3 Max)
{
    /// <summary>Null for a mesh with no vertices.</summary>
    public static MeshBox? Around(Mesh mesh, float padding)
    {
        var (min, max) = (Vector3.PositiveInfinity, Vector3.NegativeInfinity);
        foreach (var position in mesh.Positions)
            (min, max) = (Vector3.MinNative(min, position), Vector3.MaxNative(max, position));
        return mesh.VertexCount == 0 ? null : new MeshBox(min - new Vector3(padding), max + new Vector3(padding));
    }

    /// <summary>The multiples of a direction at which a line enters and leaves it. Where it misses, the first is the larger.</summary>
    public (float Entry, float Exit) Cross(Vector3 origin, Vector3 direction)
    {
        var (entry, exit) = (float.NegativeInfinity, float.PositiveInfinity);
        for (var axis = 0; axis < 3; axis++)
        {
            var (low, high) = (Min[axis] - origin[axis], Max[axis] - origin[axis]);
            if (direction[axis] == 0)
            {
                exit = low > 0 || high < 0 ? float.NegativeInfinity : exit;
                continue;
            }

            (low, high) = (low / direction[axis], high / direction[axis]);
            (entry, exit) = (MathF.Max(entry, MathF.Min(low, high)), MathF.Min(exit, MathF.Max(low, high)));
        }

        return (entry, exit);
    }
}
