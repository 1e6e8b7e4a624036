using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine;

/// <summary>
/// Makes a <see cref="Mesh"/> from arrays, and computes what is missing. Each call copies its data and checks it: a wrong length,
/// an index out of range, NaN or infinity throws an <see cref="ArgumentException"/> and leaves the builder as it was.
/// Use a builder from one thread at a time.
/// </summary>
public sealed class MeshBuilder
{
    // Squared distances between positions must fit a float.
    private const float MaxCoordinate = 1e18f;

    private readonly List<MorphTarget> _morphTargets = [];
    private MeshData _data;
    private uint[]? _indices;
    private bool _flatNormals;
    private bool _optimizeIndices;
    private int? _tangentTexCoordSet;

    /// <summary>Starts a mesh with one vertex for each position. No positions make a valid mesh that draws nothing.</summary>
    public MeshBuilder(ReadOnlySpan<Vector3> positions, Topology topology = Topology.Triangles)
    {
        RequireFinite(positions, nameof(positions), MaxCoordinate);
        if (!Enum.IsDefined(topology))
            throw new ArgumentOutOfRangeException(nameof(topology), topology, "Use Triangles, Lines or Points.");
        _data = new() { Positions = positions.ToArray(), Topology = topology };
    }

    /// <summary>Sets the vertices of each primitive. Without indices, the vertices are taken in order.</summary>
    [OverloadResolutionPriority(1)]
    public MeshBuilder WithIndices(ReadOnlySpan<uint> indices)
    {
        int bad = indices.IndexOfAnyInRange((uint)_data.Positions.Length, uint.MaxValue);
        if (bad >= 0)
        {
            throw new ArgumentException(
                $"indices[{bad}] is {(int)indices[bad]}, but the mesh has {_data.Positions.Length} vertices.", nameof(indices));
        }

        if (CountFault(indices.Length, "indices") is { } fault)
            throw new ArgumentException(fault, nameof(indices));

        _indices = indices.ToArray();
        return this;
    }

    /// <inheritdoc cref="WithIndices(ReadOnlySpan{uint})"/>
    public MeshBuilder WithIndices(ReadOnlySpan<int> indices) => WithIndices(MemoryMarshal.Cast<int, uint>(indices));

    /// <summary>
    /// Sets the normals, which are normalised. Where they are missing or zero, a vertex gets the mean of the triangles that
    /// index it, weighted by their angles.
    /// </summary>
    public MeshBuilder WithNormals(ReadOnlySpan<Vector3> normals) => With(_data with { Normals = Checked(normals) });

    /// <summary>Gives each triangle its own three vertices and its face's normal, in place of any normals given.</summary>
    public MeshBuilder WithFlatNormals()
    {
        _flatNormals = true;
        return this;
    }

    /// <summary>Sets the tangents, as <see cref="Mesh.Tangents"/> describes them.</summary>
    public MeshBuilder WithTangents(ReadOnlySpan<Vector4> tangents) => With(_data with { Tangents = Checked(tangents) });

    /// <summary>
    /// Computes tangents in the manner of MikkTSpace, in place of any given. A vertex where the texture is mirrored becomes two.
    /// </summary>
    /// <param name="texCoordSet">The coordinates that the normal map uses: 0 for the first set, 1 for the second.</param>
    public MeshBuilder WithGeneratedTangents(int texCoordSet = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(texCoordSet);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(texCoordSet, 1);
        _tangentTexCoordSet = texCoordSet;
        return this;
    }

    /// <summary>Sets texture coordinates, with (0, 0) at the top left of the image.</summary>
    public MeshBuilder WithTexCoords(ReadOnlySpan<Vector2> texCoords) => With(_data with { TexCoords = Checked(texCoords) });

    /// <summary>Sets a second layout, typically for baked light or occlusion.</summary>
    public MeshBuilder WithSecondTexCoords(ReadOnlySpan<Vector2> secondTexCoords) =>
        With(_data with { SecondTexCoords = Checked(secondTexCoords) });

    /// <summary>Sets linear RGBA colours, which multiply the material's.</summary>
    public MeshBuilder WithColors(ReadOnlySpan<Vector4> colors) => With(_data with { Colors = Checked(colors) });

    /// <summary>Sets the joints that move each vertex. They need <see cref="WithWeights"/> too.</summary>
    public MeshBuilder WithJoints(ReadOnlySpan<JointIndices> joints)
    {
        RequireOnePerVertex(joints.Length, nameof(joints));
        return With(_data with { Joints = joints.ToArray() });
    }

    /// <summary>Sets the joints' shares, which are scaled to sum to one. A vertex with no weight follows its first joint.</summary>
    public MeshBuilder WithWeights(ReadOnlySpan<Vector4> weights)
    {
        var shares = Checked(weights);
        for (int i = 0; i < shares.Length; i++)
        {
            if (Vector4.LessThanAny(shares[i], Vector4.Zero))
                throw new ArgumentException($"weights[{i}] is {shares[i]}, but a weight cannot be negative.", nameof(weights));

            // Quarters, so that the sum cannot overflow.
            float sum = Vector4.Sum(shares[i] / 4);
            shares[i] = sum > 0 ? shares[i] / 4 / sum : Vector4.UnitX;
        }

        return With(_data with { Weights = shares });
    }

