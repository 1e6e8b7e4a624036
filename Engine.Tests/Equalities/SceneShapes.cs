namespace Engine.Tests.Equalities;

/// <summary>The meshes of random scenes.</summary>
internal static class SceneShapes
{
    /// <summary>A shape of lines, which is not among those that <see cref="Count"/> counts.</summary>
    public const int Wire = -1;

    // Each shape's levels of detail, finest first.
    private static readonly (Mesh[] Levels, bool IsSkinned)[] All =
    [
        ([Shapes.Cube()], false),
        ([Shapes.Quad(1.5f)], false),
        ([Shapes.Sphere(0.7f, 24), Shapes.Sphere(0.7f, 14), Shapes.Sphere(0.7f, 4)], false),
        ([Shapes.Torus(0.6f, 0.25f, 20), Shapes.Torus(0.6f, 0.25f, 14), Shapes.Torus(0.6f, 0.25f, 4)], false),
        ([Shapes.Cone(0.7f, 1.4f, 16), Shapes.Cone(0.7f, 1.4f, 10), Shapes.Cone(0.7f, 1.4f, 3)], false),
        ([Shapes.Cylinder(0.4f, 1.5f, 12), Shapes.Cylinder(0.4f, 1.5f, 8), Shapes.Cylinder(0.4f, 1.5f, 4)], true),
        ([Shapes.Box(new Vector3(0.5f, 1.5f, 0.5f))], true),
    ];

    private static readonly float[][] Errors = [.. All.Select(shape => shape.Levels.Select(shape.Levels[0].DistanceTo).ToArray())];

    public static int Count => All.Length;

    public static bool CanBeOnDemand(int shape) => All[shape] is { Levels.Length: > 1, IsSkinned: false };

    public static Mesh Build(int shape, Vector4 tint)
    {
        if (shape == Wire)
            return new MeshBuilder([-Vector3.One, Vector3.UnitX, Vector3.UnitY, Vector3.One], Topology.Lines)
                .WithColors([tint, tint, tint, tint]).Build();

        var (levels, isSkinned) = All[shape];
        MeshLevel[] painted = [.. levels.Select((level, i) => new MeshLevel(Paint(level, tint, isSkinned), Errors[shape][i]))];
        return painted[0].Mesh.WithLevels(painted.AsSpan(1));
    }

    private static Mesh Paint(Mesh plain, Vector4 tint, bool isSkinned)
    {
        var positions = plain.Positions.ToArray();
        var builder = new MeshBuilder(positions).WithIndices(plain.Indices).WithNormals(plain.Normals).WithTexCoords(plain.TexCoords)
            .WithSecondTexCoords([.. plain.TexCoords.ToArray().Select(uv => new Vector2(uv.Y, uv.X))]).WithGeneratedTangents()
            .WithColors([.. positions.Select(_ => tint)])
            .WithCustom([.. positions.Select(_ => Vector4.UnitX * SwayingMaterial.Reach)]);
        if (isSkinned)
        {
            builder = builder.WithMorphTarget([.. positions.Select(point => new Vector3(point.Y, 0, 0))])
                .WithJoints([.. positions.Select(_ => new JointIndices(0, 1, 0, 0))])
                .WithWeights([.. positions.Select(point => point.Y > 0 ? new Vector4(0.2f, 0.8f, 0, 0) : Vector4.UnitX)]);
        }
        return builder.Build().WithBoundsPadding(SwayingMaterial.Reach);
    }
}
