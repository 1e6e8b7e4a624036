using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Extending;

/// <summary>A unit is a pixel here, and whole coordinates are pixel centres, from (0, 0) at the bottom left.</summary>
[TestFixtureSource(typeof(TestDevices), nameof(TestDevices.All))]
public class DebugLineTests(TestDevice kind)
{
    private static readonly Vector4 Green = new(0, 1, 0, 1);

    [Test]
    public void ALineIsHiddenByWhatIsInFrontAndLastsOneFrame()
    {
        using var stage = PixelGrid();
        stage.Add(Shapes.Quad(8), stage.Unlit(1, 0, 0), Transform.At(16, 10, 1));
        stage.Renderer.DebugLines.Line(new(2, 10, 0), new(30, 10, 0), Green);
        var picture = stage.Draw();
        Assert.That((At(picture, 5, 10), At(picture, 16, 10), At(picture, 5, 11)), Is.EqualTo((Rgb.Green, Rgb.Red, Rgb.Black)));
        Assert.That(stage.Draw().Pixels, Has.None.EqualTo(Rgb.Green));
    }

    [Test]
    public void ABoxHasEdgesAndNoDiagonals()
    {
        using var stage = PixelGrid();
        stage.Renderer.DebugLines.Box(new(4, 8, -1), new(20, 28, 1), Green);
        var picture = stage.Draw();
        Assert.That(new[] { At(picture, 4, 18), At(picture, 20, 18), At(picture, 12, 8), At(picture, 12, 28) }, Is.All.EqualTo(Rgb.Green));
        Assert.That(picture.Pixels.Count(pixel => pixel == Rgb.Green), Is.InRange(68, 72));
    }

    [Test]
    public void AFrustumWidensFromItsNearPlaneToItsFarOne()
    {
        using var stage = PixelGrid();
        var lens = Camera.Perspective(MathF.PI / 2, near: 2);
        stage.Renderer.DebugLines.Frustum(lens, Matrix4x4.CreateTranslation(16, 16, 0), aspect: 2, Green, maxDistance: 6);
        var picture = stage.Draw();
        Assert.That(new[] { At(picture, 20, 16), At(picture, 16, 18), At(picture, 28, 16), At(picture, 16, 22), At(picture, 24, 20) },
            Is.All.EqualTo(Rgb.Green));
        Assert.That(new[] { At(picture, 16, 16), At(picture, 24, 16), At(picture, 16, 20) }, Is.All.EqualTo(Rgb.Black));
    }

    [Test]
    public void EveryCameraShowsLinesWhoseNumberChangesFromFrameToFrame()
    {
        using var stage = PixelGrid();
        stage.AddCamera(Transform.At(7.5f, 15.5f, 10), Camera.Orthographic(32) with { Viewport = new(0.5f, 0, 0.5f, 1), Order = 1 });
        foreach (var count in (int[])[1, 5000, 3, 5000, 2])
        {
            for (var i = 0; i < count; i++)
                stage.Renderer.DebugLines.Line(new(4, 0, 0), new(4, 31, 0), Green);
            stage.Systems.Draw(stage.Target);
        }
        stage.Renderer.DebugLines.Line(new(6, 0, 0), new(6, 31, 0), Green);
        var picture = stage.Draw();
        Assert.That(Enumerable.Range(0, 32).Where(x => picture[x, 9] == Rgb.Green), Is.EqualTo((int[])[6, 22]));
    }

    private static Rgb At(Picture picture, int x, int y) => picture[x, 31 - y];

    private Stage PixelGrid()
    {
        var stage = new Stage(kind, 32, 32);
        stage.AddCamera(Transform.At(15.5f, 15.5f, 10), Camera.Orthographic(32));
        return stage;
    }
}
