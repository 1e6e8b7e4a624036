using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Animation;

/// <summary>What skinning and morphing draw.</summary>
[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class DeformationTests(TestDevice device)
{
    [Test]
    public void APoseFarOutsideTheBindBoundsIsDrawnAndItsWeightsAreNormalised()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        var skeleton = stage.Renderer.AddSkeleton([Matrix4x4.Identity, Matrix4x4.Identity]);
        stage.AddWhite(Puppets.Square(x: 50).Skinned(0.675f, 0.225f), skeleton);
        stage.AssertSquaresAt();

        stage.Renderer.UpdateSkeleton(skeleton, [Matrix4x4.CreateTranslation(-50, 1, 0), Matrix4x4.CreateTranslation(-48, -1, 0)]);
        stage.AssertSquaresAt((0.5f, 0.5f));
    }

    [Test]
    public void JointsAlonePlaceASkinnedEntity([Values(1, 0, -3)] float ownScale)
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        var (root, joint) = (stage.World.Create(Transform.At(0.25f, 0, 0)), stage.World.Create(Transform.At(0.5f, 0, 0)));
        stage.World.SetParent(joint, root);
        var figure = stage.AddWhite(Puppets.Square(y: 7).Skinned(), new SkinBinding([joint], [Matrix4x4.CreateTranslation(0, -7, 0)]));
        stage.World.Set(figure, Transform.At(30, 2, 1) with { Scale = new(ownScale) });
        stage.AssertSquaresAt((0.75f, 0));

        stage.World.Get<Transform>(root).RotateZ(MathF.PI / 2);
        stage.AssertSquaresAt((0.25f, 0.5f));

        // Mirrored, it is still right side out.
        stage.World.Get<Transform>(root).Scale.X = -1;
        stage.AssertSquaresAt((0.25f, -0.5f));
    }

    [Test]
    public void AnyNumberOfTargetsAddUpAndCarryTheBoundsAlong()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        var mesh = Puppets.Square(x: 20);
        for (var i = 0; i < 40; i++)
            mesh.Shifted(i == 37 ? 10 : 0, i / 16f);
        var face = stage.AddWhite(mesh, new MorphWeights(40));
        stage.AssertSquaresAt();

        stage.World.Get<MorphWeights>(face)[37] = -2;
        stage.World.Get<MorphWeights>(face)[14] = 5;
        stage.AssertSquaresAt((0, (70 - 74) / 16f));

        stage.World.Get<Transform>(face).Position.X = 0.5f;
        stage.AssertSquaresAt((0.5f, -0.25f));
    }

    [Test]
    public void MorphingComesBeforeSkinningAndWeightsCanBeShared()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        var joint = stage.World.Create(Transform.Identity with { Rotation = Quaternion.CreateFromAxisAngle(Vector3.UnitZ, MathF.PI / 2) });
        var node = stage.World.Create(new MorphWeights([1f]));
        stage.AddWhite(Puppets.Square().Shifted(0.5f, 0), new MorphSource(node));
        stage.World.Add(stage.AddWhite(Puppets.Square().Shifted(0.5f, 0).Skinned(), new MorphSource(node)), new SkinBinding([joint]));
        stage.AssertSquaresAt((0.5f, 0), (0, 0.5f));

        stage.World.Get<MorphWeights>(node)[0] = -1.5f;
        stage.AssertSquaresAt((-0.75f, 0), (0, -0.75f));
    }

    [Test]
    public void ACoarserLevelIsDeformedByItsOwnTargets()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        var coarse = new MeshLevel(Puppets.Square().Skinned().Shifted(0, -0.5f).Build(), 1e-5f);
        var mesh = stage.Renderer.AddMesh(Puppets.Square().Skinned().Shifted(0, 0.5f).Build().WithLevels(coarse));
        stage.World.Create(
            Transform.Identity, mesh, stage.Unlit(1, 1, 1), stage.Renderer.AddSkeleton([Matrix4x4.CreateTranslation(0.25f, 0, 0)], [1]));
        stage.AssertSquaresAt((0.25f, -0.5f));

        stage.Renderer.Culling.LevelsOfDetail = false;
        stage.AssertSquaresAt((0.25f, 0.5f));
    }

    [Test]
    public void ADeformedSurfaceIsLitAsTheSameSurfaceBaked([Values] bool isMirrored)
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        stage.World.Create(Transform.LookingAt(new(0, 2, 3), Vector3.Zero), new DirectionalLight { CastsShadows = false });
        var bumps = stage.Renderer.AddTexture(
            new TextureData(1, 1, new byte[] { 170, 90, 230, 255 }) { Format = Rendering.Gpu.PixelFormat.Rgba8 });
        var material = stage.Renderer.AddMaterial(new PbrMaterial { Roughness = 1, NormalTexture = bumps });
        var (normal, tangent) = (Vector3.Normalize(new(0, 0.6f, 0.8f)), Vector3.Normalize(new(1, 0.8f, -0.6f)));
        var pose = new Transform { Rotation = Quaternion.CreateFromYawPitchRoll(0.4f, 0.2f, 1), Scale = new(isMirrored ? -4 : 4, 4, 4) };

        var baked = Puppets.Square().WithNormals(Puppets.All(normal)).WithTangents(Puppets.All(new Vector4(tangent, 1)));
        var entity = stage.Add(baked.Build(), material, pose);
        var expected = stage.Draw();

        var morphed = Puppets.Square().Skinned().WithTangents(Puppets.All(new Vector4(1, 0, 0, 1)))
            .WithMorphTarget([], Puppets.All(2 * (normal - Vector3.UnitZ)), Puppets.All(2 * (tangent - Vector3.UnitX)));
        stage.World.Set(entity, stage.Renderer.AddMesh(morphed.Build()));
        stage.World.Add(entity, new SkinBinding([stage.World.Create(pose)]));
        Assert.That(stage.Draw().Center.DistanceTo(expected.Center), Is.GreaterThan(5));

        stage.World.Add(entity, new MorphWeights([0.5f]));
        Assert.That(stage.Draw().Center, expected.Center.Within(1));
    }

    [Test]
    public void ASkinnedCasterOutsideTheViewHasAShadowThatMoves()
    {
        using var stage = new Stage(device);
        stage.AddFrontCamera();
        var matt = stage.Renderer.AddMaterial(new PbrMaterial { Roughness = 1, DoubleSided = true });
        stage.Add(Shapes.Quad(4), matt);
        stage.World.Create(
            Transform.LookingAt(new(1, 0, 1), Vector3.Zero), new DirectionalLight { ShadowDistance = 12, ShadowMapSize = 512 });

        // At 45 degrees, a caster 4 above the wall shades the point 4 to its left.
        var joint = stage.World.Create(Transform.At(4.5f, 0, 4) with { Scale = new(2) });
        var mesh = stage.Renderer.AddMesh(Puppets.Square(y: -90).Skinned().Build());
        stage.World.Create(Transform.Identity, mesh, matt, new SkinBinding([joint], [Matrix4x4.CreateTranslation(0, 90, 0)]));
        var before = stage.Draw(2);
        stage.World.Get<Transform>(joint).Position.X = 3.5f;
        var after = stage.Draw();

        Assert.That(new[] { before[48, 32], after[16, 32] }, Is.All.EqualTo(Rgb.Black));
        Assert.That(new[] { before[16, 32].G, after[48, 32].G }, Is.All.GreaterThan(180));
    }

    [Test]
    public void AHeldPoseOutlastsTheGrowthOfTheMegabufferAndANewMesh()
    {
        using var stage = new Stage(device, options: new RendererOptions { MegabufferBytes = 1024 });
        stage.AddFrontCamera();
        var face = stage.AddWhite(Puppets.Square().Shifted(0.5f, 0), new MorphWeights([1f]));
        stage.AssertSquaresAt((0.5f, 0));

        stage.Renderer.AddMesh(Shapes.Sphere());
        stage.AssertSquaresAt((0.5f, 0));

        var mesh = stage.World.Read<MeshHandle>(face);
        stage.Renderer.UpdateMesh(mesh, Puppets.Square(y: 0.5f).Build());
        stage.AssertSquaresAt((0, 0.5f));
        stage.Renderer.UpdateMesh(mesh, Puppets.Square().Shifted(-0.5f, 0).Shifted(0, 9).Build());
        stage.AssertSquaresAt((-0.5f, 0));
    }
}
