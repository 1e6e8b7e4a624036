namespace Engine;

internal static class LevelGenerator
{
    // With fewer, an object costs more than its triangles do.
    private const int MinTriangles = 8;

    // A level that keeps more of the one before is not worth its memory and its batch.
    private const float MaxShare = 0.7f;

    public static MeshLevel[] Generate(Mesh full, MeshData data, BoundingSphere bounds)
    {
        int count = full.Indices.Length / 3;
        if (full.Topology != Topology.Triangles || count < 2 * MinTriangles || bounds.Radius == 0)
            return [];

        var simplifier = new Simplifier(data, bounds);
        var levels = new List<MeshLevel>();
        TriangleTree? fullSurface = null;
        while (levels.Count < Mesh.MaxLevels - 1)
        {
            simplifier.ReduceTo(Math.Max(count / 4, MinTriangles));
            if (simplifier.TriangleCount == 0 || simplifier.TriangleCount > count * MaxShare)
                break;

            // Quadrics only rank collapses; they give a mean distance to planes, which can be far below the largest one.
            var mesh = new Mesh(simplifier.ToMesh());
            float error = MathF.Max(SurfaceDistance.Between(fullSurface ??= new(full), new(mesh)), simplifier.Smear * bounds.Radius);
            if (!float.IsFinite(error))
                break;

            levels.RemoveAll(finer => finer.Error >= error);
            levels.Add(new(mesh, error));
            count = simplifier.TriangleCount;
        }

        return [.. levels];
    }
}
