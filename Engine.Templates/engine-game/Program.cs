using Engine;
using Engine.Hosting;
using Engine.Rendering;

// Try --help. With --headless --screenshot game.png it needs no window.
return Game.Launch("EngineGame", args, game =>
{
    const float ArenaRadius = 7, Speed = 6;
    var (world, renderer, input) = (game.World, game.Renderer, game.Input);
    renderer.Sky = new Sky { Ground = new(0.1f, 0.2f, 0.35f) };
    var random = new Random(1);
    var score = 0;

    var tiles = renderer.AddMaterial(new Tiles(Light: new(0.5f, 0.55f, 0.6f), Dark: new(0.12f, 0.2f, 0.32f)));
    var red = renderer.AddMaterial(new PbrMaterial { BaseColor = new(0.8f, 0.06f, 0.04f, 1), Roughness = 0.3f });
    var gold = renderer.AddMaterial(new PbrMaterial { BaseColor = new(1, 0.7f, 0.15f, 1), Metallic = 0.7f, Roughness = 0.35f });
    var ring = renderer.AddMesh(Shapes.Torus(0.3f, 0.1f));

    world.Create(Transform.At(0, -0.25f, 0), renderer.AddMesh(Shapes.Cylinder(ArenaRadius + 0.5f, 0.5f, segments: 96)), tiles);
    world.Create(Transform.LookingAt(from: new(0, 9, 12), to: new(0, -1, 0)), Camera.Perspective(fieldOfView: 0.8f));
    world.Create(Transform.LookingAt(from: new(-2, 4, 2), to: Vector3.Zero), new DirectionalLight { ShadowDistance = 30 });
    var player = world.Create(Transform.At(0, 0.5f, 0), renderer.AddMesh(Shapes.Sphere()), red);
    var upright = Quaternion.CreateFromAxisAngle(Vector3.UnitX, MathF.PI / 2);
    for (var i = 0; i < 8; i++)
        world.Create(Transform.At(RandomPlace()) with { Rotation = upright }, ring, gold, new Coin(TurnsPerSecond: 0.3f + 0.05f * i));

    game.OnUpdate(time =>
    {
        var steering = new Vector3(
            input.Axis(Key.A, Key.D) + input.Axis(Key.Left, Key.Right), 0, input.Axis(Key.W, Key.S) + input.Axis(Key.Up, Key.Down));
        if (steering != Vector3.Zero)
        {
            ref var position = ref world.Get<Transform>(player).Position;
            var next = position + Vector3.Normalize(steering) * Speed * time.Delta;
            position = (next * MathF.Min(1, ArenaRadius / next.Length())) with { Y = position.Y };
        }
        if (input.WasPressed(Key.Escape))
            game.Exit();
    });

    var coins = new QueryDescription().WithAll<Transform, Coin>();
    game.OnUpdate(time =>
    {
        var playerPosition = world.Read<Transform>(player).Position;
        world.Query(in coins, (ref Transform transform, ref Coin coin) =>
        {
            transform.RotateY(MathF.Tau * coin.TurnsPerSecond * time.Delta);
            if (Vector3.Distance(transform.Position, playerPosition) < 0.9f)
                (transform.Position, score) = (RandomPlace(), score + 1);
        });
        game.Hud.Text($"Coins: {score}", Anchor.TopLeft, offset: new(24, 20), size: 40);
        game.Hud.Text("Move with WASD or the arrow keys", Anchor.Bottom, offset: new(0, -20));
    });

    Vector3 RandomPlace()
    {
        var (angle, distance) = (MathF.Tau * random.NextSingle(), float.Lerp(2, ArenaRadius, random.NextSingle()));
        return new Vector3(distance * MathF.Cos(angle), 0.6f, distance * MathF.Sin(angle));
    }
});

/// <summary>Any struct can be a component.</summary>
internal record struct Coin(float TurnsPerSecond);
