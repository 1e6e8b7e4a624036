using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Streaming;

/// <summary>A ring of islands, each a mesh on demand of half a mebibyte, on both sides of a route through them.</summary>
internal static class Archipelago
{
    public const int Count = 336;

    /// <summary>Once round, in metres.</summary>
    public const float Length = Count * 18;

    private const int TreesPerIsland = 14;

    /// <summary>The point of the route at so many metres along it.</summary>
    public static Vector3 Route(float metres)
    {
        var angle = metres / Length * MathF.Tau;
        var radius = Length / MathF.Tau + 22 * MathF.Sin(angle * 17);
        return new Vector3(radius * MathF.Cos(angle), 12 * MathF.Sin(angle * 23), radius * MathF.Sin(angle));
    }

    /// <param name="keepsMeshes">False drops each mesh, and makes it again whenever the renderer asks for it.</param>
    public static MeshHandle[] AddTo(Game game, bool keepsMeshes)
    {
        var (world, renderer, random) = (game.World, game.Renderer, new Random(7));
        MeshHandle[] meshes =
        [
            .. ParallelEnumerable.Range(0, Count).AsOrdered().Select(i => new Island(i).Build()).AsEnumerable()
                .Select((mesh, i) => keepsMeshes ? renderer.AddMeshOnDemand(mesh) : AddFromSource(game, mesh, new Island(i))),
        ];

        var land = renderer.AddMaterial(new PbrMaterial { Roughness = 1 });
        var needles = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.03f, 0.13f, 0.04f, 1), Roughness = 1 });
        var tree = renderer.AddMesh(Shapes.Cone(radius: 0.3f, segments: 7));
        for (var i = 0; i < Count; i++)
        {
            var (onRoute, size) = (Route(i * Length / Count), Between(11, 24));
            var aside = Vector3.Normalize(onRoute with { Y = 0 }) * (i % 2 * 2 - 1) * (size * 1.3f + Between(6, 75));
            var centre = onRoute + aside + Vector3.UnitY * Between(-42, 16);
            world.Create(Transform.At(centre) with { Scale = new Vector3(size) }, meshes[i], land);
            for (var k = 0; k < TreesPerIsland; k++)
            {
                var (foot, height) = (centre + size * new Island(i).Ground(Between(0, 1), Between(0.3f, 0.9f)), Between(2, 4.5f));
                world.Create(Transform.At(foot + Vector3.UnitY * height * 0.4f) with { Scale = new Vector3(height) }, tree, needles);
            }
        }
        return meshes;

        float Between(float least, float most) => float.Lerp(least, most, random.NextSingle());
    }

    // In a window, frames go on while a worker builds the mesh. Without one it is built at once, so that runs repeat.
    private static MeshHandle AddFromSource(Game game, Mesh mesh, Island island) => game.Renderer.AddMeshOnDemand(
        mesh.CoarserLevels[^1], () => game.IsHeadless ? new(island.Build()) : new(Task.Run(island.Build)));
}
