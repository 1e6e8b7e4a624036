using Engine.Rendering.Gpu;
using Engine.Tests.Extending;
using Engine.Tests.Support;

namespace Engine.Tests.Gpu;

public class ShaderTests
{
    private const string Green = "vec4(0, 1, 0, 1)";

    [Test]
    public void AFileIsCompiledWithItsIncludesDefinesAndTheEnginesHeaders()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder["my shaders"]);
        File.WriteAllText(folder["my shaders/outer.glsl"], "#include \"inner.glsl\"\n// #include \"absent.glsl\"\n");
        File.WriteAllText(folder["my shaders/inner.glsl"], "#include <engine/color.glsl>\r\nconst float red = 0.2;\r\n");
        folder.Fragment("vec4(srgbToLinear(vec3(red, GREEN, 0)), 1)", "#include \"my shaders/outer.glsl\"");
        using var stage = new Stage(TestDevices.Quickest, 2, 2).Showing(Shader.FromFile(folder["test.frag"], "GREEN=0.6"));
        Assert.That(stage.Draw().Center, new Rgb(51, 153, 0).Within(1));
    }

    [TestCase("oops", "", "test.frag:5:", "oops")]
    [TestCase("oops", "#include \"good.glsl\"", "test.frag:5:", "oops")]
    [TestCase(Green, "#include \"bad.glsl\"", "bad.glsl:4:", "wrong")]
    [TestCase(Green, "#include \"absent.glsl\"", "test.frag:2:", "absent.glsl")]
    public void AnErrorGivesFileAndLineAndAMendedFileThenWorks(string color, string preamble, string place, string cause)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["good.glsl"], "#include <engine/color.glsl>\n\nconst float one = 1;\n");
        File.WriteAllText(folder["bad.glsl"], "/* two\nlines */\n#include \"good.glsl\"\nconst float two = wrong;\n");
        using var stage = new Stage(TestDevices.Quickest, 2, 2).Showing(folder.Fragment(color, preamble));
        Assert.That(Assert.Throws<ShaderException>(() => stage.Draw()).Message, Does.Contain(folder[place]).And.Contain(cause));
        folder.Fragment(Green);
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));
    }

    [Test]
    public void WithNoCompilerGlslSaysWhatToInstallWhileSpirvAndEmbeddedShadersWork()
    {
        using var folder = new ScratchFolder();
        var glsl = folder.Fragment(Green, "layout(location = 0) in vec2 uv; void unless() { if (uv.x > 2) discard; }");
        using (var compiler = new ChildProcess("glslc", ["--target-env=vulkan1.3", folder["test.frag"], "-o", folder["test.spv"]]))
            Assert.That(compiler.Wait().Code, Is.Zero);

        using var stage = new Stage(TestDevices.Quickest.Options with { CompilerPath = folder["glslc"] }, 2, 2);
        Assert.That(Assert.Throws<ShaderException>(() => stage.Showing(glsl).Draw()).Message, Does.Contain("apt install glslc"));
        Assert.That(stage.Showing(Shader.FromFile(folder["test.spv"])).Draw().Center, Is.EqualTo(Rgb.Green));
        Assert.That(stage.Showing(Shader.FromSpirv("bytes", File.ReadAllBytes(folder["test.spv"]))).Draw().Center, Is.EqualTo(Rgb.Green));
    }

    [Test]
    public void TheWorkgroupsWidthIsReadFromSpirvOfVulkan13()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["a.comp"], "#version 460\nlayout(local_size_x = 48) in;\nvoid main() {}\n");
        using (var compiler = new ChildProcess("glslc", ["--target-env=vulkan1.3", folder["a.comp"], "-o", folder["a.spv"]]))
            Assert.That(compiler.Wait().Code, Is.Zero);
        Assert.That(SpirvReader.Read("a", File.ReadAllBytes(folder["a.spv"])).WorkgroupWidth, Is.EqualTo(48));
    }

    [Test]
    public void WhatIsNoShaderIsRefusedByName()
    {
        var code = EmbeddedShaders.Code(typeof(ShaderTests).Assembly, "flat.frag", "");
        using var stage = new Stage(TestDevices.Quickest, 2, 2);
        Refuses(() => Shader.FromSpirv("notes", "this is not SPIR-V at all.."u8), "notes is not SPIR-V");
        Refuses(() => Shader.FromSpirv("cut", code.AsSpan(0, 36)), "cut is truncated");
        Refuses(() => Shader.FromSpirv("cut", code.AsSpan(0, code.Length - 4)), "cut is truncated");
        Refuses(() => stage.Device.GetPipeline(Shader.FromFile("absent.comp")), "absent.comp does not exist");
        Refuses(() => stage.Device.GetPipeline(Workbench.Embedded("absent.comp")), "no compiled shader absent.comp");
        Refuses(() => stage.Device.GetPipeline(Workbench.Embedded("flat.frag")), "flat.frag is a Fragment shader");

        static void Refuses(Action call, string message) =>
            Assert.That(Assert.Throws<ShaderException>(call).Message, Does.Contain(message));
    }

    [Test]
    public void AWarmStartRunsNoCompilerAndLoadsThePipelineCache()
    {
        using var folder = new ScratchFolder();
        var shader = folder.Fragment(Green);
        Assert.That(Start(folder["cache"], shader), Is.EqualTo((Rgb.Green, 2, false)), "asked for its version, and compiled");
        Assert.That(Start(folder["cache"], shader), Is.EqualTo((Rgb.Green, 0, true)));
        Assert.That(Directory.GetFiles(folder["cache"]), Has.Length.EqualTo(3), "no draft is left");
    }

    [Test]
    public void AnotherIncludeOrDefineIsAMiss()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["tint.glsl"], "const float red = 1;");
        folder.Fragment("vec4(red, 0, BLUE, 1)", "#include \"tint.glsl\"");
        Assert.That(Start(folder["cache"], Shader.FromFile(folder["test.frag"], "BLUE=0")).Color, Is.EqualTo(Rgb.Red));
        File.WriteAllText(folder["tint.glsl"], "const float red = 0;");
        Assert.That(Start(folder["cache"], Shader.FromFile(folder["test.frag"], "BLUE=0")).Color, Is.EqualTo(Rgb.Black));
        Assert.That(Start(folder["cache"], Shader.FromFile(folder["test.frag"], "BLUE=1")).Color, Is.EqualTo(Rgb.Blue));
    }

    [Test]
    [Platform(Exclude = "Win")]
    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    public void AnotherCompilerVersionIsAMiss()
    {
        using var folder = new ScratchFolder();
        string[] versions = ["1", "1", "2.0"];
        var answers = versions.Select((version, run) =>
        {
            File.WriteAllText(folder["glslc"], $"#!/bin/sh\n[ $1 = --version ] && echo {version} && exit\ncat >/dev/null; printf {run}\n");
            File.SetUnixFileMode(folder["glslc"], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            return (char)new ShaderCompiler(new DiskCache(folder["cache"]), folder["glslc"]).Compile("a.frag", "text", "frag", "")[0];
        });
        Assert.That(string.Concat(answers), Is.EqualTo("002"));
    }

    [Test]
    public void ADamagedEntryIsAMissAndIsMended([Values] bool truncated)
    {
        using var folder = new ScratchFolder();
        var shader = folder.Fragment(Green);
        Start(folder["cache"], shader);
        foreach (var entry in Directory.GetFiles(folder["cache"]))
        {
            var bytes = File.ReadAllBytes(entry);
            bytes[^5] ^= 1;
            File.WriteAllBytes(entry, truncated ? bytes[..7] : bytes);
        }
        Assert.That(Start(folder["cache"], shader), Is.EqualTo((Rgb.Green, 2, false)));
        Assert.That(Start(folder["cache"], shader), Is.EqualTo((Rgb.Green, 0, true)));
    }

    // Permissions do not stop root, whom tests often run as; a file in the folder's place stops anyone.
    [Test]
    public void AFolderThatCannotBeWrittenIsOnlyAMiss()
    {
        using var folder = new ScratchFolder();
        var shader = folder.Fragment(Green);
        File.WriteAllText(folder["cache"], "");
        Assert.That(Start(folder["cache/inside"], shader), Is.EqualTo((Rgb.Green, 2, false)));

        var cache = new DiskCache(folder["other"]);
        cache.Write("key", [1]);
        var entry = Directory.GetFiles(folder["other"]).Single();
        File.Delete(entry);
        Directory.CreateDirectory(entry);
        cache.Write("key", [2]);
        Assert.That(cache.Read("key"), Is.Null);
        Assert.That(Directory.GetFiles(folder["other"]), Is.Empty);
    }

    private static (Rgb Color, int CompilerRuns, bool LoadedPipelines) Start(string cache, Shader shader)
    {
        using var stage = new Stage(TestDevices.Quickest.Options with { CacheFolder = cache }, 2, 2).Showing(shader);
        var color = stage.Draw().Center;
        Assert.That(stage.Log.Messages, Is.Empty);
        return (color, stage.Device.Pipelines.Shaders.Compiler.Runs, stage.Device.Pipelines.LoadedBytes > 0);
    }
}
