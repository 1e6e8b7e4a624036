using Engine.Rendering;
using Engine.Tests.Support;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

/// <summary>Each mesh here is red at its coarsest level and green in full, so that a pixel tells which is resident.</summary>
public class ResidencyTests
{
    private static readonly MeshLevel Coarse = new(Square(Rgb.Red), Error: 0.5f);
    private static readonly Mesh Fine = Square(Rgb.Green, 10_000);
    private static readonly long CoarseBytes = MeshGeometry.SizeOf([Coarse]);
    private static readonly long FineBytes = MeshGeometry.SizeOf([new MeshLevel(Fine, 0)]);

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void DetailLoadsAtFirstUseAndLeavesSixtyFramesAfterTheLast(TestDevice device)
    {
        using var stage = Stage(device);
        var entity = stage.World.Create(Left, stage.Renderer.AddMeshOnDemand(Fine.WithLevels(Coarse)), stage.White(), Layers.None);
        stage.Draw(4);
        var idle = stage.Renderer.ResourceStatistics;
        Assert.That((idle.Meshes.Bytes, idle.TotalMeshBytes, idle.Loads), Is.EqualTo((CoarseBytes, CoarseBytes + FineBytes, 0)));

        stage.World.Set(entity, Layers.Default);
        Assert.That(new[] { Seen(stage), Seen(stage), Seen(stage) }, Is.EqualTo([Rgb.Red, Rgb.Red, Rgb.Green]));

        // Its last use is heard of two frames late.
        stage.World.Get<Transform>(entity).Position.X = 100;
        stage.Draw(61);
        Assert.That(stage.Renderer.ResourceStatistics.Evictions, Is.Zero);
        stage.Draw();
        Assert.That(stage.Renderer.ResourceStatistics.Evictions, Is.EqualTo(1));

        stage.World.Set(entity, Left);
        Assert.That(new[] { Seen(stage), Seen(stage), Seen(stage) }, Is.EqualTo([Rgb.Red, Rgb.Red, Rgb.Green]));
        Assert.That(stage.Renderer.ResourceStatistics.PeakResidentMeshBytes, Is.EqualTo(CoarseBytes + FineBytes));
    }

    [Test]
    public void AMeshWhoseCoarsestLevelIsGoodEnoughIsNeverAskedFor()
    {
        using var stage = Stage();
        stage.World.Create(Left, stage.Renderer.AddMeshOnDemand(Coarse with { Error = 0.01f }, () => new(Fine)), stage.White());
        Assert.That((Seen(stage, 5), stage.Renderer.ResourceStatistics.Loads), Is.EqualTo((Rgb.Red, 0)));
    }

    [Test]
    public void AMeshWithNoLevelsIsGivenSome()
    {
        using var stage = Stage();
        var info = stage.Renderer.GetMeshInfo(stage.Renderer.AddMeshOnDemand(Shapes.Sphere()));
        Assert.That((info.LevelCount > 1, stage.Renderer.ResourceStatistics.Meshes.Bytes < info.SizeInBytes / 4), Is.EqualTo((true, true)));
    }

    [Test]
    public void FramesGoOnWhileASourceIsPendingAndItIsAskedOnce([Values] bool isRemovedMeanwhile)
    {
        using var stage = Stage();
        var (file, asked) = (new TaskCompletionSource<Mesh>(), 0);
        var mesh = stage.Renderer.AddMeshOnDemand(Coarse, () => new(asked++ == 0 ? file.Task : null));
        var entity = stage.World.Create(Left, mesh, stage.White());
        Assert.That((Seen(stage, 6), asked), Is.EqualTo((Rgb.Red, 1)));
        if (isRemovedMeanwhile)
        {
            stage.World.Destroy(entity);
            stage.Renderer.RemoveMesh(mesh);
        }
        file.SetResult(Fine);
        Assert.That((Seen(stage, 3), asked), Is.EqualTo((isRemovedMeanwhile ? Rgb.Black : Rgb.Green, 1)));
        var all = stage.Renderer.ResourceStatistics;
        Assert.That(new[] { all.Meshes.Bytes, all.TotalMeshBytes }, Has.All.EqualTo(isRemovedMeanwhile ? 0 : CoarseBytes + FineBytes));
    }

