using Engine.Rendering;
using Engine.Tests.Equalities;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class ShadowTests(TestDevice device)
{
    public enum Source { Sun, Point, Spot, WideSpot }

    public enum Caster { Solid, Mirrored, Unlit, Cutout, Skinned, Morphed, Jointed, Custom, OnDemand, Child }

    /// <summary>Every light is here, or in this direction.</summary>
    private static readonly Vector3 LightPosition = new(4, 0, 4);

    /// <summary>Half way from the light to the origin, and so outside the view.</summary>
    private static readonly Vector3 CasterPosition = LightPosition / 2;

    [Test]
    public void EveryKindOfObjectCastsUnderEveryKindOfLightFromOutsideTheView([Values] Source source)
    {
        using var stage = Lit(source);
        var open = stage.Draw();
        Assert.That(open.Pixels.Min(pixel => pixel.R), Is.GreaterThan(150), "no acne");
        foreach (var kind in Enum.GetValues<Caster>())
        {
            var caster = Add(stage, kind);
            var picture = stage.Draw(2);
            Assert.That(picture.At(-0.12f, 0.12f), Is.EqualTo(Rgb.Black), $"{kind}: in the shadow");
            Assert.That(picture.At(0.12f, -0.12f), Is.EqualTo(kind == Caster.Cutout ? open.At(0.12f, -0.12f) : Rgb.Black),
                $"{kind}: behind the hole");
            Assert.That(picture.At(0, 0.8f), Is.EqualTo(open.At(0, 0.8f)), $"{kind}: beside the shadow");

            stage.World.Get<Transform>(caster).Position.Y += source == Source.Sun ? 0.7f : 0.35f;
            picture = stage.Draw();
            Assert.That((picture.At(-0.12f, 0.8f), picture.Center), Is.EqualTo((Rgb.Black, open.Center)), $"{kind}: moved");
            stage.World.Destroy(caster);
        }
    }

    [Test]
    public void ASunStraightAboveCastsShadowsThatMeetTheirCasters()
    {
        using var stage = new Stage(device);
        stage.AddCamera(Transform.LookingAt(new(0, 5, 0), Vector3.Zero), Camera.Orthographic(2));
        stage.Add(Shapes.Plane(4), stage.Renderer.AddMaterial(Props.Chalk));
        var sun = stage.AddSun(Vector3.UnitY);
        var high = stage.Add(Shapes.Cube(0.5f), stage.Unlit(1, 0, 0), Transform.At(-0.5f, 30, 0.5f));
        stage.Add(Shapes.Cube(0.5f), stage.Unlit(1, 0, 0), Transform.At(0, 0.25f, 0));
        Assert.That(stage.Draw().At(-0.5f, -0.5f), Is.EqualTo(Rgb.Black), "from far above the camera");
        stage.World.Get<Transform>(high).Position.X = 0.5f;
        var moved = stage.Draw();
        Assert.That((moved.At(-0.5f, -0.5f).R > 250, moved.At(0.5f, -0.5f)), Is.EqualTo((true, Rgb.Black)), "moved");

        // At 45 degrees the shadow runs from the cube's foot at -0.25 to -0.75.
        stage.World.Set(sun, Transform.LookingAt(new(1, 1, 0), Vector3.Zero));
        var picture = stage.Draw();
        Assert.That((picture.At(-0.24f, 0), picture.At(-0.27f, 0), picture.At(-0.68f, 0)), Is.EqualTo((Rgb.Red, Rgb.Black, Rgb.Black)));
        Assert.That(picture.At(-0.8f, 0), Rgb.Of(MathF.Sqrt(0.5f)).Within(1));
    }

    [Test]
    public void APointLightCastsInAllSixDirections()
    {
        using var stage = new Stage(device);
        stage.World.Create(Transform.Identity, new PointLight { CastsShadows = true, ShadowMapSize = 128, Intensity = 9 * MathF.PI });
        stage.Add(Shapes.Cube(6), stage.Renderer.AddMaterial(Props.Chalk with { DoubleSided = true }));
        var camera = stage.AddCamera(Transform.Identity, Camera.Perspective(MathF.PI / 2, near: 1.5f));
        var ball = stage.Add(Shapes.Sphere(0.2f), stage.Unlit(1, 1, 1));
        foreach (var axis in new[] { Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ })
        {
            var pose = Transform.LookingAt(Vector3.Zero, axis);
            stage.World.Set(camera, pose);
            stage.World.Set(ball, Transform.At(axis + pose.Right / 2));
            var picture = stage.Draw();
            Assert.That(picture.At(0.5f, 0), Is.EqualTo(Rgb.Black), $"along {axis}");
            Assert.That(picture.At(-0.5f, 0), Rgb.Of(MathF.Pow(1.25f, -1.5f)).Within(4), $"along {axis}");
            Assert.That(Enumerable.Range(0, 64).Min(y => picture[0, y].R), Is.GreaterThan(100), "no seam where two maps meet");
        }
    }

    [Test]
    public void ShadowEdgesHoldStillAsTheCameraMoves()
    {
        using var stage = new Stage(device);
        var camera = stage.AddFrontCamera();
        stage.AddWall();
        stage.AddSun(new Vector3(1, 0.3f, 1));
        stage.Add(Shapes.Sphere(0.4f), stage.Unlit(1, 1, 1), Transform.At(2, 0.6f, 2));
        var first = stage.Draw();
        for (var step = 1; step < 6; step++)
        {
            stage.World.Get<Transform>(camera).Position.Z = 10 - step * 0.137f;
            Assert.That(stage.Draw().CountDifferent(first, levels: 8), Is.Zero, $"step {step}");
        }

        Assert.That(first.Pixels.Count(pixel => pixel.R is > 20 and < 190), Is.GreaterThan(20), "a filtered edge");
    }

    [Test]
    public void OnlyWhatMovesIsDrawnAgain()
    {
        using var stage = Lit(Source.Sun);
        stage.Renderer.Culling.LevelsOfDetail = stage.Renderer.Culling.Frustum = stage.Renderer.Culling.Occlusion = false;
        var mover = stage.Add(Shapes.Cube(0.5f), stage.Unlit(1, 1, 1), Transform.At(CasterPosition));
        Assert.That(Frame(), Is.EqualTo((0, 4 * 14)));
        Assert.That(Frame(), Is.EqualTo((3, 14)));

        Assert.That(Frame(move: 0.1f), Is.EqualTo((0, 4 * 14)), "it leaves the kept part");
        Assert.That(Frame(move: 0.1f), Is.EqualTo((3, 14 + 3 * 12)));
        for (var i = 0; i < 2 * MotionHistory.PeriodFrames; i++)
            stage.Renderer.Resources.Storage.Flush();
        Assert.That(Frame(), Is.EqualTo((0, 4 * 14)), "it has settled");
        Assert.That(Frame(), Is.EqualTo((3, 14)));
        Assert.That(stage.Draw().At(0, 0.4f), Is.EqualTo(Rgb.Black));

        (int Reused, long Triangles) Frame(float move = 0)
        {
            if (move != 0)
                stage.World.Get<Transform>(mover).Position.Y += move;
            stage.Draw();
            return (stage.Renderer.Statistics.ReusedShadowMaps, stage.Renderer.Statistics.TrianglesDrawn);
        }
    }

    [Test]
    public void KeptShadowsFollowAMeshThatIsUpdatedInPlaceAndChangesMadeWhileMinimised()
    {
        using var stage = Lit(Source.Sun);
        var caster = Add(stage, Caster.Solid);
        Assert.That(stage.Draw(3).Center, Is.EqualTo(Rgb.Black));
        stage.Renderer.UpdateMesh<Vector3>(stage.World.Read<MeshHandle>(caster), MeshPart.Positions, 0, new Vector3[4]);
        Assert.That(stage.Draw().Center, Is.Not.EqualTo(Rgb.Black));

        stage.Target.Resize(0, 0);
        Add(stage, Caster.Solid);
        stage.Systems.Draw(stage.Target);
        stage.Target.Resize(64, 64);
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Black));
    }

    [Test]
    public void LightsPastTheLastShadowMapStillShine()
    {
        using var stage = new Stage(device, 16, 16);
        stage.AddFrontCamera();
        stage.AddWall();
        stage.Add(Shapes.Quad(1.5f), stage.Unlit(1, 1, 1), Transform.At(CasterPosition));
        var light = new PointLight { CastsShadows = true, ShadowMapSize = 64, Intensity = 40 };
        stage.World.Create(Transform.At(LightPosition * 0.9f), light with { Color = Vector3.UnitX });
        stage.World.CreateMany(new Entity[8], Transform.At(LightPosition), light with { Color = Vector3.UnitY });
        var center = stage.Draw().Center;
        Assert.That((center.R > 100, center.G, stage.Renderer.Statistics.Views), Is.EqualTo((true, 0, 49)));
    }

    /// <summary>A square of half a metre, which faces away from the light if it is mirrored.</summary>
    private static Entity Add(Stage stage, Caster kind)
    {
        var (renderer, quad) = (stage.Renderer, Shapes.Quad(0.5f));
        var material = kind switch
        {
            Caster.Unlit => stage.Unlit(1, 1, 1),
            Caster.Cutout =>
                renderer.AddMaterial(Props.Chalk with { AlphaMode = AlphaMode.Cutout, BaseColorTexture = stage.AddQuarters() }),
            Caster.Custom => renderer.AddMaterial(new SwayingMaterial()),
            _ => renderer.AddMaterial(Props.Chalk),
        };

        // The deformed ones are built far away, and only their pose brings them into the light.
        var away = new Vector3(0, 50, 0);
        var builder = new MeshBuilder([.. quad.Positions.ToArray().Select(position => position - away)]).WithIndices(quad.Indices);
        var mesh = kind switch
        {
            Caster.Skinned or Caster.Jointed =>
                builder.WithJoints(new JointIndices[4]).WithWeights([.. Enumerable.Repeat(Vector4.UnitX, 4)]).Build(),
            Caster.Morphed => builder.WithMorphTarget([away, away, away, away]).Build(),
            _ => quad,
        };
        var caster = stage.Add(mesh, material, Props.Sized(CasterPosition, 1, 1, kind == Caster.Mirrored ? -1 : 1));
        if (kind == Caster.Skinned)
            stage.World.Add(caster, renderer.AddSkeleton([Matrix4x4.CreateTranslation(away)]));
        if (kind == Caster.Morphed)
            stage.World.Add(caster, new MorphWeights([1f]));
        if (kind == Caster.Jointed)
            stage.World.Add(caster, new SkinBinding([caster], [Matrix4x4.CreateTranslation(away)]));
        if (kind == Caster.OnDemand)
            stage.World.Set(caster, renderer.AddMeshOnDemand(new MeshLevel(quad, Error: 0.1f), () => new(quad)));
        if (kind == Caster.Child)
            stage.World.SetParent(caster, stage.World.Create(Transform.Identity));
        return caster;
    }

    private Stage Lit(Source source)
    {
        var stage = new Stage(device);
        stage.AddFrontCamera();
        stage.AddWall();
        var pose = Transform.LookingAt(LightPosition, Vector3.Zero);
        var spot = new SpotLight
        {
            Intensity = 100,
            InnerAngle = 0.4f,
            OuterAngle = source == Source.WideSpot ? 1.5f : 0.5f,
            CastsShadows = true,
        };
        _ = source switch
        {
            Source.Sun => stage.AddSun(LightPosition),
            Source.Point => stage.World.Create(pose, new PointLight { Intensity = 100, CastsShadows = true }),
            _ => stage.World.Create(pose, spot),
        };
        return stage;
    }
}
