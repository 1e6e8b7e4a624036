using Engine.Assets;
using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Assets;

/// <summary>The examples of docs/assets.md, which copies them from here.</summary>
public class ManualTests
{
    [Test]
    public async Task TheExamplesWork()
    {
        using var folder = new ScratchFolder();
        using var stage = new Stage(TestDevices.Quickest, 8, 8);
        var (world, renderer, progress, cancellation) = (stage.World, stage.Renderer, new Progress<float>(), CancellationToken.None);
        var (path, colorPath, normalPath, panoramaPath) =
            (folder["robot.glb"], folder["color.png"], folder["normal.png"], folder["sky.hdr"]);
        File.WriteAllBytes(path, new TestGltf().Set("animations", "[{ 'name': 'Walk' }]").Glb());
        File.WriteAllBytes(colorPath, TestImages.Corners);
        File.WriteAllBytes(normalPath, TestImages.Corners);
        File.WriteAllBytes(panoramaPath, TestImages.Hdr(2, 1, 1, 1, 128, 1, 1, 1, 128));

        ModelInstance robot = world.LoadModel(renderer, path, Transform.At(0, 0, -5));
        world.Get<AnimationPlayer>(robot.Root).Play(robot.GetAnimation("Walk"));

        using Model model = await Model.LoadAsync(renderer, path, new ModelOptions { GeneratesLevels = true }, progress, cancellation);
        for (int i = 0; i < 100; i++)
            model.Spawn(world, Transform.At(3 * i, 0, 0));

        TextureHandle bricks = renderer.LoadTexture(colorPath);
        TextureHandle bumps = renderer.LoadTexture(normalPath, ImageUse.Data);
        renderer.Sky = renderer.LoadSky(panoramaPath);

        stage.AddFrontCamera();
        stage.Draw();
        Assert.That(bricks, Is.Not.EqualTo(bumps));
        Assert.That((renderer.ResourceStatistics.Objects.Count, renderer.ResourceStatistics.Textures.Count), Is.EqualTo((101, 3)));
    }
}
