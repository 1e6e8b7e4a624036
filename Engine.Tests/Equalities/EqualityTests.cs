using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Equalities;

/// <summary>
/// Pairs of ways to reach one picture. A failure names its seed, which ENGINE_SOAK_SEED brings back, and saves both pictures.
/// </summary>
[Category("Equality")]
public class EqualityTests
{
    /// <summary>Enough for every kind of edit to come up.</summary>
    private const int Steps = 12;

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
        var random = new RandomScene(seed);
        using var on = new ScenePlayer(device) { PinsUpTo = Loading.FromSource };
        using var off = new ScenePlayer(device) { PinsUpTo = Loading.FromSource };
        using var detailed = new ScenePlayer(device) { PinsUpTo = Loading.FromSource };
        var stages = off.Renderer.Culling;
        stages.Frustum = stages.Occlusion = stages.CachedShadows = stages.SmallObjects = detailed.Renderer.Culling.LevelsOfDetail = false;

        // In step and frame by frame, so that what is kept from one frame for the next is seen as soon as it is stale.
        var (culled, reduced, reused) = (0L, 0L, 0);
        for (var step = 0; step < 16; step++)
        {
            // Quiet frames between busy ones, since it is after those that something stale would be kept.
            var scene = random.Edit(step % 4 == 0 ? 14 : step % 2);
            var shot = on.Show(scene).Settle();
            Tolerance.Ties.Check(shot, off.Show(scene).Settle(), seed, $"culling and caching, step {step}");
            culled += off.Renderer.Statistics.TrianglesDrawn - on.Renderer.Statistics.TrianglesDrawn;
            reused += on.Renderer.Statistics.ReusedShadowMaps;
            if (step % 4 != 1)
                continue;

            // No level is kept between frames, so a few steps do. A pick at an outline may go either way, so none is compared.
            Tolerance.Outlines.Check(shot.Picture, detailed.Show(scene).Settle().Picture, seed, $"levels of detail, step {step}");
            reduced += detailed.Renderer.Statistics.TrianglesDrawn - on.Renderer.Statistics.TrianglesDrawn;
        }
        Assert.That(new[] { culled, reduced, reused }, Has.All.Positive, $"Seed {seed}: triangles culled and reduced, shadow maps kept");
    }

    [TestCaseSource(nameof(SomeSeeds))]
    public void ProfilesAndDriversAgree(int seed)
    {
        var first = TestDevices.All[0];
        var expected = Draw(first);
        foreach (var other in TestDevices.All.Append(first with { Profile = RenderProfile.Bound }).Distinct().Skip(1))
        {
            // Vulkan leaves it to each driver which pixels a line covers.
            if (other.Name == first.Name)
                Tolerance.Ties.Check(Draw(other).Whole, expected.Whole, seed, $"{other} against {first}");
            else
                Tolerance.Drivers.Check(Draw(other).WithoutLines, expected.WithoutLines, seed, $"{other} against {first}");
        }

        (Shot Whole, Shot WithoutLines) Draw(TestDevice device)
        {
            var random = new RandomScene(seed);
            using var player = new ScenePlayer(device) { PinsUpTo = Loading.FromSource }.Show(random.Scene);
            Play(random, player, Steps / 2);

            // Large enough that few pixels lie on edges, where the drivers' grids put samples on different sides.
            return (player.Settle(), player.Show(random.Scene.WithoutLines() with { Size = (384, 256) }).Settle());
        }
    }

    [TestCaseSource(nameof(Cases))]
    public void TinyBuffersWithEvictionAreAsLargeOnesWithout(int seed, TestDevice device)
    {
        var random = new RandomScene(seed);

        // A mesh with a source has wider bounds than when pinned, and so other levels of detail. Those stay on demand, never evicted.
        using var large = new ScenePlayer(device, new RendererOptions { Eviction = EvictionPolicy.Budget(long.MaxValue) })
        {
            PinsUpTo = Loading.FromMemory,
        };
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
            var (scene, blind) = (random.Scene, new Camera { Layers = Layers.None, AntiAliasing = AntiAliasing.None });
            tiny.Show(scene).Settle();
            tiny.Show(scene.Cameras.Aggregate(scene, (all, node) => all.With(node.Key, node.Value.With(blind))));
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
        many.Stage.Systems.ExtractsInParallel = many.Renderer.RecordsInParallel = true;

        // The frames that are drawn beside the threads need a camera from the start.
        many.Show(new SceneDescription().With(int.MaxValue, new Node(Transform.Identity).With(new Camera())));
        for (var round = 0; round < 2; round++)
        {
            var scene = random.Edit(60);
            Tolerance.Ties.Check(many.Show(scene).Settle(), one.Show(scene).Settle(), seed, $"round {round}");
        }

        // Only chunks in which every row has changed are extracted in parallel.
        var moved = random.MoveAll();
        Tolerance.Ties.Check(many.Show(moved).Settle(), one.Show(moved).Settle(), seed, "all moved");
    }

    /// <summary>Some steps share a frame, so that a thing can come and go before it is ever drawn.</summary>
    private static void Play(RandomScene random, ScenePlayer player, int steps = Steps)
    {
        for (var step = 0; step < steps; step++)
        {
            player.Show(random.Edit());
            if (step % 3 != 1)
                player.Draw();
        }
    }
}
