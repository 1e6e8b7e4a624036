using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Extending;

[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class CameraTests(TestDevice kind)
{
    private static readonly Transform Front = Transform.At(0, 0, 10);

    [Test]
    public void EachViewportShowsItsOwnLayersThroughItsOwnLens()
    {
        using var stage = new Stage(kind, 64, 32);
        stage.World.Add(stage.Add(Shapes.Quad(1), stage.Unlit(1, 0, 0)), Layers.Only(1));
        stage.World.Add(stage.Add(Shapes.Quad(5), stage.Unlit(0, 1, 0)), Layers.Only(2));
        stage.AddCamera(Front, Camera.Orthographic(2) with { Viewport = new(0, 0, 0.5f, 1), Layers = Layers.Only(1) });
        stage.AddCamera(Front, Camera.Perspective(MathF.PI / 2) with { Viewport = new(0.5f, 0, 0.5f, 1), Layers = ~Layers.Only(1) });
        var picture = stage.Draw();
        Assert.That(picture.Pixels, Is.EqualTo(Expected(64, 32, (x, y) =>
            x is >= 8 and < 24 && y is >= 8 and < 24 ? Rgb.Red : x is >= 44 and < 52 && y is >= 12 and < 20 ? Rgb.Green : Rgb.Black)));
    }

    [Test]
    public void AHigherOrderIsDrawnOverAndWhatNoCameraCoversIsBlack()
    {
        using var stage = new Stage(kind, 15, 15);
        stage.Renderer.Sky = Sky.Solid(Vector3.One);
        stage.Add(Shapes.Quad(9), stage.Unlit(1, 0, 0));
        stage.AddCamera(Front, Camera.Orthographic(2) with { Viewport = new(0.2f, 0.2f, 0.2f, 0.2f), Order = 1 });
        stage.AddCamera(Front, Camera.Orthographic(2) with { Viewport = new(0, 0, 0.6f, 1), Layers = Layers.None });
        stage.AddCamera(Front, Camera.Orthographic(2) with { Viewport = new(0.8f, 0, 0, 1) });
        Assert.That(stage.Draw(frames: 2).Pixels, Is.EqualTo(Expected(15, 15, (x, y) =>
            x is >= 3 and < 6 && y is >= 3 and < 6 ? Rgb.Red : x < 9 ? Rgb.White : Rgb.Black)));
    }

    [Test]
    public void AMaterialShowsARenderTextureUprightAndInTheSameFrame()
    {
        using var stage = new Stage(kind, 32, 32);
        var (world, renderer) = (stage.World, stage.Renderer);
        stage.AddFrontCamera();

        TextureHandle feed = renderer.AddRenderTexture(256, 256);
        var filming = world.Create(Transform.At(100, 0, 10), Camera.Orthographic(2) with { Target = feed });
        MaterialHandle screen = renderer.AddMaterial(new UnlitMaterial { ColorTexture = feed });

        world.Set(filming, Stage.Plain(world.Read<Camera>(filming)));
        stage.Add(Shapes.Quad(2), screen);
        var actor = stage.Add(Shapes.Quad(1), stage.Unlit(0.5f, 0, 0), Transform.At(99.5f, 0.5f, 0));
        var picture = stage.Draw();
        Assert.That(picture[8, 8], Rgb.Of(new Vector3(0.5f, 0, 0)).Within(1));
        Assert.That((picture[24, 8], picture[8, 24]), Is.EqualTo((Rgb.Black, Rgb.Black)));

        world.Set(actor, Transform.At(100.5f, -0.5f, 0));
        var moved = stage.Draw();
        Assert.That((moved[8, 8], moved[24, 24]), Is.EqualTo((Rgb.Black, picture[8, 8])));
        world.Destroy(filming);
        Assert.That(stage.Draw().CountDifferent(moved), Is.Zero, "the texture keeps its last picture");
    }

    [Test]
    public void ACameraThatSeesItsOwnTextureSeesTheFrameBefore()
    {
        using var stage = new Stage(kind, 32, 32);
        var feed = stage.Renderer.AddRenderTexture(32, 32);
        stage.AddFrontCamera();
        stage.AddCamera(Front, Camera.Orthographic(2) with { Target = feed });
        stage.Renderer.Sky = Sky.Solid(Vector3.One);
        stage.Add(Shapes.Quad(1), stage.Renderer.AddMaterial(new UnlitMaterial { ColorTexture = feed }));
        Assert.That(stage.Draw()[13, 13], Is.EqualTo(Rgb.Black));
        Assert.That(stage.Draw() is var picture ? (picture[12, 12], picture.Center) : default, Is.EqualTo((Rgb.White, Rgb.Black)));
    }

    [Test]
    public void MoreCamerasDoNotUploadTheObjectsAgain()
    {
        using var stage = new Stage(kind, 8, 8);
        var objects = new Entity[2000];
        stage.World.CreateMany(objects, Transform.At(50, 0, 0), stage.Renderer.AddMesh(Shapes.Quad()), stage.Unlit(1, 1, 1));
        var uploaded = Enumerable.Range(0, 2).Select(_ =>
        {
            stage.AddFrontCamera();
            stage.Draw();
            foreach (var entity in objects)
                stage.World.Get<Transform>(entity).Position.X++;
            stage.Draw();
            return stage.Renderer.Statistics.UploadedBytes;
        }).ToArray();
        Assert.That(uploaded[0], Is.GreaterThan(2000 * 48));
        Assert.That(uploaded[1] - uploaded[0], Is.LessThan(2000 * 4));
    }

    private static IEnumerable<Rgb> Expected(int width, int height, Func<int, int, Rgb> color) =>
        Enumerable.Range(0, width * height).Select(i => color(i % width, i / width));
}
