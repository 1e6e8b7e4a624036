using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Equalities;

/// <summary>Pairs of ways to reach one picture. A failure names its seed, which ENGINE_SOAK_SEED brings back, and saves both pictures.</summary>
[Category("Equality")]
public class EqualityTests
{
    /// <summary>Enough for every kind of edit to come up.</summary>
    private const int Steps = 12;

    /// <summary>Each stage that saves work, and how far the picture may move when it is turned off.</summary>
    private static readonly (string Name, Action<Renderer> TurnOff, Tolerance Allowed)[] Switches =
    [
        ("frustum culling", renderer => renderer.Culling.Frustum = false, Tolerance.Ties),
        ("occlusion culling", renderer => renderer.Culling.Occlusion = false, Tolerance.Ties),
        ("cached shadows", renderer => renderer.Culling.CachedShadows = false, Tolerance.Ties),
        ("dropping small objects", renderer => renderer.Culling.SmallObjects = false, Tolerance.Ties),
        ("levels of detail", renderer => renderer.Culling.LevelsOfDetail = false, Tolerance.Outlines),
    ];

    private static IEnumerable<int> SomeSeeds => Seeds.Take(2);

    /// <summary>Each seed on one driver in turn, since a driver shows few faults of this kind that the other hides.</summary>
    private static IEnumerable<object[]> Cases =>
        Seeds.Take(2).Select(seed => new object[] { seed, TestDevices.All[(int)((uint)seed % TestDevices.All.Count)] });

    [TestCaseSource(nameof(Cases))]
    public void AnEditedSceneIsTheSameBuiltAfresh(int seed, TestDevice device)
    {
        var random = new RandomScene(seed);
        using var edited = new ScenePlayer(device).Show(random.Scene);
        for (var round = 0; round < 2; round++)
        {
            Play(random, edited);
            using var fresh = new ScenePlayer(device).Show(random.Scene);
            Tolerance.Ties.Check(edited.Settle(), fresh.Settle(), seed, $"round {round}");

            var (kept, needed) = (edited.Renderer.ResourceStatistics, fresh.Renderer.ResourceStatistics);
            Assert.That(Counts(kept), Is.EqualTo(Counts(needed)), $"Seed {seed}: resources that are alive");
        }

        static int[] Counts(ResourceStatistics all) =>
            [all.Meshes.Count, all.Textures.Count, all.CubeTextures.Count, all.Materials.Count, all.Skeletons.Count, all.Objects.Count];
    }

    [TestCaseSource(nameof(Cases))]
    public void CullingAndCachingChangeNothing(int seed, TestDevice device)
    {
        // In step and frame by frame, so that what is kept from one frame for the next is seen as soon as it is stale.
        foreach (var group in Switches.GroupBy(stage => stage.Allowed))
        {
            var random = new RandomScene(seed);
            using var on = new ScenePlayer(device) { PinsMeshes = true };
            using var off = new ScenePlayer(device) { PinsMeshes = true };
            var (names, saved, reused) = (string.Join(", ", group.Select(stage => stage.Name)), 0L, 0);
            foreach (var stage in group)
                stage.TurnOff(off.Renderer);
            for (var step = 0; step < 16; step++)
            {
                // Quiet frames between busy ones, since it is after those that something stale would be kept.
                var scene = random.Edit(step % 4 == 0 ? 12 : step % 2);
                group.Key.Check(on.Show(scene).Settle(), off.Show(scene).Settle(), seed, $"{names}, step {step}");
                saved += off.Renderer.Statistics.TrianglesDrawn - on.Renderer.Statistics.TrianglesDrawn;
                reused += on.Renderer.Statistics.ReusedShadowMaps;
            }
            Assert.That(saved, Is.Positive, $"Seed {seed}: triangles saved by {names}");
            Assert.That(reused, Is.Positive, $"Seed {seed}: shadow maps kept");
        }
    }

    [TestCaseSource(nameof(SomeSeeds))]
    public void ProfilesAndDriversAgree(int seed)
    {
        var first = TestDevices.All[0];
        var expected = Draw(first);
        foreach (var other in TestDevices.All.Append(first with { Profile = RenderProfile.Bound }).Distinct().Skip(1))
            (other.Name == first.Name ? Tolerance.Ties : Tolerance.Drivers).Check(Draw(other), expected, seed, $"{other} against {first}");

        Picture Draw(TestDevice device)
        {
            var random = new RandomScene(seed);

            // Large enough that few pixels lie on edges, where the drivers' grids put samples on different sides.
            using var player = new ScenePlayer(new Stage(device, 192, 128)).Show(random.Scene);
            Play(random, player, Steps / 2);
            return player.Settle();
        }
    }

    [TestCaseSource(nameof(Cases))]
    public void TinyBuffersWithEvictionAreAsLargeOnesWithout(int seed, TestDevice device)
    {
        var random = new RandomScene(seed);
        using var large = new ScenePlayer(device, new RendererOptions()) { PinsMeshes = true };
        using var tiny = new ScenePlayer(device, new RendererOptions
        {
            MegabufferBytes = 4,
            StagingBytes = 64 << 10,
            TextureSlots = 1,
            CubeTextureSlots = 1,
            PooledTexturesPerKey = 0,
            Eviction = EvictionPolicy.LeastRecentlyUsed(frames: 1),
        });
        for (var round = 0; round < 2; round++)
        {
            // A camera that sees no layer uses nothing, so all detail is evicted and has to come back.
            var scene = random.Scene;
            tiny.Show(scene).Settle();
            tiny.Show(scene.Cameras.Aggregate(scene, (all, node) => all.With(node.Key, node.Value.With(new Camera { Layers = Layers.None }))));
            tiny.Stage.Draw(3);
            Play(random, tiny, Steps / 2);
            Tolerance.Ties.Check(tiny.Settle(), large.Show(random.Scene).Settle(), seed, $"round {round}");
        }
        Assert.That(tiny.Renderer.ResourceStatistics.Evictions, Is.Positive, $"Seed {seed}");
        Assert.That((tiny.Renderer.Resources.Megabuffer.Growths > 0, large.Renderer.Resources.Megabuffer.Growths), Is.EqualTo((true, 0)));
    }

    [TestCaseSource(nameof(Cases))]
    public void ManyThreadsAreAsOne(int seed, TestDevice device)
    {
        var random = new RandomScene(seed);
        using var one = new ScenePlayer(device);
        using var many = new ScenePlayer(device, new RendererOptions { MegabufferBytes = 1024, StagingBytes = 64 << 10 }) { Threads = 8 };
        many.Stage.Systems.ExtractsInParallel = true;

        // The frames that are drawn beside the threads need a camera from the start.
        many.Show(random.Scene.Cameras.Aggregate(new SceneDescription(), (all, camera) => all.With(camera.Key, camera.Value)));
        for (var round = 0; round < 2; round++)
        {
            var scene = random.Edit(60);
            Tolerance.Ties.Check(many.Show(scene).Settle(), one.Show(scene).Settle(), seed, $"round {round}");
        }
    }

    /// <summary>Some steps share a frame, so that a thing can come and go before it is ever drawn.</summary>
    private static void Play(RandomScene random, ScenePlayer player, int steps = Steps)
    {
        for (var step = 0; step < steps; step++)
        {
            player.Show(random.Edit());
            if (step % 3 != 1)
                player.Stage.Systems.Draw(player.Stage.Target);
        }
    }
}
