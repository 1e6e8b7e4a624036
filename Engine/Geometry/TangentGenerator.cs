using System.Runtime.InteropServices;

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
        var sums = new Dictionary<Corner, Vector3>(mesh.Positions.Length);
        var sources = MeshData.Sequence(mesh.Positions.Length).ToList();
        var handednesses = Enumerable.Repeat(0, sources.Count).ToList();
        var mirrors = new Dictionary<uint, uint>();
        var indices = mesh.Indices.ToArray();

        for (int first = 0; first < indices.Length; first += 3)
        {
            var triangle = mesh.Indices.AsSpan(first, 3);
            var (alongU, handedness) = FaceTangent(mesh.Positions, texCoords, triangle);
            for (int k = 0; k < 3 && handedness != 0; k++)
            {
                var corner = CornerAt(triangle[k], handedness);
                float angle = Directions.Angle(
                    Directions.Flatten(mesh.Positions[triangle[(k + 1) % 3]] - corner.Position, corner.Normal),
                    Directions.Flatten(mesh.Positions[triangle[(k + 2) % 3]] - corner.Position, corner.Normal));
                CollectionsMarshal.GetValueRefOrAddDefault(sums, corner, out _) +=
                    angle * Directions.UnitOrZero(Directions.Flatten(alongU, corner.Normal));
                indices[first + k] = VertexWith(handedness, triangle[k]);
            }
        }

        var tangents = new Vector4[sources.Count];
        for (int i = 0; i < tangents.Length; i++)
        {
            var corner = CornerAt(sources[i], handednesses[i] < 0 ? -1 : 1);
            var direction = Directions.UnitOr(sums.GetValueOrDefault(corner), Directions.AnyPerpendicular(corner.Normal));
            tangents[i] = new(direction, corner.Handedness);
        }

        return mesh.Gather([.. sources], indices) with { Tangents = tangents };

        Corner CornerAt(uint vertex, int handedness) => new(mesh.Positions[vertex], mesh.Normals[vertex], texCoords[vertex], handedness);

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
