namespace Engine;

internal static class LevelGenerator
{
    // With fewer, an object costs more than its triangles do.
    private const int MinTriangles = 8;

    // A level that keeps more of the one before is not worth its memory and its batch.
    private const float MaxShare = 0.7f;

    // Each costs as much to measure as the mesh itself. The simplifier's own estimate covers the targets that reach less far.
    private const int MeasuredMorphTargets = 4;

    public static MeshLevel[] Generate(Mesh full, MeshData data, BoundingSphere bounds)
    {
        int count = full.Indices.Length / 3;
        if (full.Topology != Topology.Triangles || count < 2 * MinTriangles || bounds.Radius == 0)
            return [];

        var simplifier = new Simplifier(data, bounds);
        var levels = new List<MeshLevel>();
        int[] shapes = [-1, .. FarthestMorphTargets(data)];
        TriangleTree[]? fullSurfaces = null;
        while (levels.Count < Mesh.MaxLevels - 1)
        {
            simplifier.ReduceTo(Math.Max(count / 4, MinTriangles));
            if (simplifier.TriangleCount == 0 || simplifier.TriangleCount > count * MaxShare)
                break;

            // Quadrics only rank collapses; they give a mean distance to planes, which can be far below the largest one.
            var level = simplifier.ToMesh();
            fullSurfaces ??= Array.ConvertAll(shapes, shape => SurfaceOf(data, shape));
            float distance = shapes.Zip(fullSurfaces, (shape, surface) => SurfaceDistance.Between(surface, SurfaceOf(level, shape))).Max();
            float error = MathF.Max(distance, simplifier.Smear * bounds.Radius);
            if (!float.IsFinite(error))
                break;

            levels.RemoveAll(finer => finer.Error >= error);
            levels.Add(new(new Mesh(level), error));
            count = simplifier.TriangleCount;
        }

        return [.. levels];
    }

    private static IEnumerable<int> FarthestMorphTargets(MeshData mesh) => mesh.MorphTargets.Index()
        .Where(target => !target.Item.Positions.IsEmpty)
        .OrderByDescending(target => target.Item.Positions.ToArray().Max(offset => offset.LengthSquared()))
        .Take(MeasuredMorphTargets).Select(target => target.Index);

    /// <param name="shape">A morph target, or -1 for none.</param>
    private static TriangleTree SurfaceOf(MeshData mesh, int shape) =>
        new(new Mesh(shape < 0 ? mesh : mesh.MorphTargets[shape].ApplyTo(mesh)));
}
