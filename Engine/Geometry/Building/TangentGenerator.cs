namespace Engine;

/// <summary>
/// Follows the rules that bakers of normal maps assume (MikkTSpace): corners that agree in position, normal, texture coordinate
/// and handedness share one tangent, however they are indexed, and each adds its triangle's direction weighted by its angle.
/// </summary>
internal static class TangentGenerator
{
    private readonly record struct Corner(Vector3 Position, Vector3 Normal, Vector2 TexCoord, int Handedness);

    public static MeshData AddTangents(MeshData mesh, Vector2[] texCoords)
    {
        var (sources, indices, handednesses) = SplitMirrored(mesh, texCoords);
        (mesh, texCoords) = (mesh.Gather(sources, indices), MeshData.Pick(texCoords, sources));

        // The corners are grouped once, in the mesh as it was built, and stay so in every morph target.
        var firsts = new Dictionary<Corner, int>(sources.Length);
        var groups = new int[sources.Length];
        for (int i = 0; i < groups.Length; i++)
        {
            var corner = new Corner(mesh.Positions[i], mesh.Normals[i], texCoords[i], handednesses[i]);
            groups[i] = firsts.TryAdd(corner, i) ? i : firsts[corner];
        }

        var directions = MeanDirections(mesh, texCoords, groups);
        return mesh with
        {
            Tangents = [.. directions.Zip(handednesses, (direction, handedness) => new Vector4(direction, handedness))],
            MorphTargets = Array.ConvertAll(mesh.MorphTargets, target => target.WithTangents(OffsetsOf(target))),
        };

        Vector3[] OffsetsOf(MorphTarget target) => target.Positions.IsEmpty && target.Normals.IsEmpty
            ? []
            : [.. MeanDirections(target.ApplyTo(mesh), texCoords, groups).Zip(directions, Vector3.Subtract)];
    }

    private static Vector3[] MeanDirections(MeshData mesh, Vector2[] texCoords, int[] groups)
    {
        var sums = new Vector3[groups.Length];
        for (int first = 0; first < mesh.Indices.Length; first += 3)
        {
            var triangle = mesh.Indices.AsSpan(first, 3);
            var (alongU, handedness) = FaceTangent(mesh.Positions, texCoords, triangle);
            for (int k = 0; k < 3 && handedness != 0; k++)
            {
                var (position, normal) = (mesh.Positions[triangle[k]], mesh.Normals[triangle[k]]);
                float angle = Directions.Angle(
                    Directions.Flatten(mesh.Positions[triangle[(k + 1) % 3]] - position, normal),
                    Directions.Flatten(mesh.Positions[triangle[(k + 2) % 3]] - position, normal));
                sums[groups[triangle[k]]] += angle * Directions.UnitOrZero(Directions.Flatten(alongU, normal));
            }
        }

        return [.. groups.Zip(mesh.Normals, (group, normal) => Directions.UnitOr(sums[group], Directions.AnyPerpendicular(normal)))];
    }

    /// <summary>Gives each vertex one handedness, 1 or -1, by doubling those that have triangles of both.</summary>
    private static (uint[] Sources, uint[] Indices, int[] Handednesses) SplitMirrored(MeshData mesh, Vector2[] texCoords)
    {
        var sources = MeshData.Sequence(mesh.Positions.Length).ToList();
        var handednesses = Enumerable.Repeat(0, sources.Count).ToList();
        var mirrors = new Dictionary<uint, uint>();
        var indices = mesh.Indices.ToArray();
        for (int first = 0; first < indices.Length; first += 3)
        {
            int handedness = FaceTangent(mesh.Positions, texCoords, mesh.Indices.AsSpan(first, 3)).Handedness;
            for (int k = 0; k < 3 && handedness != 0; k++)
                indices[first + k] = VertexWith(handedness, indices[first + k]);
        }

        return ([.. sources], indices, [.. handednesses.Select(handedness => handedness < 0 ? -1 : 1)]);

        // A vertex takes the handedness of its first triangle; triangles of the other kind share a copy of it.
        uint VertexWith(int handedness, uint vertex)
        {
            if (handednesses[(int)vertex] != -handedness)
            {
                handednesses[(int)vertex] = handedness;
                return vertex;
            }

            if (mirrors.TryAdd(vertex, (uint)sources.Count))
            {
                sources.Add(vertex);
                handednesses.Add(handedness);
            }

            return mirrors[vertex];
        }
    }

    /// <summary>The direction of +U, and -1 where the image is mirrored, 1 where it is not, or 0 if the triangle cannot tell.</summary>
    private static (Vector3 AlongU, int Handedness) FaceTangent(Vector3[] positions, Vector2[] texCoords, ReadOnlySpan<uint> triangle)
    {
        var (a, b, c) = (triangle[0], triangle[1], triangle[2]);
        var (toB, toC) = (texCoords[b] - texCoords[a], texCoords[c] - texCoords[a]);
        float area = toB.X * toC.Y - toC.X * toB.Y;
        if (area == 0 || !float.IsFinite(area) || Directions.FaceNormal(positions[a], positions[b], positions[c]) == Vector3.Zero)
            return default;

        // V runs down the image, so a triangle that shows it unmirrored has a negative area.
        var alongU = (positions[b] - positions[a]) * toC.Y - (positions[c] - positions[a]) * toB.Y;
        return (Directions.UnitOrZero(alongU) * MathF.Sign(area), -MathF.Sign(area));
    }
}
