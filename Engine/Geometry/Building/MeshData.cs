namespace Engine;

/// <summary>The arrays behind a mesh. They are never written once they are here, so builders and meshes share them freely.</summary>
internal sealed record MeshData
{
    public Topology Topology { get; init; }
    public uint[] Indices { get; init; } = [];
    public Vector3[] Positions { get; init; } = [];
    public Vector3[] Normals { get; init; } = [];
    public Vector4[] Tangents { get; init; } = [];
    public Vector2[] TexCoords { get; init; } = [];
    public Vector2[] SecondTexCoords { get; init; } = [];
    public Vector4[] Colors { get; init; } = [];
    public JointIndices[] Joints { get; init; } = [];
    public Vector4[] Weights { get; init; } = [];
    public Vector4[] Custom { get; init; } = [];
    public MorphTarget[] MorphTargets { get; init; } = [];

    /// <summary>The names of the attributes that are present, to compare and to report.</summary>
    public string AttributeNames()
    {
        (string Name, Array Values)[] attributes =
        [
            (nameof(Positions), Positions), (nameof(Normals), Normals), (nameof(Tangents), Tangents),
            (nameof(TexCoords), TexCoords), (nameof(SecondTexCoords), SecondTexCoords), (nameof(Colors), Colors),
            (nameof(Joints), Joints), (nameof(Weights), Weights), (nameof(Custom), Custom),
        ];
        return string.Join(", ", attributes.Where(attribute => attribute.Values.Length > 0).Select(attribute => attribute.Name));
    }

    /// <summary>A mesh whose vertex i is this one's vertex <c>sources[i]</c>, and whose indices refer to those new vertices.</summary>
    public MeshData Gather(uint[] sources, uint[] indices)
    {
        return new()
        {
            Topology = Topology,
            Indices = indices,
            Positions = Pick(Positions, sources),
            Normals = Pick(Normals, sources),
            Tangents = Pick(Tangents, sources),
            TexCoords = Pick(TexCoords, sources),
            SecondTexCoords = Pick(SecondTexCoords, sources),
            Colors = Pick(Colors, sources),
            Joints = Pick(Joints, sources),
            Weights = Pick(Weights, sources),
            Custom = Pick(Custom, sources),
            MorphTargets = Array.ConvertAll(MorphTargets, target => target.Gather(sources)),
        };
    }

    public static T[] Pick<T>(T[] values, uint[] sources) => values.Length == 0 ? [] : Array.ConvertAll(sources, source => values[source]);

    public static uint[] Sequence(int count)
    {
        var indices = new uint[count];
        for (uint i = 0; i < count; i++)
            indices[i] = i;
        return indices;
    }
}
