using System.Runtime.InteropServices;
using SharpGLTF.Schema2;
using Accessors = System.Collections.Generic.IReadOnlyDictionary<string, SharpGLTF.Schema2.Accessor>;

namespace Engine.Assets;

/// <summary>Makes one primitive a <see cref="Mesh"/>, with the normals and tangents that glTF asks for where it has none.</summary>
/// <param name="layout">What the primitive's material needs of it.</param>
internal sealed class PrimitiveReader(GltfDocument document, MeshPrimitive primitive, TexCoordLayout layout)
{
    /// <summary>The attribute of a morph target that has none.</summary>
    public const string Placeholder = "_NONE";

    private const int JointsPerSet = 4;

    private readonly Accessors _attributes = primitive.VertexAccessors;
    private readonly string _name = $"meshes[{primitive.LogicalParent.LogicalIndex}].primitives[{primitive.LogicalIndex}]";
    private uint[] _vertices = [];
    private int _vertexCount;

    /// <summary>The most indices that it will have, without decoding anything.</summary>
    public static long CountIndices(GltfDocument document, MeshPrimitive primitive)
    {
        if (primitive.GetVertexAccessor("POSITION") is not { } positions)
            return 0;
        var given = document.Accessors.Count((primitive.IndexAccessor ?? positions).LogicalIndex);
        return PrimitiveIndices.ListLength(primitive.DrawPrimitiveType, given);
    }

    /// <summary>All the primitives of a mesh should have as many. Any with fewer get empty ones.</summary>
    public static int CountTargets(SharpGLTF.Schema2.Mesh? mesh) =>
        mesh?.Primitives.Select(each => each.MorphTargetsCount).DefaultIfEmpty().Max() ?? 0;

