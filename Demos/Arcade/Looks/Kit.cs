using Engine;

namespace Demos.Arcade;

/// <summary>Joins stretched and coloured shapes into one mesh.</summary>
internal sealed class Kit
{
    private readonly List<Vector3> _positions = [], _normals = [];
    private readonly List<Vector4> _colors = [];
    private readonly List<JointIndices> _joints = [];
    private readonly List<uint> _indices = [];

    /// <summary>The joint that moves the parts added from now on.</summary>
    public ushort? Joint { get; set; }

    public Kit Add(Mesh shape, Vector4 color, Vector3 at, Vector3 size, Quaternion? turn = null)
    {
        var rotation = turn ?? Quaternion.Identity;
        foreach (var index in shape.Indices)
            _indices.Add((uint)_positions.Count + index);
        for (var i = 0; i < shape.VertexCount; i++)
        {
            _positions.Add(at + Vector3.Transform(shape.Positions[i] * size, rotation));
            _normals.Add(Vector3.Normalize(Vector3.Transform(shape.Normals[i] / size, rotation)));
            _colors.Add(color);
            _joints.Add(new JointIndices(Joint ?? 0, 0, 0, 0));
        }
        return this;
    }

    /// <summary>Lays a shape's Y axis from one point to another.</summary>
    public Kit Limb(Mesh shape, Vector4 color, Vector3 from, Vector3 to, float width) => Add(
        shape, color, (from + to) / 2, new(width, Vector3.Distance(from, to), width),
        Transform.LookingAt(from, to).Rotation * Quaternion.CreateFromAxisAngle(Vector3.UnitX, -MathF.PI / 2));

    public Mesh Build(bool isFaceted = false)
    {
        var builder = new MeshBuilder([.. _positions]).WithIndices([.. _indices]).WithColors([.. _colors]);
        if (Joint is not null)
            builder = builder.WithJoints([.. _joints]).WithWeights([.. _joints.Select(_ => Vector4.UnitX)]);
        return (isFaceted ? builder.WithFlatNormals() : builder.WithNormals([.. _normals])).Build();
    }
}
