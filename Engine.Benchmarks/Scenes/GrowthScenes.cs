using System.CommandLine;
using System.Diagnostics;
using Demos.Crowd;
using Demos.Stress;
using Engine.Hosting;
using Engine.Rendering;

namespace Engine.Benchmarks;

/// <param name="Prepare">Makes the content for a size, which is not timed, and gives what puts it into a game, which is.</param>
internal sealed record GrowthScene(string Title, int UsualSize, Func<int, Action<Game>> Prepare);

/// <summary>Scenes in which one thing grows while the rest stays as it is.</summary>
internal static class GrowthScenes
{
    private const int UsualObjects = 50_000;
    private const int LeastFrames = 20;
    private const double Seconds = 1.5;

    public static OrderedDictionary<string, GrowthScene> All { get; } = new()
    {
        ["objects"] = new("Objects, a tenth moving", UsualObjects, size => InTown(size, movingPercent: 10, churn: 0)),
        ["meshes"] = new("Distinct meshes", 1000, size => new Field(UsualObjects, Meshes: size).Prepare()),
        ["materials"] = new("Distinct materials", 1000, size => new Field(UsualObjects, Materials: size).Prepare()),
        ["textures"] = new("Textures", 500, size => new Field(UsualObjects, Materials: size, Textures: size).Prepare()),
        ["unique"] = new("Objects with own mesh and material", 5000, size => new Field(size, Meshes: size, Materials: size).Prepare()),
        ["changes"] = new("Material changes a frame", 10, size => new Field(UsualObjects, Materials: 1000, Changes: size).Prepare()),
        ["lights"] = new("Moving lights", 1000, size => new Field(UsualObjects, Lights: size).Prepare()),
        ["churn"] = new("Objects replaced a frame", 100, size => InTown(UsualObjects, movingPercent: 0, churn: size)),
        ["depth"] = new("Depth of a moving hierarchy", 1000, size => game => AddChain(game, size)),
        ["figures"] = new("Skinned figures", 1000, size => game => game.OnUpdate(new Festival(game.World, game.Renderer, size).Update)),
    };

    public static GameCommand Command()
    {
        var (name, size) = (new Argument<string>("name").AcceptOnlyFromAmong([.. All.Keys]), new Argument<int>("size"));
        size.Validators.Add(result =>
        {
            if (result.GetValueOrDefault<int>() < 1)
                result.AddError("The size is at least 1.");
        });
        return new GameCommand("scene", "Runs one scene of the growth group by itself, as for a profiler.", (options, given) =>
            Run(options, All[given.GetRequiredValue(name)].Prepare(given.GetValue(size))))
        {
            name, size,
        };
    }

    private static void Run(GameOptions options, Action<Game> fill)
    {
        using var game = new Game("Growth", options with { Frames = options.Frames ?? int.MaxValue });
        var heldBefore = HeldBytes();
        var (clock, firstFrame) = (Stopwatch.StartNew(), TimeSpan.Zero);
        game.World.Create(Transform.LookingAt(new(0, 120, 260), Vector3.Zero), Camera.Perspective());
        game.World.Create(Transform.LookingAt(Vector3.Zero, Town.SunDirection), new DirectionalLight { ShadowDistance = 600 });
        fill(game);

        game.OnUpdate(time =>
        {
            if (time.Frame == 1)
                firstFrame = clock.Elapsed;
            if (options.Frames is null && time.Frame >= LeastFrames && (clock.Elapsed - firstFrame).TotalSeconds > Seconds)
                game.Exit();
        });
        game.Report.Add("firstFrameMs", () => firstFrame.TotalMilliseconds);
        game.Report.Add("heldBytes", () => HeldBytes() - heldBefore);
        game.Run();
        game.Report.Print();
        GC.KeepAlive(fill);

        long HeldBytes() => GC.GetTotalMemory(forceFullCollection: true) + game.Device.UsedBytes;
    }

    private static Action<Game> InTown(int objects, double movingPercent, int churn)
    {
        var town = Town.Generate(objects);
        return game =>
        {
            var scene = new TownScene(game.World, game.Renderer, town, movingPercent);
            game.OnUpdate(scene.Move);
            if (churn > 0)
                game.OnUpdate(_ => scene.Churn(churn));
        };
    }

    private static void AddChain(Game game, int depth)
    {
        var (mesh, material) = (game.Renderer.AddMesh(Shapes.Cube()), game.Renderer.AddMaterial(new PbrMaterial()));
        var link = Transform.At(1.5f, 0.01f, 0) with { Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitY, 0.02f) };
        var root = game.World.Create(Transform.Identity, mesh, material);
        for (var (i, parent) = (1, root); i < depth; i++)
        {
            var child = game.World.Create(link, mesh, material);
            game.World.SetParent(child, parent);
            parent = child;
        }
        game.OnUpdate(time => game.World.Get<Transform>(root).RotateY(time.Delta));
    }
}
