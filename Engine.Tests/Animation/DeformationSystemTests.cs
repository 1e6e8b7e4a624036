using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Animation;

/// <summary>What skinned and morphed entities cost, and what they leave behind.</summary>
public class DeformationSystemTests
{
    private Stage _stage;

    private World World => _stage.World;

    private int DeformedSkins => _stage.Renderer.Resources.Skeletons.ChangedCount;

    [SetUp]
    public void OpenStage()
    {
        _stage = new Stage(TestDevices.Quickest);
        _stage.AddFrontCamera();
    }

    [TearDown]
    public void CloseStage() => _stage.Dispose();

    /// <summary>The examples of docs/animation.md, which copies them from here.</summary>
    [Test]
    public void TheManualsExamplesWork()
    {
        var (world, renderer, material) = (World, _stage.Renderer, _stage.Unlit(1, 1, 1));
        var builder = Puppets.Square(y: 1).Skinned(0, 1);
        var smile = Puppets.All(new Vector3(-1, 0, 0));

        MeshHandle mesh = renderer.AddMesh(builder.WithMorphTarget(smile).Build());
        Entity figure = world.Create(Transform.Identity, mesh, material, new MorphWeights(1));
        world.Get<MorphWeights>(figure)[0] = 0.5f;

        Entity hip = world.Create(Transform.Identity), knee = world.Create(Transform.At(0, 1, 0));
        world.SetParent(hip, figure);
        world.SetParent(knee, hip);
        world.Add(figure, new SkinBinding([hip, knee], [Matrix4x4.Identity, Matrix4x4.CreateTranslation(0, -1, 0)]));

        var crouch = new AnimationClip("crouch", AnimationChannel.Translation(target: 1, [0, 2], [new(0, 1, 0), new(0, 0, 0)]));
        world.Add(figure, new AnimationPlayer([hip, knee], crouch) { Loops = false });

        _stage.Draw();
        renderer.Time += 1;
        _stage.AssertSquaresAt((-0.5f, 0.5f));

        var jump = new AnimationClip("jump", AnimationChannel.Translation(target: 0, [0], [new(0, -2, 0)]));
        world.Get<AnimationPlayer>(figure).Play(jump, fadeSeconds: 0.5f);

        renderer.Time += 0.25;
        _stage.AssertSquaresAt((-0.5f, -1 + (0.375f + 1) / 2));
    }

    [Test]
    public void OnlySkinsWhosePoseChangedAreDeformed()
    {
        var (first, second) = (World.Create(Transform.At(-0.5f, 0, 0)), World.Create(Transform.At(0.5f, 0, 0)));
        _stage.AddWhite(Puppets.Square().Skinned(), new SkinBinding([first]));
        _stage.AddWhite(Puppets.Square(x: 0.25f).Skinned(), new SkinBinding([second]));
        _stage.Draw();
        Assert.That(DeformedSkins, Is.EqualTo(2));

        World.Get<Transform>(second).RotateZ(MathF.PI / 2);
        _stage.AssertSquaresAt((-0.5f, 0), (0.5f, 0.25f));
        Assert.That(DeformedSkins, Is.EqualTo(1));

        _stage.AssertSquaresAt((-0.5f, 0), (0.5f, 0.25f));
        Assert.That(DeformedSkins, Is.Zero);
        Assert.That(_stage.Renderer.PassTimes.Select(pass => pass.Name), Has.None.EqualTo("skinning"));
    }

    [Test]
    public void APoseGivenInASkippedFrameIsNotLost()
    {
        var face = _stage.AddWhite(Puppets.Square().Shifted(0.5f, 0), new MorphWeights(1));
        _stage.Draw();
        World.Get<MorphWeights>(face)[0] = 1;
        using var minimised = new OffscreenTarget(_stage.Device, 0, 0);
        Assert.That(_stage.Systems.Draw(minimised), Is.False);

        _stage.AssertSquaresAt((0.5f, 0));
    }

