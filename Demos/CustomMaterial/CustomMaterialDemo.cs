using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.CustomMaterial;

/// <summary>Banners that share one mesh and one material. Their shadows wave and burn with them, with no code of their own.</summary>
internal static class CustomMaterialDemo
{
    private const float WaveHeight = 0.2f;

    public static GameCommand Command() => new("custom-material", "Waving, burning banners from one struct and one shader.", Run);

    private static void Run(GameOptions options)
    {
        using var game = new Game("Custom material", options);
        var (world, renderer) = (game.World, game.Renderer);
        var cloth = renderer.AddMesh(Cloth(width: 2, height: 1.4f));
        var burning = renderer.AddMaterial(new BannerMaterial(EmberColor: new(3, 0.9f, 0.05f), WaveHeight));
        var (pole, knob) = (renderer.AddMesh(Shapes.Cylinder(0.035f, 2.5f)), renderer.AddMesh(Shapes.Sphere(0.08f)));
        var brass = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.9f, 0.65f, 0.3f, 1), Metallic = 1, Roughness = 0.35f });

        Vector3[] colors = [new(0.6f, 0.03f, 0.04f), new(0.02f, 0.16f, 0.55f), new(0.02f, 0.35f, 0.16f)];
        foreach (var (i, color) in colors.Index())
        {
            var foot = new Vector3(2.5f * i - 3.5f, 0, 0);
            world.Create(Transform.At(foot with { Y = 1.25f }), pole, brass);
            world.Create(Transform.At(foot with { Y = 2.55f }), knob, brass);
            world.Create(Transform.At(foot with { Y = 2.4f }), cloth, burning, new ObjectData(new(color, 0)), new Fire(0.3f * (i - 1)));
        }

        var sand = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.7f, 0.48f, 0.24f, 1), Roughness = 1 });
        world.Create(Transform.Identity, renderer.AddMesh(Shapes.Cylinder(150, 0.001f)), sand);
        world.Create(Transform.LookingAt(from: new(1.8f, 2.7f, 4.9f), to: new(0.3f, 1.2f, 0)), Camera.Perspective(0.85f));
        world.Create(Transform.LookingAt(from: new(-2, 3, 4), to: Vector3.Zero), new DirectionalLight { ShadowDistance = 20 });
        renderer.Sky = new Sky { FogDensity = 0.01f, Ambient = 0.4f };

        var fires = new QueryDescription().WithAll<ObjectData, Fire>();
        game.OnUpdate(time =>
        {
            foreach (var chunk in world.Chunks(in fires))
            {
                var data = chunk.Write<ObjectData>();
                for (var i = 0; i < data.Length; i++)
                {
                    var burnt = 0.4 + 0.35 * Math.Sin(0.6 * time.Total + chunk.Read<Fire>()[i].Phase);
                    data[i].Value = data[i].Value with { W = (float)burnt };
                }
            }
        });
        game.Run();
    }

    /// <summary>A grid that hangs from its top left corner.</summary>
    private static Mesh Cloth(float width, float height)
    {
        const int Side = 33;
        Vector2[] uvs = [.. Enumerable.Range(0, Side * Side).Select(i => new Vector2(i % Side, i / Side) / (Side - 1))];
        var corners = Enumerable.Range(0, Side * (Side - 1)).Where(i => i % Side < Side - 1);
        int[] indices = [.. corners.SelectMany(i => new[] { i, i + Side, i + 1, i + 1, i + Side, i + Side + 1 })];
        return new MeshBuilder([.. uvs.Select(uv => new Vector3(uv.X * width, -uv.Y * height, 0))])
            .WithIndices(indices)
            .WithTexCoords(uvs)
            .WithCustom([.. uvs.Select(uv => new Vector4(MathF.Sqrt(uv.X), 0, 0, 0))])
            .Build()
            .WithBoundsPadding(WaveHeight);
    }

    private record struct Fire(float Phase);
}
