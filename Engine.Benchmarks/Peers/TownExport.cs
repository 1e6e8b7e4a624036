using System.Runtime.InteropServices;
using System.Text.Json;
using Demos.Stress;

namespace Engine.Benchmarks;

/// <summary>Writes the stress demo's town and its four views as JSON, so that a peer needs no code of the engine.</summary>
internal static class TownExport
{
    /// <summary>As the engine's cascades end, in shares of the shadow distance.</summary>
    private static readonly float[] Splits = [0, 0.1f, 0.33f, 1];

    public static void Write(string path, int objectCount)
    {
        var town = Town.Generate(objectCount);
        var (from, to) = town.Overview;
        var (eye, shadowDistance) = (Transform.LookingAt(from, to), from.Length() + town.Radius);
        var data = new
        {
            Eye = Numbers(from),
            Target = Numbers(to),
            Sun = Numbers(Town.SunDirection),
            Cascades = Splits.Zip(Splits[1..], (near, far) => Numbers(BoundsOfSlice(eye, near * shadowDistance, far * shadowDistance))),
            Meshes = town.Meshes.Select(mesh => new
            {
                Positions = Numbers(mesh.Positions),
                Normals = Numbers(mesh.Normals),
                TexCoords = Numbers(mesh.TexCoords),
                Colors = Numbers(mesh.Colors),
                Indices = mesh.Indices.ToArray(),
            }),
            town.Textures,
            Materials = town.Materials.Select(
                material => new { Color = Numbers(material.Color), material.Metallic, material.Roughness, material.Texture }),
            Objects = town.Objects.Select(item => new { item.Mesh, item.Material, Matrix = Numbers(MatrixOf(item)) }),
        };
        using var file = File.Create(path);
        JsonSerializer.Serialize(file, data, JsonSerializerOptions.Web);
    }

    private static Matrix4x4 MatrixOf(TownObject item) =>
        Matrix4x4.CreateScale(item.Scale) * Matrix4x4.CreateRotationY(item.Yaw) * Matrix4x4.CreateTranslation(item.Position);

    /// <summary>Around a part of a 16:9 frustum that is 60 degrees high.</summary>
    private static BoundingSphere BoundsOfSlice(Transform eye, float near, float far)
    {
        var (up, right) = (eye.Up * MathF.Tan(MathF.PI / 6), eye.Right * MathF.Tan(MathF.PI / 6) * 16 / 9);
        Vector3[] corners = [up + right, up - right, right - up, -up - right];
        return BoundingSphere.Around(
            [.. corners.SelectMany(corner => new[] { near, far }.Select(depth => eye.Position + (eye.Forward + corner) * depth))]);
    }

    private static float[] Numbers<T>(params ReadOnlySpan<T> values) where T : unmanaged => MemoryMarshal.Cast<T, float>(values).ToArray();
}
