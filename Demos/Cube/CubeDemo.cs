using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Cube;

internal static class CubeDemo
{
    public static void Run(GameOptions options)
    {
        using var game = new Game("Cube", options);
        var cube = game.Renderer.AddMesh(Shapes.Cube());
        var teal = game.Renderer.AddMaterial(new PbrMaterial { BaseColor = new(0, 0.5f, 0.5f, 1) });

        game.World.Create(Transform.Identity, cube, teal, new Spin(1));
        game.World.Create(Transform.LookingAt(from: new(3, 2, 4), to: Vector3.Zero), Camera.Perspective());
        game.World.Create(Transform.LookingAt(from: new(1, 3, 2), to: Vector3.Zero), new DirectionalLight());

        var spinning = new QueryDescription().WithAll<Transform, Spin>();
        game.OnUpdate(time => game.World.Query(in spinning,
            (ref Transform transform, ref Spin spin) => transform.RotateY(spin.Speed * time.Delta)));
        game.Run();
    }

    private record struct Spin(float Speed);
}
