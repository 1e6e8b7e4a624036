using Engine.Hosting;
using Engine.Rendering;

namespace Engine.Tests.Hosting;

public class CameraTests
{
    [Test]
    public void AnOrbitCameraCirclesZoomsAndPans()
    {
        using var game = new Game("test", TestGames.Blind with { Size = (200, 100) });
        var (user, camera) = (game.Input.Simulate, game.World.Create(Transform.At(1, 0, 5), Camera.Perspective(MathF.PI / 2)));
        var orbit = new OrbitCamera(game, camera, target: Vector3.UnitX) { Sensitivity = MathF.PI / 200, MinDistance = 2 };
        game.OnUpdate(orbit.Update);
        game.Script(
            () => user.MoveMouse(new(40, 40)),
            () => Then(at: new(1, 0, 5), () => Drag(MouseButton.Left, new(-100, 0))),
            () => Then(at: new(6, 0, 0), () => user.Scroll(1)),
            () => Then(at: new(5.25f, 0, 0), () => user.Scroll(1000)),

            // At 2 m, a quarter turn of view spans 4 m, so 50 of the 100 pixels are 2 m.
            () => Then(at: new(3, 0, 0), () => Drag(MouseButton.Right, new(50, 25))),
            () => Then(at: new(3, 1, 2), () => Drag(MouseButton.Left, new(0, 500))),
            () => Then(at: new(1, 3, 2), () => game.World.Destroy(camera)),
            () => Assert.That(() => orbit.Distance = 0, Throws.TypeOf<ArgumentOutOfRangeException>()));
        game.Run();

        void Then(Vector3 at, Action next)
        {
            var transform = game.World.Read<Transform>(camera);
            Assert.That(Vector3.Distance(transform.Position, at), Is.LessThan(1e-4), $"{transform}");
            Assert.That(Vector3.Distance(transform.Position + (transform.Forward * orbit.Distance), orbit.Target), Is.LessThan(1e-4));
            next();
        }

        void Drag(MouseButton button, Vector2 by)
        {
            user.Press(button);
            user.MoveMouse(game.Input.MousePosition + by);
            user.Release(button);
        }
    }

    [Test]
    public void AFollowCameraMakesUpHalfTheWayInItsLagAtAnyFrameRate([Values(1, 30)] int frames)
    {
        var world = new World();
        var (camera, target) = (world.Create(Transform.Identity), world.Create(Transform.At(2, 0, 0)));
        var follow = new FollowCamera(world, camera, target) { Offset = new(0, 3, 4), Lag = 0.5f };
        follow.Update(default);
        world.Set(target, Transform.At(10, 0, 0));
        for (var i = 0; i < frames; i++)
            follow.Update(new GameTime(0.5f / frames, 0, 0));
        Assert.That(Vector3.Distance(world.Read<Transform>(camera).Position, new(6, 3, 4)), Is.LessThan(1e-4));
        Assert.That(Vector3.Distance(world.Read<Transform>(camera).Forward, new(0, -0.6f, -0.8f)), Is.LessThan(1e-4));

        world.Set(target, Transform.LookingAt(Vector3.Zero, Vector3.UnitX));
        follow.TurnsWithTarget = true;
        follow.Snap();
        follow.Update(default);
        world.Destroy(target);
        follow.Update(default);
        Assert.That(Vector3.Distance(world.Read<Transform>(camera).Position, new(-4, 3, 0)), Is.LessThan(1e-4));
        Assert.That(Vector3.Distance(world.Read<Transform>(camera).Forward, new(0.8f, -0.6f, 0)), Is.LessThan(1e-4));
    }
}
