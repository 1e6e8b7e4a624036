using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Particles;

internal static class ParticlesDemo
{
    public static GameCommand Command() => new("particles", "A fountain of sparks, simulated and counted on the GPU.", Run);

    private static void Run(GameOptions options)
    {
        using var game = new Game("Particles", options);
        var (world, renderer) = (game.World, game.Renderer);
        using var sparks = new ParticleRoutine(renderer, count: 20_000);
        renderer.Steps.InsertAfter(FrameStep.Blended, "particles", sparks);

        // So that the first frame finds the fountain in full flow.
        sparks.Advance(4);

        var slate = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.16f, 0.17f, 0.22f, 1), Roughness = 0.6f });
        var bronze = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.8f, 0.5f, 0.25f, 1), Metallic = 0.6f, Roughness = 0.4f });
        world.Create(Transform.Identity, renderer.AddMesh(Shapes.Cylinder(150, 0.001f)), slate);
        world.Create(Transform.At(0, 0.45f, 0), renderer.AddMesh(Shapes.Cone(0.45f, 0.9f)), bronze);
        world.Create(Transform.At(0, 0.05f, 0), renderer.AddMesh(Shapes.Torus(4.8f, 0.1f, segments: 96)), bronze);
        var moon = new DirectionalLight { Color = new(0.6f, 0.7f, 1), Intensity = 1.2f, ShadowDistance = 20 };
        world.Create(Transform.LookingAt(from: new(-3, 4, 2), to: Vector3.Zero), moon);
        renderer.Sky = new Sky
        {
            Zenith = new(0.02f, 0.03f, 0.07f),
            Horizon = new(0.06f, 0.07f, 0.14f),
            Ground = default,
            FogDensity = 0.03f,
        };

        var camera = world.Create(Transform.Identity, Camera.Perspective(0.7f));
        game.OnUpdate(time =>
        {
            sparks.Advance(time.Delta);
            var (sin, cos) = MathF.SinCos((float)(0.15 * time.Total));
            world.Set(camera, Transform.LookingAt(from: new(10 * sin, 3.6f, 10 * cos), to: new(0, 0.8f, 0)));
        });
        game.Run();
    }
}
