namespace Engine;

/// <summary>
/// Validated geometry, made by a <see cref="MeshBuilder"/> or by <see cref="Shapes"/>. It is immutable, so any thread may read it.
/// An attribute has one element for each vertex, or is empty when the mesh lacks it.
/// </summary>
public sealed class Mesh
{
    /// <summary>The most levels of detail that a mesh can have, the full one included.</summary>
    public const int MaxLevels = 8;

    private readonly MeshData _data;
    private readonly MeshLevel[] _levels;
    private readonly BoundingSphere _tightBounds;

    internal Mesh(MeshData data, params MeshLevel[] levels)
    {
        _data = data;
        _levels = levels;
        _tightBounds = BoundingSphere.Around(
            levels.Length == 0 ? data.Positions : [.. data.Positions, .. levels.SelectMany(level => level.Mesh._data.Positions)]);

        // The builder has set the joints without weight to zero.
        foreach (var joints in data.Joints)
            JointCount = Math.Max(JointCount, 1 + Math.Max(Math.Max(joints.X, joints.Y), Math.Max(joints.Z, joints.W)));
        foreach (var level in levels)
            JointCount = Math.Max(JointCount, level.Mesh.JointCount);
    }

    /// <summary>Of the full level alone. Zero is valid, and draws nothing.</summary>
    public int VertexCount => _data.Positions.Length;

    /// <summary>In the mesh's own space; metres by convention.</summary>
    public ReadOnlySpan<Vector3> Positions => _data.Positions;

    /// <summary>Of unit length. Triangles always have them.</summary>
    public ReadOnlySpan<Vector3> Normals => _data.Normals;

    /// <summary>As in glTF: XYZ points along +U, and <c>cross(normal, XYZ) * W</c> points up the image.</summary>
    public ReadOnlySpan<Vector4> Tangents => _data.Tangents;

    /// <summary>(0, 0) is the top left of an image and (1, 1) its bottom right.</summary>
    public ReadOnlySpan<Vector2> TexCoords => _data.TexCoords;

    /// <summary>Another layout, typically for baked light or occlusion.</summary>
    public ReadOnlySpan<Vector2> SecondTexCoords => _data.SecondTexCoords;

    /// <summary>Linear RGBA, which multiplies the material's colour.</summary>
    public ReadOnlySpan<Vector4> Colors => _data.Colors;

    /// <summary>Indices into a skeleton. A joint that has no weight is zero, so all four are safe to look up.</summary>
    public ReadOnlySpan<JointIndices> Joints => _data.Joints;

    /// <summary>The share of each of the <see cref="Joints"/>. They sum to one.</summary>
    public ReadOnlySpan<Vector4> Weights => _data.Weights;

    /// <summary>Four numbers that mean nothing to the engine, for your own shaders.</summary>
    public ReadOnlySpan<Vector4> Custom => _data.Custom;

    /// <summary>Whole primitives, each index below <see cref="VertexCount"/>. A mesh built without any has 0, 1, 2 and so on.</summary>
    public ReadOnlySpan<uint> Indices => _data.Indices;

    /// <summary>How the indices group into primitives.</summary>
    public Topology Topology => _data.Topology;

    /// <summary>The shapes that <see cref="MorphWeights"/> blend in, in the order of their weights. Every level has as many.</summary>
    public ReadOnlySpan<MorphTarget> MorphTargets => _data.MorphTargets;

    /// <summary>Holds the vertices of every level, before any morphing or skinning, with <see cref="BoundsPadding"/> to spare.</summary>
    public BoundingSphere Bounds => _tightBounds with { Radius = _tightBounds.Radius + BoundsPadding };

    /// <summary>How far a material may displace a vertex, in the mesh's units. See <see cref="WithBoundsPadding"/>.</summary>
    public float BoundsPadding { get; private init; }

    /// <summary>The joints that a skeleton needs to move every level: the highest one with weight plus one, or zero.</summary>
    public int JointCount { get; }

    /// <summary>The levels of detail after the full one, by increasing error.</summary>
    public ReadOnlySpan<MeshLevel> CoarserLevels => _levels;

    /// <summary>A mesh that shares this one's vertices and has these coarser levels in place of any it had.</summary>
    /// <exception cref="ArgumentException">There are too many, their errors do not increase, or one is unlike this mesh.</exception>
    public Mesh WithLevels(params ReadOnlySpan<MeshLevel> levels)
    {
        if (levels.Length >= MaxLevels)
            throw new ArgumentException($"A mesh can have {MaxLevels - 1} coarser levels, not {levels.Length}.", nameof(levels));

        for (int i = 0; i < levels.Length; i++)
        {
            if (FaultOf(levels[i], i == 0 ? null : levels[i - 1].Error) is { } fault)
                throw new ArgumentException($"levels[{i}] {fault}.", nameof(levels));
        }

        return new(_data, levels.ToArray()) { BoundsPadding = BoundsPadding };
    }

    /// <summary>
    /// A mesh that shares this one's vertices and levels, and whose bounds reach this much further than its vertices in any pose.
    /// Use it with a material that displaces vertices, or the object is culled while a displaced part of it is still in view.
    /// </summary>
    /// <param name="padding">The largest displacement, in the mesh's units. It takes the place of any earlier padding.</param>
    public Mesh WithBoundsPadding(float padding) => float.IsFinite(padding) && padding >= 0
        ? new(_data, _levels) { BoundsPadding = padding }
        : throw new ArgumentOutOfRangeException(nameof(padding), padding, "Give a finite distance of zero or more.");

    /// <summary>
    /// A mesh that shares this one's vertices and has generated levels in place of any it had, each with about a quarter of the
    /// triangles of the one before. Borders and texture seams keep their course. Errors are measured, and raised where a level blurs
    /// colours, weights, morph targets or custom data. Lines, points and meshes that cannot be reduced are returned as they are.
    /// It takes a second or two for every 100,000 triangles, so call it while loading.
    /// </summary>
    public Mesh WithGeneratedLevels() =>
        LevelGenerator.Generate(this, _data, _tightBounds) is { Length: > 0 } levels ? WithLevels(levels) : this;

    /// <summary>
    /// How far either surface strays from the other, measured to within a few percent: the <see cref="MeshLevel.Error"/> of a
    /// level made by hand. It is infinite if only one of them has anything to draw.
    /// </summary>
    public float DistanceTo(Mesh other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (Indices.IsEmpty || other.Indices.IsEmpty)
            return Indices.Length == other.Indices.Length ? 0 : float.PositiveInfinity;
        return SurfaceDistance.Between(new(this), new(other));
    }

    private string? FaultOf(MeshLevel level, float? previousError) => level switch
    {
        { Mesh: null } => "has no mesh",
        _ when !float.IsFinite(level.Error) || level.Error < 0 => $"has the error {level.Error}. Give a finite distance of zero or more",
        _ when level.Error <= previousError => $"has the error {level.Error} after {previousError}. Order the levels by increasing error",
        { Mesh.CoarserLevels.Length: > 0 } => "has levels of its own. Pass them all in one call",
        _ when level.Mesh.Topology != Topology => $"is made of {level.Mesh.Topology}, but the full mesh of {Topology}",
        _ when level.Mesh._data.AttributeNames() != _data.AttributeNames() =>
            $"has the attributes [{level.Mesh._data.AttributeNames()}]. Give it those of the full mesh, [{_data.AttributeNames()}]",
        _ when level.Mesh.MorphTargets.Length != MorphTargets.Length =>
            $"has {level.Mesh.MorphTargets.Length} morph targets. Give it the {MorphTargets.Length} of the full mesh",
        _ => null,
    };
}