    /// <param name="targetCount">That of the whole mesh.</param>
    public Mesh Read(int targetCount)
    {
        try
        {
            return Build(targetCount);
        }
        catch (Exception error) when (error is ArgumentException or InvalidDataException)
        {
            throw new InvalidDataException($"{_name}: {error.Message.Split(" (Parameter")[0]}", error);
        }
    }

    private Mesh Build(int targetCount)
    {
        _vertexCount = document.Accessors.Count(_attributes["POSITION"].LogicalIndex);
        var given = primitive.IndexAccessor is { } accessor ? document.Accessors.ReadIndices(accessor.LogicalIndex) : null;
        if (given.AsSpan().IndexOfAnyInRange((uint)_vertexCount, uint.MaxValue) is >= 0 and var bad)
            throw new InvalidDataException($"The index {given![bad]} is out of range for its {_vertexCount} vertices.");
        var indices = PrimitiveIndices.ToList(primitive.DrawPrimitiveType, given, _vertexCount);
        _vertices = PrimitiveIndices.Compact(indices, _vertexCount);

        var topology = PrimitiveIndices.TopologyOf(primitive.DrawPrimitiveType);
        var builder = new MeshBuilder(Gather<Vector3>(_attributes, "POSITION"), topology).WithIndices(indices);
        var normals = Gather<Vector3>(_attributes, "NORMAL");
        if (normals is not null)
            builder.WithNormals(normals);
        else if (topology == Topology.Triangles)
            builder.WithFlatNormals();

        // The specification has given tangents ignored where there are no normals.
        var tangents = normals is not null && Width("TANGENT") == 4 ? Gather<Vector4>(_attributes, "TANGENT") : null;
        var keepsTangents = tangents is not null && !tangents.All(tangent => tangent.AsVector3() == Vector3.Zero);
        var hasNormalMapCoords = AddTexCoords(builder);
        if (keepsTangents)
            builder.WithTangents([.. tangents!.Select(tangent => tangent with { W = tangent.W < 0 ? -1 : 1 })]);
        else if (topology == Topology.Triangles && hasNormalMapCoords)
            builder.WithGeneratedTangents(layout.NormalMapSlot!.Value);

        if (Width("COLOR_0") == 3)
            builder.WithColors([.. Gather<Vector3>(_attributes, "COLOR_0", isFraction: true)!.Select(color => new Vector4(color, 1))]);
        else if (Gather<Vector4>(_attributes, "COLOR_0", isFraction: true) is { } colors)
            builder.WithColors(colors);

        AddSkin(builder);
        for (var i = 0; i < targetCount && primitive.MorphTargetsCount > 0; i++)
            AddMorphTarget(builder, i, normals is not null, keepsTangents);
        return builder.Build();
    }

    /// <returns>Whether there is a normal map, and the coordinates for it.</returns>
    private bool AddTexCoords(MeshBuilder builder)
    {
        var first = Gather<Vector2>(_attributes, $"TEXCOORD_{layout.First}");
        var second = Gather<Vector2>(_attributes, $"TEXCOORD_{layout.Second}");
        if (first is not null)
            builder.WithTexCoords(first);
        if (second is not null)
            builder.WithSecondTexCoords(second);
        return layout.NormalMapSlot is { } slot && (slot == 0 ? first : second) is not null;
    }

    private void AddSkin(MeshBuilder builder)
    {
        var sets = new List<(Vector4[] Joints, Vector4[] Weights)>();
        while (Gather<Vector4>(_attributes, $"JOINTS_{sets.Count}") is { } joints
            && Gather<Vector4>(_attributes, $"WEIGHTS_{sets.Count}", isFraction: true) is { } weights)
            sets.Add((joints, weights));
        if (sets.Count == 0)
            return;
        if (sets.Count > 1)
            document.Warnings.Add(
                $"Some vertices may have more than {JointsPerSet} joints. The {JointsPerSet} with the most weight were kept.");

        var (kept, shares) = (new JointIndices[_vertices.Length], new Vector4[_vertices.Length]);
        var influences = new (float Weight, float Joint)[sets.Count * JointsPerSet];
        for (var vertex = 0; vertex < kept.Length; vertex++)
        {
            // Rounding in an exporter leaves weights just below zero.
            for (var i = 0; i < influences.Length; i++)
            {
                var (set, slot) = Math.DivRem(i, JointsPerSet);
                influences[i] = (Math.Max(sets[set].Weights[vertex][slot], 0), sets[set].Joints[vertex][slot]);
            }
            if (sets.Count > 1)
                Array.Sort(influences, (a, b) => b.Weight.CompareTo(a.Weight));
            kept[vertex] = new(
                (ushort)influences[0].Joint, (ushort)influences[1].Joint, (ushort)influences[2].Joint, (ushort)influences[3].Joint);
            shares[vertex] = new(influences[0].Weight, influences[1].Weight, influences[2].Weight, influences[3].Weight);
        }
        builder.WithJoints(kept).WithWeights(shares);
    }

    private void AddMorphTarget(MeshBuilder builder, int index, bool hasNormals, bool hasTangents)
    {
        var target = index < primitive.MorphTargetsCount ? primitive.GetMorphTargetAccessors(index) : new Dictionary<string, Accessor>();
        if (target.Keys.Any(name => name.Split('_')[0] is "TEXCOORD" or "COLOR"))
            document.Warnings.Add("Morph targets for colours and texture coordinates are not supported, and were ignored.");

        // A target's tangent has three numbers, but some exporters write the fourth too.
        var tangents = !hasTangents || !target.TryGetValue("TANGENT", out var accessor) ? null
            : document.Accessors.Width(accessor.LogicalIndex) != 4 ? Gather<Vector3>(target, "TANGENT")
            : Array.ConvertAll(Gather<Vector4>(target, "TANGENT")!, offset => offset.AsVector3());
        var positions = Gather<Vector3>(target, "POSITION") ?? new Vector3[_vertices.Length];
        builder.WithMorphTarget(positions, hasNormals ? Gather<Vector3>(target, "NORMAL") : null, tangents);
    }

    private int Width(string attribute) =>
        _attributes.TryGetValue(attribute, out var accessor) ? document.Accessors.Width(accessor.LogicalIndex) : 0;

    /// <summary>An attribute's values for the vertices in use, or null if it is not there.</summary>
    private T[]? Gather<T>(Accessors attributes, string name, bool isFraction = false) where T : unmanaged
    {
        if (!attributes.TryGetValue(name, out var accessor))
            return null;
        var all = document.Accessors.Read<T>(accessor.LogicalIndex, name, isFraction);
        if (all.Length < _vertexCount)
            throw new InvalidDataException($"{name} has a count of {all.Length}, but POSITION of {_vertexCount}.");
        var values = new T[_vertices.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = all[(int)_vertices[i]];

        // Exporters get NaN from triangles with no area. Only a position cannot be done without.
        var isMended = false;
        foreach (ref var number in name == "POSITION" ? [] : MemoryMarshal.Cast<T, float>(values.AsSpan()))
            (number, isMended) = float.IsFinite(number) ? (number, isMended) : (0, true);
        if (isMended)
            document.Warnings.Add($"Some numbers in {name} are not finite, and were taken as zero.");
        return values;
    }
}
