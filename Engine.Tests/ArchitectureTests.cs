using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Loader;
using Engine.Tests.Extending;

namespace Engine.Tests;

/// <summary>Folders are the layers. Namespaces are too few to tell them, so each type is traced to the file that declares it.</summary>
public partial class ArchitectureTests
{
    private const string Ecs = "Engine/Ecs", Gpu = "Engine.Rendering/Gpu", Resources = "Engine.Rendering/Resources";
    private const string Graph = "Engine.Rendering/Graph", FrontDoor = "Engine.Rendering", Systems = "Engine.Rendering/Systems";

    private static readonly string[] Projects = ["Engine", "Engine.Rendering", "Engine.Assets", "Engine.Hosting", "Demos"];

    /// <summary>Each may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Engine/Threading", Ecs, "Engine", Gpu, "Engine.Rendering/Memory", Resources, Graph, "Engine.Rendering/Routines", FrontDoor,
        Systems, "Engine.Assets", "Engine.Hosting", "Demos",
    ];

    private Dictionary<string, string> _layerOf;
    private List<Use> _uses;

    [GeneratedRegex(@"^(?:public|internal) (?:\w+ )*?(?:(?:class|struct|enum|interface|record(?! struct| class)) (\w+)|delegate \S+ (\w+))",
        RegexOptions.Multiline)]
    private static partial Regex Declaration { get; }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace { get; }

    [OneTimeSetUp]
    public void ReadTheCode()
    {
        _layerOf = [];
        foreach (var file in Projects.SelectMany(SourcesOf))
        {
            var text = File.ReadAllText(Path.Combine(Workbench.RepositoryRoot, file));
            var layer = Layers.Where(folder => file.StartsWith(folder + "/", StringComparison.Ordinal)).MaxBy(folder => folder.Length);
            foreach (Match type in Declaration.Matches(text))
                _layerOf[$"{Namespace.Match(text).Groups[1]}.{type.Groups[1]}{type.Groups[2]}"] = layer;
        }

        var architecture = new ArchLoader().LoadAssemblies([.. Projects.Select(Assembly.Load)]).Build();
        _uses = [.. architecture.Types
            .SelectMany(type => type.Dependencies)
            // The loader files every T under the first type in which it met one.
            .Where(dependency =>
                !dependency.Target.IsGenericParameter && !dependency.Target.FullName.Contains("+<", StringComparison.Ordinal))
            .Select(dependency => (From: Outermost(dependency.Origin.FullName), To: Outermost(dependency.Target.FullName)))
            .Where(use => _layerOf.ContainsKey(use.From))
            .Distinct()
            .Select(use => new Use(use.From, _layerOf[use.From], use.To, _layerOf.GetValueOrDefault(use.To)))];
    }

    [Test]
    public void EveryTypeHasALayerAndUsesInsideLambdasAreSeen()
    {
        var types = Projects.Select(Assembly.Load).SelectMany(assembly => assembly.GetTypes())
            .Where(type => type.Namespace?.Split('.')[0] is "Engine" or "Demos");
        Assert.That(types.Select(type => Outermost(type.FullName)).Except(_layerOf.Keys), Is.Empty);
        Assert.That(_uses.Select(use => (use.From, use.To)),
            Does.Contain(("Demos.Outline.OutlineRoutine", "Engine.Rendering.Gpu.GraphicsDevice")));
    }

    [Test]
    public void EachLayerUsesOnlyThoseAboveIt() =>
        Assert.That(_uses.Where(use => Array.IndexOf(Layers, use.ToLayer) > Array.IndexOf(Layers, use.FromLayer)), Is.Empty);

    [Test]
    public void OnlyGpuUsesVulkan() => OnlyIn(Gpu, _uses.Where(use => use.To.StartsWith("Vortice.", StringComparison.Ordinal)));

    [Test]
    public void WithinTheRendererOnlySystemsKnowTheEcs() =>
        OnlyIn(Systems, _uses.Where(use => use.ToLayer == Ecs && use.FromLayer.StartsWith(FrontDoor, StringComparison.Ordinal)));

    [Test]
    public void TheGraphKnowsNothingOfMeshesOrMaterials() =>
        Assert.That(_uses.Where(use => use is { FromLayer: Graph, ToLayer: Resources or "Engine" }), Is.Empty);

    [Test]
    public void TheCoreNeedsOnlyTheRuntime() =>
        Assert.That(typeof(World).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name), Is.All.StartsWith("System"));

    [Test]
    public void DemosSeeOnlyThePublicApi() => Assert.That(
        Projects.SelectMany(project => Assembly.Load(project).GetCustomAttributes<InternalsVisibleToAttribute>())
            .Select(to => to.AssemblyName),
        Has.None.EqualTo("Demos"));

    private static void OnlyIn(string layer, IEnumerable<Use> uses)
    {
        Assert.That(uses.Where(use => use.FromLayer != layer).ToList(), Is.Empty);
        Assert.That(uses, Is.Not.Empty);
    }

    private static IEnumerable<string> SourcesOf(string project) =>
        Directory.EnumerateFiles(Path.Combine(Workbench.RepositoryRoot, project), "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Workbench.RepositoryRoot, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[1] is not ("bin" or "obj"));

    private static string Outermost(string fullName) => fullName.Split('+', '/', '`', '[', '&', '*')[0];

    private sealed record Use(string From, string FromLayer, string To, string ToLayer);
}
