using System.Text.RegularExpressions;

namespace Engine.Tests.Extending;

public partial class ManualTests
{
    [GeneratedRegex("```(?:csharp|glsl)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example { get; }

    [TestCase("docs/extending.md", "Demos/CustomMaterial", "Demos/Outline", "Demos/Particles", "Engine.Tests/Extending")]
    [TestCase("README.md", "Demos/Cube")]
    [TestCase("docs/first-game.md", "Engine.Tests/Hosting")]
    public void EveryExampleIsPartOfADemoOrATest(string path, params string[] folders)
    {
        var sources = folders
            .SelectMany(folder => Directory.GetFiles(Path.Combine(Workbench.RepositoryRoot, folder), "*", SearchOption.AllDirectories))
            .Select(file => Squeezed(File.ReadAllText(file))).ToList();
        var page = File.ReadAllText(Path.Combine(Workbench.RepositoryRoot, path)).ReplaceLineEndings("\n");
        var examples = Example.Matches(page).Select(match => match.Groups[1].Value).ToList();
        Assert.That(examples, Is.Not.Empty);
        Assert.That(examples.Where(example => !sources.Exists(source => source.Contains(Squeezed(example)))).ToList(), Is.Empty);
    }

    private static string Squeezed(string code) => string.Concat(code.Where(character => !char.IsWhiteSpace(character)));
}