    [Test]
    public void AFailedSourceIsLoggedOnceWithItsLineAndLeavesNoHole([Values("disk", "null", "empty", "Points")] string fault)
    {
        using var stage = Stage();
        ValueTask<Mesh> Source() => new(fault switch
        {
            "null" => null,
            "empty" => new MeshBuilder([]).Build(),
            "Points" => new MeshBuilder([Vector3.Zero], Topology.Points).Build(),
            _ => throw new IOException("The disk is gone."),
        });
        var (mesh, here) = (stage.Renderer.AddMeshOnDemand(Coarse, Source, "tower"), Here());
        stage.World.Create(Left, mesh, stage.White());
        Assert.That(Seen(stage, 8), Is.EqualTo(Rgb.Red));
        Assert.That(stage.Log.Messages.Single(), Does.Contain("tower").And.Contain(here).And.Contain(fault));
    }

    [Test]
    public void APolicyHearsOfEachUseAndRemovalAndIsObeyed()
    {
        var policy = new ScriptedPolicy();
        using var stage = Stage(options: Options with { Eviction = policy });
        var mesh = stage.Renderer.AddMeshOnDemand(Coarse, () => new(Fine));
        var entity = stage.World.Create(Left, mesh, stage.White());
        stage.Add(Fine, stage.White(), Right);
        stage.Draw(4);
        Assert.That(policy.Heard, Is.EqualTo(new[] { (mesh, "absent"), (mesh, "resident"), (mesh, "resident") }));

        stage.World.Destroy(entity);
        stage.Draw(2);
        policy.Victim = mesh;
        stage.Draw(2);
        Assert.That(stage.Renderer.ResourceStatistics.Evictions, Is.EqualTo(1), "Naming it again does nothing.");
        stage.Renderer.RemoveMesh(mesh);
        stage.Draw();
        Assert.That(policy.Heard[^1], Is.EqualTo((mesh, "removed")));
    }

    [TestCase(false, "RGG")]
    [TestCase(true, "GRG")]
    public void WhenTheBudgetIsSpentThePolicyChoosesWhoLeaves(bool byFrequency, string resident)
    {
        var budget = 3 * CoarseBytes + 2 * FineBytes;
        using var stage = Row(3, byFrequency ? EvictionPolicy.LeastFrequentlyUsed(budget) : EvictionPolicy.Budget(budget), out var row);
        ShowOnly(stage, row, 0);
        stage.Draw(80);
        ShowOnly(stage, row, 1);
        stage.Draw(5);
        ShowOnly(stage, row, 2);
        stage.Draw(5);
        ShowOnly(stage, row, 0, 1, 2);
        Assert.That(Letters(stage.Draw(), 3), Is.EqualTo(resident));

        // All three are now in use, so none gives way.
        Assert.That(Letters(stage.Draw(10), 3).Order(), Is.EqualTo("GGR"));
        var evictions = stage.Renderer.ResourceStatistics.Evictions;
        stage.Draw(10);
        var all = stage.Renderer.ResourceStatistics;
        Assert.That((all.PeakResidentMeshBytes, all.Evictions), Is.EqualTo((budget, evictions)));
    }

    [Test]
    public void OldFavouritesLeaveInTheEnd([Values(10, 1000)] int halfLife)
    {
        var policy = EvictionPolicy.LeastFrequentlyUsed(0, halfLife);
        MeshHandle favourite = new(new Handle(1, 1, 1)), newcomer = new(new Handle(2, 1, 1));
        for (var frame = 0; frame < 200; frame++)
            policy.OnUsed(frame < 100 ? favourite : newcomer, frame < 100 ? frame : 200, isResident: true);
        Assert.That((policy.TryChoose(201, needsRoom: true, out var victim), victim),
            Is.EqualTo((true, halfLife == 10 ? favourite : newcomer)));
    }

    [Test]
    public void ABudgetHoldsAndLeavesNoHoleWhateverIsLookedAt([Values] bool byFrequency)
    {
        var (budget, random) = (16 * CoarseBytes + 5 * FineBytes + 100, new Random(Seeds.First));
        using var stage = Row(16, byFrequency ? EvictionPolicy.LeastFrequentlyUsed(budget) : EvictionPolicy.Budget(budget), out var row);
        for (var round = 0; round < 12; round++)
        {
            int[] shown = [.. Enumerable.Range(0, 16).OrderBy(_ => random.Next()).Take(1 + random.Next(8))];
            ShowOnly(stage, row, shown);
            var (first, settled) = (Letters(stage.Draw(), 16), Letters(stage.Draw(4), 16));
            Assert.That(shown.Select(i => first[i]), Has.None.EqualTo(' '));
            Assert.That(settled.Count('G'), Is.EqualTo(Math.Min(shown.Length, 5)));
        }
        Assert.That(stage.Renderer.ResourceStatistics.PeakResidentMeshBytes, Is.AtMost(budget));
    }

