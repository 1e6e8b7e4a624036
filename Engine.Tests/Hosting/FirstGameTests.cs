using Engine.Hosting;
using Engine.Rendering;

namespace Engine.Tests.Hosting;

/// <summary>The game of docs/first-game.md, which copies it from here.</summary>
public class FirstGameTests
{
    [Test]
    public void DrivingOverACoinCollectsIt()
    {
        using var game = new Game("Coins", new GameOptions { Headless = true, Frames = 40, Size = (64, 48), Validate = true });
        SetUp(game);
        game.Input.Simulate.Press(Key.W);
        game.Run();
        Assert.That(game.Report.Values["score"], Is.EqualTo(1));
    }

    [Test]
    public void ItIsAWholeProgram()
    {
        Assert.That(Program([.. Support.TestDevices.Quickest.Arguments, "--cpu-only", "--frames", "2"]), Is.Zero);

        static int Program(string[] args)
        {
            return Game.Launch("Coins", args, SetUp);
        }
    }

    private static void SetUp(Game game)
    {
        var (world, renderer, input) = (game.World, game.Renderer, game.Input);
        var grass = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.1f, 0.3f, 0.08f, 1), Roughness = 1 });
        var red = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.8f, 0.05f, 0.05f, 1) });
        world.Create(Transform.Identity, renderer.AddMesh(Shapes.Plane(40)), grass);
        world.Create(Transform.LookingAt(from: new(2, 4, 3), to: Vector3.Zero), new DirectionalLight());

        var player = world.Create(Transform.At(0, 0.5f, 0), renderer.AddMesh(Shapes.Sphere()), red, new Interpolated());
        var camera = world.Create(Transform.Identity, Camera.Perspective());
        game.OnUpdate(new FollowCamera(game, camera, player) { Offset = new(0, 6, 9) }.Update);

        game.OnFixedUpdate(time =>
        {
            var wish = new Vector2(input.Axis(Key.A, Key.D), input.Axis(Key.S, Key.W)) + input.Gamepads[0].LeftStick;
            world.Get<Transform>(player).Position += new Vector3(wish.X, 0, -wish.Y) * 6 * time.Delta;
        });

        var ring = renderer.AddMesh(Shapes.Torus());
        var gold = renderer.AddMaterial(new PbrMaterial { BaseColor = new(1, 0.7f, 0.2f, 1), Metallic = 1, Roughness = 0.3f });
        for (var i = 0; i < 12; i++)
        {
            var place = Transform.At(new Vector3(MathF.Sin(i), 0, -MathF.Cos(i)) * (3 + i) + Vector3.UnitY * 0.6f);
            place.RotateX(MathF.PI / 2);
            world.Create(place, ring, gold, new Coin(), new Interpolated());
        }

        var (coins, commands, score) = (new QueryDescription().WithAll<Transform, Coin>(), new CommandBuffer(world), 0);
        game.OnFixedUpdate(time =>
        {
            var reach = world.Read<Transform>(player).Position;
            foreach (var chunk in world.Chunks(coins))
            {
                var transforms = chunk.Write<Transform>();
                for (var row = 0; row < chunk.Count; row++)
                {
                    transforms[row].RotateY(3 * time.Delta);
                    if (Vector3.Distance(transforms[row].Position, reach) > 1)
                        continue;
                    commands.Destroy(chunk.Entities[row]);
                    score++;
                }
            }
            commands.Playback();
        });

        game.OnUpdate(_ => game.Hud.Text(score < 12 ? $"Coins: {score}" : "You win!", Anchor.Top, new(0, 20), size: 52));
        game.Report.Add("score", () => score);
    }

    private record struct Coin;
}
