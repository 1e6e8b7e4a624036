namespace Engine;

/// <summary>
/// A mesh's triangles, joined wherever positions agree, however they were indexed. Each corner names three vertices of the mesh,
/// each being the first of its kind: a point has its position; a wedge also has its texture coordinates, colour, skin and morphs,
/// so that a seam is where a point has several wedges; a shading also has its normal and tangent.
/// </summary>
internal sealed class WeldedSurface
{
    private const uint Removed = uint.MaxValue;

    private readonly MeshData _mesh;

    public WeldedSurface(MeshData mesh)
    {
        _mesh = mesh;
        var points = FirstAlike(i => mesh.Positions[i]);
        var movers = points;
        foreach (var target in mesh.MorphTargets.Where(target => !target.Positions.IsEmpty))
            movers = FirstAlike(i => (movers[i], target.Positions[(int)i]));
        var wedges = FirstAlike(i => (movers[i], At(mesh.TexCoords, i), At(mesh.SecondTexCoords, i), At(mesh.Tangents, i).W, LookOf(i)));
        var shadings = FirstAlike(i => (wedges[i], mesh.Normals[i], At(mesh.Tangents, i)));
        Points = Array.ConvertAll(mesh.Indices, i => points[i]);
        Wedges = Array.ConvertAll(mesh.Indices, i => wedges[i]);
        Shadings = Array.ConvertAll(mesh.Indices, i => shadings[i]);
        CornerCount = Points.Length;
        Facings = new Vector3[CornerCount / 3];
        for (int i = 0; i < CornerCount; i += 3)
        {
            var (a, b, c) = (Points[i], Points[i + 1], Points[i + 2]);
            Facings[i / 3] = Directions.FaceNormal(mesh.Positions[a], mesh.Positions[b], mesh.Positions[c]);
            if (a == b || b == c || c == a)
                Remove(i);
        }

        Compact();
    }

    /// <summary>Three a triangle, including those removed since the last <see cref="Compact"/>.</summary>
    public int CornerCount { get; private set; }

    public uint[] Points { get; }
    public uint[] Wedges { get; }
    public uint[] Shadings { get; }

    /// <summary>The normal that each triangle had in the full mesh.</summary>
    public Vector3[] Facings { get; }

    public bool IsRemoved(int corner) => Points[corner] == Removed;

    public void Remove(int corner) => Points.AsSpan(corner / 3 * 3, 3).Fill(Removed);

    public void Compact()
    {
        int kept = 0;
        for (int corner = 0; corner < CornerCount; corner++)
        {
            if (IsRemoved(corner))
                continue;

            (Points[kept], Wedges[kept], Shadings[kept]) = (Points[corner], Wedges[corner], Shadings[corner]);
            Facings[kept++ / 3] = Facings[corner / 3];
        }

        CornerCount = kept;
    }

    /// <summary>
    /// How much two vertices differ in colour, skin and custom data, from zero to one; or, if that is more, how far a morph target
    /// shifts one against the other, as a multiple of their distance.
    /// </summary>
    public float Contrast(uint a, uint b) => MathF.Max(ContrastOfLooks(a, b), Strain((int)a, (int)b));

    /// <summary>The present triangles in cache order, with only the vertices they use, in the order they use them.</summary>
    public MeshData ToMesh()
    {
        var (indices, vertices) = Number(Enumerable.Range(0, CornerCount).Select(corner => (Wedges[corner], Shadings[corner])));
        (indices, uint[] order) = Number(IndexOptimizer.Reorder(indices, vertices.Length));
        var shaded = _mesh.Gather(Array.ConvertAll(order, i => vertices[i].Item2), indices);
        var mesh = _mesh.Gather(Array.ConvertAll(order, i => vertices[i].Item1), indices);
        MorphTarget[] targets = [.. mesh.MorphTargets.Zip(shaded.MorphTargets, (shape, shading) => shape.WithShadingOf(shading))];
        return mesh with { Normals = shaded.Normals, Tangents = shaded.Tangents, MorphTargets = targets };
    }

    private float ContrastOfLooks(uint a, uint b)
    {
        if (_mesh.Colors.Length + _mesh.Weights.Length + _mesh.Custom.Length == 0)
            return 0;

        var (first, second) = (LookOf(a), LookOf(b));
        float skin = first.Joints == second.Joints ? Vector4.Distance(first.Weights, second.Weights) : 1;
        return MathF.Min(1, Vector4.Distance(first.Color, second.Color) + Vector4.Distance(first.Custom, second.Custom) + skin);
    }

    private float Strain(int a, int b)
    {
        float shift = 0;
        foreach (var target in _mesh.MorphTargets)
            shift = target.Positions.IsEmpty ? shift : MathF.Max(shift, Vector3.DistanceSquared(target.Positions[a], target.Positions[b]));

        // The limit keeps the square of it finite where two points nearly coincide.
        return shift == 0 ? 0 : MathF.Min(1e6f, MathF.Sqrt(shift / Vector3.DistanceSquared(_mesh.Positions[a], _mesh.Positions[b])));
    }

    private static (uint[] Indices, T[] Distinct) Number<T>(IEnumerable<T> items) where T : notnull
    {
        var numbers = new OrderedDictionary<T, bool>();
        uint[] indices = [.. items.Select(item => (uint)(numbers.TryAdd(item, true) ? numbers.Count - 1 : numbers.IndexOf(item)))];
        return (indices, [.. numbers.Keys]);
    }

    private uint[] FirstAlike<TKey>(Func<uint, TKey> keyOf) where TKey : notnull
    {
        var firsts = new Dictionary<TKey, uint>(_mesh.Positions.Length);
        return Array.ConvertAll(MeshData.Sequence(_mesh.Positions.Length), i => firsts.TryAdd(keyOf(i), i) ? i : firsts[keyOf(i)]);
    }

    private (Vector4 Color, JointIndices Joints, Vector4 Weights, Vector4 Custom) LookOf(uint vertex) =>
        (At(_mesh.Colors, vertex), At(_mesh.Joints, vertex), At(_mesh.Weights, vertex), At(_mesh.Custom, vertex));

    private static T At<T>(T[] attribute, uint vertex) where T : struct => attribute.Length == 0 ? default : attribute[vertex];
}