    [Test]
    public void APinnedMeshPushesUnusedDetailOutOfTheBudget()
    {
        using var stage = Row(1, EvictionPolicy.Budget(CoarseBytes + FineBytes), out var row);
        ShowOnly(stage, row, 0);
        stage.Draw(3);
        ShowOnly(stage, row);
        stage.Renderer.AddMesh(Fine);
        stage.Draw(5);
        Assert.That(stage.Renderer.ResourceStatistics.Meshes.Bytes, Is.EqualTo(CoarseBytes + FineBytes));
    }

    [Test]
    public void MeshesThatCannotFitAreAskedForOnceAndKeepNoOtherWaiting()
    {
        using var stage = Stage(options: Options with { Eviction = EvictionPolicy.Budget(101 * CoarseBytes + FineBytes) });
        var (white, huge, asked) = (stage.White(), Square(Rgb.Blue, 20_000), 0);
        for (var i = 0; i < 100; i++)
            stage.World.Create(Right, stage.Renderer.AddMeshOnDemand(Coarse, () => new(++asked > 0 ? huge : null)), white);
        stage.World.Create(Left, stage.Renderer.AddMeshOnDemand(Coarse, () => new(Fine)), white);
        stage.Draw(3);
        Assert.That(asked, Is.EqualTo(64), "One frame's work is bounded.");
        Assert.That((stage.Draw(5).Halves(), asked), Is.EqualTo(((Rgb.Green, Rgb.Red), 100)));
    }

    [Test]
    public void SettledStreamingAllocatesNothingThoughSomeMeshesDoNotFit([Values] bool byFrequency)
    {
        var budget = 4 * CoarseBytes + 2 * FineBytes;
        using var stage = Row(4, byFrequency ? EvictionPolicy.LeastFrequentlyUsed(budget) : EvictionPolicy.Budget(budget), out var row);
        ShowOnly(stage, row, 0, 1, 2, 3);
        Assert.That(Letters(stage.Draw(6), 4), Is.EqualTo("GGRR"));
        var (residency, before) = (stage.Renderer.Resources.Residency, GC.GetAllocatedBytesForCurrentThread());
        for (var frame = 100; frame < 120; frame++)
            residency.Update([0b1111], frame);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    private static Rgb Seen(Stage stage, int frames = 1) => stage.Draw(frames).Halves().Left;

    private static Stage Row(int count, EvictionPolicy policy, out Entity[] row)
    {
        var stage = Stage(options: Options with { Eviction = policy });
        row = new Entity[count];
        for (var i = 0; i < count; i++)
            row[i] = stage.World.Create(TilePlace(i, 4), stage.Renderer.AddMeshOnDemand(Coarse, () => new(Fine)),
                stage.White(), Layers.None);
        return stage;
    }

    private static void ShowOnly(Stage stage, Entity[] row, params int[] shown)
    {
        for (var i = 0; i < row.Length; i++)
            stage.World.Set(row[i], shown.Contains(i) ? Layers.Default : Layers.None);
    }

    private static string Letters(Picture picture, int count) =>
        string.Concat(Enumerable.Range(0, count).Select(i => picture.Tile(i, 4) switch { { R: 255 } => 'R', { G: 255 } => 'G', _ => ' ' }));

    private sealed class ScriptedPolicy : EvictionPolicy
    {
        public List<(MeshHandle Mesh, string Event)> Heard { get; } = [];

        public MeshHandle Victim { get; set; }

        public override void OnUsed(MeshHandle mesh, long frame, bool isResident) => Heard.Add((mesh, isResident ? "resident" : "absent"));

        public override void OnRemoved(MeshHandle mesh) => Heard.Add((mesh, "removed"));

        public override bool TryChoose(long frame, bool needsRoom, out MeshHandle victim) => (victim = Victim) != default;
    }
}
