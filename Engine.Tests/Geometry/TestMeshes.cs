namespace Engine.Tests.Geometry;

internal static class TestMeshes
{
    /// <summary>A unit square in XY that faces +Z, of cells by cells squares, raised by a function of X and Y.</summary>
    public static (Vector3[] Positions, uint[] Indices) Sheet(int cells, Func<float, float, float> height)
    {
        var positions = new List<Vector3>();
        var indices = new List<uint>();
        for (uint i = 0, row = (uint)cells + 1; i < row * row; i++)
        {
            float x = (float)(i % row) / cells, y = (float)(i / row) / cells;
            positions.Add(new(x, y, height(x, y)));
            if (x < 1 && y < 1)
                indices.AddRange([i, i + 1, i + row + 1, i, i + row + 1, i + row]);
        }

        return ([.. positions], [.. indices]);
    }

    public static uint[][] Faces(this Mesh mesh) => [.. mesh.Indices.ToArray().Chunk(3)];

    /// <summary>Along the face's normal, and as long as its area.</summary>
    public static Vector3 Area(this Mesh mesh, uint[] face) =>
        Vector3.Cross(mesh.At(face[1]) - mesh.At(face[0]), mesh.At(face[2]) - mesh.At(face[0])) / 2;

    public static Vector3 At(this Mesh mesh, uint vertex) => mesh.Positions[(int)vertex];

    /// <summary>Whether every edge is met by one that runs the other way between the very same positions.</summary>
    public static bool IsClosed(this Mesh mesh)
    {
        var edges = mesh.Faces().SelectMany(face => face.Select((vertex, i) => (mesh.At(vertex), mesh.At(face[(i + 1) % 3])))).ToHashSet();
        return edges.Count == mesh.Indices.Length && edges.All(edge => edges.Contains((edge.Item2, edge.Item1)));
    }

    /// <summary>In a first-in, first-out cache of 16 vertices: 3 at worst, and 0.5 at best for a large sheet.</summary>
    public static float CacheMissesPerTriangle(this Mesh mesh)
    {
        var shaded = new List<uint>();
        foreach (uint vertex in mesh.Indices)
        {
            if (!shaded.TakeLast(16).Contains(vertex))
                shaded.Add(vertex);
        }

        return shaded.Count * 3f / mesh.Indices.Length;
    }

    public static Vector3 NextPoint(this Random random) => new(random.NextSingle(), random.NextSingle(), random.NextSingle());
}
