using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Outline;

/// <summary>To select an entity is to put it on a second layer, which a step of the frame culls and draws once more.</summary>
internal static class OutlineDemo
{
    private const int Count = 9;

    private static readonly Layers Selected = Layers.Only(1);

    public static GameCommand Command() => new("outline", "An extra pass that outlines selected objects.", Run);

    private static void Run(GameOptions options)
    {
        using var game = new Game("Outline", options);
        var (world, renderer) = (game.World, game.Renderer);
        renderer.Steps.InsertBefore(FrameStep.ToneMapping, "outline", new OutlineRoutine(Selected));

        MeshHandle[] meshes = [.. new[] { Shapes.Torus(0.45f, 0.18f), Shapes.Cube(0.9f), Shapes.Sphere(0.6f), Shapes.Cone(0.55f, 1.2f) }
            .Select(shape => renderer.AddMesh(shape))];
        Vector4[] tints = [new(1, 0.45f, 0.02f, 1), new(0.05f, 0.9f, 1, 1), new(1, 0.1f, 0.5f, 1)];
        var pieces = new Entity[Count];
        for (var i = 0; i < Count; i++)
        {
            var (sin, cos) = MathF.SinCos(MathF.Tau * i / Count);
            var paint = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.4f + 0.25f * sin, 0.42f, 0.45f + 0.25f * cos, 1) });
            var place = Transform.At(2.8f * sin, 0.85f, 2.8f * cos);
            place.RotateX(i % 4 == 0 ? 1.2f : 0.3f);
            pieces[i] = world.Create(place, meshes[i % meshes.Length], paint, Layers.Default,
                new ObjectData(tints[i * tints.Length / Count]));
        }

        var slate = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.1f, 0.12f, 0.16f, 1), Roughness = 0.8f });
        var stone = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.3f, 0.32f, 0.36f, 1), Roughness = 0.7f });
        world.Create(Transform.At(0, -0.15f, 0), renderer.AddMesh(Shapes.Cylinder(4.4f, 0.3f, segments: 96)), slate);
        world.Create(Transform.At(0, 1.3f, 0), renderer.AddMesh(Shapes.Cylinder(0.9f, 2.6f)), stone);
        world.Create(Transform.LookingAt(from: new(0, 4.2f, 8.6f), to: new(0, 0.4f, 0)), Camera.Perspective(0.75f));
        world.Create(Transform.LookingAt(from: new(-3, 5, 3), to: Vector3.Zero), new DirectionalLight { ShadowDistance = 20 });
        renderer.Sky = new Sky { Zenith = new(0.3f, 0.36f, 0.5f), Horizon = new(0.16f, 0.2f, 0.3f), Ground = new(0.05f, 0.06f, 0.09f) };

        game.OnUpdate(time =>
        {
            for (var i = 0; i < Count; i++)
            {
                world.Get<Transform>(pieces[i]).RotateY(0.5f * time.Delta);
                var layers = (i + (long)time.Total) % 3 == 1 ? Layers.Default | Selected : Layers.Default;
                if (world.Read<Layers>(pieces[i]) != layers)
                    world.Set(pieces[i], layers);
            }
        });
        game.Run();
    }
}
