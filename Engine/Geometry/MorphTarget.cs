namespace Engine;

/// <summary>
/// Another shape of a mesh, as offsets that are scaled by a weight and added to its vertices, before any skinning. Each kind of
/// offset has one element for each vertex, or is empty when the target leaves that attribute alone. It is immutable.
/// </summary>
public sealed class MorphTarget
{
    private readonly Vector3[] _positions;
    private readonly Vector3[] _normals;
    private readonly Vector3[] _tangents;

    internal MorphTarget(Vector3[] positions, Vector3[] normals, Vector3[] tangents) =>
        (_positions, _normals, _tangents) = (positions, normals, tangents);

    /// <summary>What a weight of one adds to <see cref="Mesh.Positions"/>.</summary>
    public ReadOnlySpan<Vector3> Positions => _positions;

    /// <summary>What a weight of one adds to <see cref="Mesh.Normals"/>, which are then normalised.</summary>
    public ReadOnlySpan<Vector3> Normals => _normals;

    /// <summary>What a weight of one adds to the XYZ of <see cref="Mesh.Tangents"/>, which are then normalised.</summary>
    public ReadOnlySpan<Vector3> Tangents => _tangents;

    internal MorphTarget WithNormals(Vector3[] normals) => new(_positions, normals, _tangents);

    internal MorphTarget WithTangents(Vector3[] tangents) => new(_positions, _normals, tangents);

    internal MorphTarget WithShadingOf(MorphTarget other) => new(_positions, other._normals, other._tangents);

    internal MorphTarget Gather(uint[] sources) =>
        new(MeshData.Pick(_positions, sources), MeshData.Pick(_normals, sources), MeshData.Pick(_tangents, sources));

    /// <summary>The mesh's positions and normals at a weight of one.</summary>
    internal MeshData ApplyTo(MeshData mesh) => mesh with
    {
        Positions = _positions.Length == 0 ? mesh.Positions : [.. mesh.Positions.Zip(_positions, Vector3.Add)],
        Normals = _normals.Length == 0
            ? mesh.Normals
            : [.. mesh.Normals.Zip(_normals, (normal, offset) => Directions.UnitOr(normal + offset, normal))],
    };
}