    /// <summary>Sets four numbers a vertex for your own shaders.</summary>
    public MeshBuilder WithCustom(ReadOnlySpan<Vector4> custom) => With(_data with { Custom = Checked(custom) });

    /// <summary>
    /// Adds a morph target, after those added so far: the offsets that a weight of one adds to each vertex. Leave out those that
    /// it does not change. Where the mesh's normals or tangents are computed, so are their offsets, from the target's shape.
    /// </summary>
    public MeshBuilder WithMorphTarget(
        ReadOnlySpan<Vector3> positions, ReadOnlySpan<Vector3> normals = default, ReadOnlySpan<Vector3> tangents = default)
    {
        _morphTargets.Add(new(Offsets(positions, "position"), Offsets(normals, "normal"), Offsets(tangents, "tangent")));
        return this;
    }

    /// <summary>
    /// Orders the triangles so that a GPU shades fewer vertices twice. The vertices keep their order, and so do lines and points.
    /// Leave it out for a blended mesh whose triangles are already in the order to draw them.
    /// </summary>
    public MeshBuilder WithOptimizedIndices()
    {
        _optimizeIndices = true;
        return this;
    }

    /// <summary>Makes the mesh. The builder can be changed and used again, which does not affect it.</summary>
    /// <exception cref="InvalidOperationException">The calls do not fit together, such as joints without weights.</exception>
    public Mesh Build()
    {
        var data = _data with { Indices = _indices ?? MeshData.Sequence(_data.Positions.Length), MorphTargets = [.. _morphTargets] };
        if (Conflict(data) is { } conflict)
            throw new InvalidOperationException(conflict);

        if (_flatNormals)
            data = data.Gather(data.Indices, MeshData.Sequence(data.Indices.Length)) with { Normals = [] };
        data = NormalGenerator.AddNormals(data) with { Joints = [.. data.Joints.Zip(data.Weights, WeightedOnly)] };
        if (_tangentTexCoordSet is { } set)
            data = TangentGenerator.AddTangents(data, set == 0 ? data.TexCoords : data.SecondTexCoords);
        if (_optimizeIndices && data.Topology == Topology.Triangles)
            data = data with { Indices = IndexOptimizer.Reorder(data.Indices, data.Positions.Length) };
        return new(data);
    }

    private string? Conflict(MeshData data)
    {
        if (data.Joints.Length != data.Weights.Length)
            return "Joints and weights go together. Call both WithJoints and WithWeights.";
        if (data.Topology != Topology.Triangles && (_flatNormals || _tangentTexCoordSet != null))
            return $"Flat normals and generated tangents need triangles, but the mesh is made of {data.Topology}.";
        if (_tangentTexCoordSet == 0 && data.TexCoords.Length != data.Positions.Length)
            return "Tangents are generated from texture coordinates. Call WithTexCoords too.";
        if (_tangentTexCoordSet == 1 && data.SecondTexCoords.Length != data.Positions.Length)
            return "Tangents are to be generated from the second texture coordinates. Call WithSecondTexCoords too.";
        return CountFault(data.Indices.Length, _indices is null ? "positions without indices" : "indices");
    }

    private string? CountFault(int count, string what)
    {
        int corners = _data.Topology switch { Topology.Triangles => 3, Topology.Lines => 2, _ => 1 };
        return count % corners == 0
            ? null
            : $"{count} {what} do not make whole {_data.Topology}. Give a multiple of {corners}, or start with another topology.";
    }

    private static JointIndices WeightedOnly(JointIndices joints, Vector4 weights) => new(
        weights.X > 0 ? joints.X : default, weights.Y > 0 ? joints.Y : default,
        weights.Z > 0 ? joints.Z : default, weights.W > 0 ? joints.W : default);

    private MeshBuilder With(MeshData data)
    {
        _data = data;
        return this;
    }

    private T[] Checked<T>(ReadOnlySpan<T> values, [CallerArgumentExpression(nameof(values))] string name = "") where T : unmanaged
    {
        RequireOnePerVertex(values.Length, name);
        RequireFinite(values, name, float.MaxValue);
        return values.ToArray();
    }

    private Vector3[] Offsets(ReadOnlySpan<Vector3> offsets, string attribute)
    {
        if (offsets.IsEmpty)
            return [];

        string name = $"{attribute} offsets of morph target {_morphTargets.Count}";
        RequireOnePerVertex(offsets.Length, name);
        RequireFinite(offsets, name, MaxCoordinate);
        return offsets.ContainsAnyExcept(Vector3.Zero) ? offsets.ToArray() : [];
    }

    private void RequireOnePerVertex(int count, string name)
    {
        if (count != _data.Positions.Length)
            throw new ArgumentException($"There are {count} {name} for {_data.Positions.Length} positions. Give one for each.", name);
    }

    private static void RequireFinite<T>(ReadOnlySpan<T> vectors, string name, float limit) where T : unmanaged
    {
        var numbers = MemoryMarshal.Cast<T, float>(vectors);
        for (int i = 0; i < numbers.Length; i++)
        {
            if (MathF.Abs(numbers[i]) <= limit)
                continue;

            int element = i / (numbers.Length / vectors.Length);
            string rule = float.IsFinite(numbers[i]) ? $"within {limit} of zero" : "finite";
            throw new ArgumentException($"{name}[{element}] is {vectors[element]}, but every component must be {rule}.", name);
        }
    }
}
