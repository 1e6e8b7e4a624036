using System.CommandLine;
using Demos.Viewing;
using Engine.Assets;
using Engine.Hosting;
using Engine.Tests.Assets;
using Engine.Tests.Support;
using static Engine.Tests.Assets.TestGltf;

namespace Engine.Tests.Demos;

public sealed class ViewTests
{
    private ScratchFolder _folder;

    private static TestGltf Red => new TestGltf().Set($"{Pbr}/baseColorFactor", "[1, 0, 0, 1]");

    /// <summary>The square goes right by 1 in "right", the first animation, and left in "left". The camera shows X from -1 to 1.</summary>
    private static TestGltf Animated
    {
        get
        {
            var gltf = Red.Set("cameras", "[{ 'type': 'orthographic', 'orthographic': { 'xmag': 1, 'ymag': 1, 'znear': 0, 'zfar': 9 } }]");
            gltf.Set("scenes/0/nodes", $"[0, {gltf.Add("nodes", "{ 'camera': 0, 'translation': [0, 0, 2] }")}]");
            foreach (var (name, x) in new[] { ("right", 1f), ("left", -1f) })
            {
                gltf.Add("animations", $$"""
                    { 'name': '{{name}}', 'channels': [{ 'sampler': 0, 'target': { 'node': 0, 'path': 'translation' } }],
                      'samplers': [{ 'input': {{gltf.Accessor("SCALAR", Float, 0f, 2)}},
                                     'output': {{gltf.Accessor("VEC3", Float, 0, 0, 0, x, 0, 0)}} }] }
                    """);
            }
            return gltf;
        }
    }

    [SetUp]
    public void CreateFolder() => _folder = new ScratchFolder();

    [TearDown]
    public void DeleteFolder() => _folder.Dispose();

    [Test]
    public void AModelOfAnySizeIsFramed([Values("0.001", "5000")] string scale)
    {
        var (code, error) = View(Red.Set("nodes/0/scale", $"[{scale}, {scale}, {scale}]").Set("nodes/0/translation", $"[{scale}, 0, 0]"));
        Assert.That(code, Is.Zero, error);
        var picture = Picture.Load(_folder["shot.png"]);
        Assert.That(picture.Pixels.Count(IsRed), Is.InRange(32 * 32 / 4, 32 * 32 * 3 / 4));
    }

    [TestCase(null, 1)]
    [TestCase("left", 0)]
    public void ATimeHoldsTheAnimationAsSeenByTheFilesCamera(string? animation, int redQuarter)
    {
        Assert.That(View(Animated,
            ["--plain", "--camera", "0", "--time", "3", .. animation is null ? [] : new[] { "--animation", animation }]).Code, Is.Zero);
        var quarters = Quarters(Picture.Load(_folder["shot.png"]));
        Assert.That((quarters[redQuarter], quarters[1 - redQuarter]), Is.EqualTo((Rgb.Red, Rgb.Black)));
    }

    [Test]
    public void AnEnvironmentIsTheBackgroundAndTheOnlyLight()
    {
        File.WriteAllBytes(_folder["green.hdr"], TestImages.Hdr(4, TestImages.Repeated(8, 0, 128, 0, 128)));
        Assert.That(View(new TestGltf().Set("materials", "[{}]"), "--environment", _folder["green.hdr"]).Code, Is.Zero);
        Assert.That(Picture.Load(_folder["shot.png"]).Pixels, Has.All.Matches<Rgb>(pixel => pixel.G > 80 + Math.Max(pixel.R, pixel.B)));
    }

    [TestCase("--camera", "3", 1, "has no camera 3")]
    [TestCase("--animation", "fly", 1, "\"right\", \"left\"")]
    [TestCase("--environment", "gone.hdr", 1, "gone.hdr: There is no such file")]
    [TestCase("--time", "-1", 2, "--time takes a number")]
    public void AWrongOptionGetsOneLine(string option, string value, int code, string cause)
    {
        var result = View(Animated, option, value);
        Assert.That(result.Code, Is.EqualTo(code));
        Assert.That(result.Error.TrimEnd(), Does.Contain(cause).And.Not.Contain("\n"));
    }

    [Test]
    public void ADroppedModelReplacesTheLastAndABrokenOneDoesNot()
    {
        File.WriteAllBytes(_folder["first.glb"], new TestGltf().Glb());
        File.WriteAllBytes(_folder["broken.glb"], Animated.Glb()[..50]);
        File.WriteAllBytes(_folder["second.glb"], Animated.Glb());
        using var game = new Game("Drops", Hosting.TestGames.Small with { Frames = int.MaxValue });
        using var viewer = new Viewer(game, new ModelOptions(), isPlain: true);
        viewer.Show(Model.Load(game.Renderer, _folder["first.glb"]));
        game.OnGui(new ViewerPanel(game.World, viewer).Draw);

        var (drops, seen, idleFrames) = (new Queue<string>(["broken.glb", "second.glb"]), new List<(string Model, string Error)>(), 0);
        game.OnUpdate(_ =>
        {
            if (viewer.Drops.Progress is not null || ++idleFrames % 3 != 0)
                return;
            seen.Add((Path.GetFileName(viewer.Model.Name), viewer.Drops.Error));
            if (drops.TryDequeue(out var next))
                game.Input.Simulate.Drop(_folder[next]);
            else
                game.Exit();
        });
        game.Run();

        Assert.That(seen.Select(each => each.Model), Is.EqualTo(["first.glb", "first.glb", "second.glb"]));
        Assert.That(seen[1].Error, Does.Contain("broken.glb: It is truncated"));
        Assert.That((seen[2].Error, game.Renderer.ResourceStatistics.Meshes.Count), Is.EqualTo(((string)null, 1)));
    }

    private static bool IsRed(Rgb pixel) => pixel.R > 100 + Math.Max(pixel.G, pixel.B);

    private (int Code, string Error) View(TestGltf gltf, params string[] options)
    {
        File.WriteAllBytes(_folder["model.glb"], gltf.Glb());
        var error = new StringWriter();
        var code = ViewDemo.Command().Run(
            [_folder["model.glb"], "--headless", "--frames", "1", "--size", "32x32", "--screenshot", _folder["shot.png"],
                .. TestDevices.Quickest.Arguments, .. options],
            new InvocationConfiguration { Output = TextWriter.Null, Error = error });
        return (code, error.ToString());
    }
}
