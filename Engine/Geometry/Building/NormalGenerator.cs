namespace Engine;

internal static class NormalGenerator
{
    /// <summary>Completes the normals. If none were given, those of each morph target come from its shape too.</summary>
    public static MeshData AddNormals(MeshData mesh)
    {
        var normals = Complete(mesh);
        return mesh with
        {
            Normals = normals,
            MorphTargets = mesh.Normals.Length > 0 ? mesh.MorphTargets : [.. mesh.MorphTargets.Select(Shade)]
        };

        MorphTarget Shade(MorphTarget target) =>
            target.WithNormals(target.Positions.IsEmpty ? [] : [.. Complete(target.ApplyTo(mesh)).Zip(normals, Vector3.Subtract)]);
    }

    /// <summary>Unit normals: the given ones where they have a direction, and smooth ones elsewhere.</summary>
    private static Vector3[] Complete(MeshData mesh)
    {
        var normals = mesh.Normals.Length == 0 && mesh.Topology == Topology.Triangles
            ? new Vector3[mesh.Positions.Length]
            : Array.ConvertAll(mesh.Normals, Directions.UnitOrZero);

        Vector3[]? sums = null;
        for (int i = 0; i < normals.Length; i++)
        {
            if (normals[i] == Vector3.Zero)
                normals[i] = Directions.UnitOr((sums ??= SumFaceNormals(mesh))[i], Vector3.UnitY);
        }

        return normals;
    }

    // Weighting by angle makes the result independent of how a face was cut into triangles.
    private static Vector3[] SumFaceNormals(MeshData mesh)
    {
        var (positions, indices) = (mesh.Positions, mesh.Indices);
        var sums = new Vector3[positions.Length];
        for (int i = 0; mesh.Topology == Topology.Triangles && i < indices.Length; i += 3)
        {
            var (a, b, c) = (positions[indices[i]], positions[indices[i + 1]], positions[indices[i + 2]]);
            var normal = Directions.FaceNormal(a, b, c);
            sums[indices[i]] += normal * Directions.Angle(b - a, c - a);
            sums[indices[i + 1]] += normal * Directions.Angle(c - b, a - b);
            sums[indices[i + 2]] += normal * Directions.Angle(a - c, b - c);
        }

        return sums;
    }
}