    [Test]
    public void ComponentsComeAndGoAndNothingIsLeftBehind()
    {
        var (left, right) = (World.Create(Transform.At(-0.5f, 0, 0)), World.Create(Transform.At(0.5f, 0, 0)));
        var figure = _stage.AddWhite(Puppets.Square().Skinned().Shifted(0, 0.5f), Layers.Default);
        _stage.AssertSquaresAt((0, 0));
        var meshBytes = _stage.Renderer.ResourceStatistics.Meshes.Bytes;

        World.Add(figure, new SkinBinding([left]));
        _stage.AssertSquaresAt((-0.5f, 0));
        World.Set(figure, new SkinBinding([right, left]));
        World.Add(figure, new MorphWeights([1f]));
        _stage.AssertSquaresAt((0.5f, 0.5f));
        World.Set(figure, Layers.None);
        _stage.AssertSquaresAt();
        World.Set(figure, Layers.Default);
        World.Remove<SkinBinding>(figure);
        _stage.AssertSquaresAt((0, 0.5f));
        World.Remove<MorphWeights>(figure);
        _stage.AssertSquaresAt((0, 0));

        World.Add(figure, new SkinBinding([left]));
        _stage.Draw();
        World.Destroy(figure);
        _stage.Draw(5);
        var held = _stage.Renderer.ResourceStatistics;
        Assert.That((held.Objects.Count, held.Skeletons.Count, held.Meshes.Bytes), Is.EqualTo((0, 0, meshBytes)));
        Assert.That(World.CountEntities(new QueryDescription().WithAll<Followed>()), Is.Zero);
        Assert.That(_stage.Log.Messages, Is.Empty);
    }

    [Test]
    public void ABadBindingIsReportedOnceAndHarmsNoOther()
    {
        var (good, doomed) = (World.Create(Transform.At(-0.5f, 0, 0)), World.Create(Transform.Identity));
        _stage.AddWhite(Puppets.Square().Skinned(), new SkinBinding([good]));
        var orphan = _stage.AddWhite(Puppets.Square().Skinned(), new SkinBinding([doomed, good]));
        _stage.AddWhite(Puppets.Square().Skinned(1, 1), new SkinBinding([good]));
        _stage.AddWhite(Puppets.Square().Shifted(1, 0).Shifted(0, 1), new MorphWeights(1));
        _stage.AddWhite(Puppets.Square().Shifted(1, 0), new MorphSource(good));
        _stage.AssertSquaresAt((-0.5f, 0), (0, 0));

        World.Destroy(doomed);
        var heir = World.Create(Transform.At(float.NaN, 0, 0));
        _stage.AssertSquaresAt((-0.5f, 0));
        World.Get<Transform>(good).Position.Y = 0.5f;
        World.Set(orphan, new SkinBinding([heir]));
        _stage.AssertSquaresAt((-0.5f, 0.5f));
        World.Set(heir, Transform.At(0.5f, 0, 0));
        _stage.AssertSquaresAt((-0.5f, 0.5f), (0.5f, 0));

        string[] causes = ["needs 2 joints", "2 morph weights", "has no MorphWeights", $"{doomed}, is dead"];
        Assert.That(_stage.Log.Messages, Has.Length.EqualTo(causes.Length));
        foreach (var cause in causes)
            Assert.That(_stage.Log.Messages, Has.One.Contains(cause));
    }

    [Test]
    public void SkinsThatDoNotFitAreReportedOnceAndPosedWhenThereIsRoom()
    {
        using var stage = new Stage(
            TestDevices.Quickest.Options, options: new RendererOptions { MegabufferBytes = 1024 },
            prepare: device => device.Limits.MaxStorageBufferBytes = 1 << 20);
        stage.AddFrontCamera();
        var ballast = stage.Renderer.AddMesh(new MeshBuilder(new Vector3[((1 << 20) - 400) / 16], Topology.Points).Build());
        var (mesh, white) = (stage.Renderer.AddMesh(Puppets.Square().Shifted(0.5f, 0).Build()), stage.Unlit(1, 1, 1));
        for (var i = 0; i < 4; i++)
            stage.World.Create(Transform.Identity, mesh, white, new MorphWeights([1f]));
        stage.Draw(3);
        stage.AssertSquaresAt((0, 0), (0.5f, 0));

        stage.Renderer.RemoveMesh(ballast);
        stage.Draw(4);
        stage.AssertSquaresAt((0.5f, 0));
        Assert.That(stage.Log.Messages, Has.Length.EqualTo(1).And.All.Contains("drawn unposed"));
    }

    [Test]
    public void PaddedBoundsKeepAnObjectThatIsOutOfView([Values] bool isSkinned)
    {
        var mesh = Puppets.Square(x: 3).Skinned().Build();
        var entity = _stage.Add(mesh, _stage.Unlit(1, 1, 1));
        if (isSkinned)
            World.Add(entity, new SkinBinding([World.Create(Transform.Identity)]));
        _stage.Draw();
        Assert.That(_stage.Renderer.Statistics.VisibleObjects, Is.Zero);

        World.Set(entity, _stage.Renderer.AddMesh(mesh.WithBoundsPadding(2)));
        _stage.Draw();
        Assert.That(_stage.Renderer.Statistics.VisibleObjects, Is.EqualTo(1));
    }
}
