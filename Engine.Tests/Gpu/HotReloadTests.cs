using System.Diagnostics;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Extending;
using Engine.Tests.Support;

namespace Engine.Tests.Gpu;

public class HotReloadTests
{
    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AnEditedIncludeChangesThePixelsAndABrokenOneDoesNot(TestDevice kind)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["tint.glsl"], "const vec4 tint = vec4(1, 0, 0, 1);");
        using var stage =
            new Stage(kind.Options with { HotReload = true }, 2, 2).Showing(folder.Fragment("tint", "#include \"tint.glsl\""));
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Red));

        File.WriteAllText(folder["tint.glsl"], "const vec4 tint = vec4(0, 1, 0, 1.0);");
        DrawUntil(stage, color => color == Rgb.Green);

        File.WriteAllText(folder["tint.glsl"], "\nconst vec4 tint = oops;");
        Assert.That(DrawUntilLogged(stage), Is.EqualTo(Rgb.Green));
        Assert.That(stage.Log.Messages.Single(), Does.Contain("tint.glsl:2:").And.Contain("oops"));

        // As many editors save.
        File.WriteAllText(folder["draft"], "const vec4 tint = vec4(0, 0, 1, 1);");
        File.Move(folder["tint.glsl"], folder["tint.glsl~"]);
        File.Move(folder["draft"], folder["tint.glsl"]);
        DrawUntil(stage, color => color == Rgb.Blue);
    }

    [Test]
    public void AnEditThatNeedsWhatThePassDoesNotGiveIsUndone()
    {
        using var folder = new ScratchFolder();
        using var stage =
            new Stage(TestDevices.Quickest.Options with { HotReload = true }, 2, 2).Showing(folder.Fragment("vec4(1, 0, 0, 1)"));
        stage.Draw();
        folder.Fragment("texture(novelty, vec2(0))", "layout(binding = 0) uniform sampler2D novelty;");
        Assert.That(DrawUntilLogged(stage), Is.EqualTo(Rgb.Red));
        Assert.That(stage.Log.Messages.Single(), Does.Contain("novelty"));
        folder.Fragment("vec4(1)");
        DrawUntil(stage, color => color == Rgb.White);
    }

    [Test]
    public void AnIncludeThatIsCreatedLaterIsNoticed()
    {
        using var folder = new ScratchFolder();
        using var stage =
            new Stage(TestDevices.Quickest.Options with { HotReload = true }, 2, 2).Showing(folder.Fragment("vec4(1, 0, 0, 1)"));
        stage.Draw();
        folder.Fragment("tint", "#include \"late.glsl\"");
        Assert.That(DrawUntilLogged(stage), Is.EqualTo(Rgb.Red));
        File.WriteAllText(folder["late.glsl"], "const vec4 tint = vec4(1);");
        DrawUntil(stage, color => color == Rgb.White);
    }

    [Test]
    public void AMaterialReloadsButNotToOtherFields()
    {
        using var folder = new ScratchFolder();
        using var stage = new Stage(TestDevices.Quickest.Options with { HotReload = true }, 8, 8);
        Save("vec4 color;", "material.color");
        Edited.Shader = Shader.FromFile(folder["edited.material.glsl"]);
        stage.AddFrontCamera();
        stage.Add(Shapes.Quad(2), stage.Renderer.AddMaterial(new Edited(new(1, 0, 0, 1))));
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Red));
        Save("vec4 color;", "material.color.grba");
        DrawUntil(stage, color => color == Rgb.Green);
        Save("float extra; vec4 color;", "material.color");
        Assert.That(DrawUntilLogged(stage), Is.EqualTo(Rgb.Green));
        Assert.That(stage.Log.Messages[0], Does.Contain("float extra"));

        void Save(string fields, string color) => File.WriteAllText(folder["edited.material.glsl"], $$"""
            #version 460
            struct Material { {{fields}} };
            #define UNLIT
            #include <engine/material.glsl>
            void surface(Fragment fragment, inout Surface result) { result.color = {{color}}; }
            """);
    }

    [Test]
    public void EmbeddedShadersKnowTheirSourcesAndStartWithNoCompiler()
    {
        using var stage = new Stage(TestDevices.Quickest.Options with { HotReload = true }, 2, 2);
        stage.Device.GetPipeline(Workbench.Flat);
        Assert.That(stage.Device.Pipelines.Shaders.Compiler.Runs, Is.Zero);
        Assert.That(File.ReadAllText(EmbeddedShaders.SourcePath(typeof(Workbench).Assembly, "flat.frag")), Does.Contain("color = given"));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AnEmbeddedShaderIsCompiledAgainOnceItsSourceIsSaved(TestDevice kind)
    {
        using var folder = new ScratchFolder();
        var (source, copy) = (File.ReadAllText(EmbeddedShaders.SourcePath(typeof(Workbench).Assembly, "flat.frag")), folder["flat.frag"]);
        File.WriteAllText(copy, source);
        var flat = Workbench.Flat with { Fragment = Shader.Embedded(new MovedSources(typeof(Workbench), copy), "flat.frag") };
        using var stage = new Stage(kind.Options with { HotReload = true }, 2, 2);
        stage.WithFrame((graph, view) => graph.AddRasterPass("flat").DrawsTo(view.Output).Run(commands =>
        {
            commands.PushConstants(new Vector4(1, 0, 0, 1));
            commands.Cover(view, flat);
        }));
        Assert.That((stage.Draw().Center, stage.Device.Pipelines.Shaders.Compiler.Runs), Is.EqualTo((Rgb.Red, 0)));

        File.WriteAllText(copy, source.Replace("color = given", "color = oops"));
        Assert.That(DrawUntilLogged(stage), Is.EqualTo(Rgb.Red));
        Assert.That(stage.Log.Messages.Single(), Does.Contain("flat.frag:8:").And.Contain("oops"));
        File.WriteAllText(copy, source.Replace("color = given", "color = given.grba"));
        DrawUntil(stage, color => color == Rgb.Green);
    }

    private static Rgb DrawUntilLogged(Stage stage)
    {
        DrawUntil(stage, _ => stage.Log.Messages.Length > 0);
        return stage.Draw().Center;
    }

    private static void DrawUntil(Stage stage, Func<Rgb, bool> isDone)
    {
        for (var clock = Stopwatch.StartNew(); !isDone(stage.Draw().Center); Thread.Sleep(20))
            Assert.That(clock.Elapsed, Is.LessThan(ChildProcess.Patience), string.Join('\n', stage.Log.Messages));
    }

    private record struct Edited(Vector4 Color) : IMaterial
    {
        public static Shader Shader { get; set; }

        public readonly MaterialKey Key => MaterialKey.None;
    }
}
