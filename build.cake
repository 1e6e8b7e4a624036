// dotnet cake                              builds and runs the stress demo
// dotnet cake --target=Demos               builds the demos
// dotnet cake --target=Test                checks the format and the analyzers, and runs the tests
// dotnet cake --target=Soak --minutes=20   runs the equality tests again and again, on fresh seeds
// dotnet cake --target=Benchmarks          builds the benchmarks
// dotnet cake --target=Pack                writes the NuGet packages to artifacts/packages
using System.Diagnostics;
using System.Xml.Linq;

const string SwiftShaderManifest = "/usr/lib/chromium/vk_swiftshader_icd.json";
const string Packages = "artifacts/packages";
const string TestResults = "artifacts/test-results";
const string TestOptions = "--configuration Release --no-build --disable-build-servers --nologo " +
    $"--results-directory {TestResults} --blame-hang-timeout 10m --blame-hang-dump-type none";

// A build server that outlived the build would hold CI's output pipe open.
const string BuildOptions = "-restore -property:Configuration=Release --disable-build-servers -nologo -verbosity:quiet -terminalLogger:off";
Environment.SetEnvironmentVariable("MSBUILDDISABLENODEREUSE", "1");

// Debian ships SwiftShader without registering it with the Vulkan loader.
if (FileExists(SwiftShaderManifest))
{
    string[] manifests = EnvironmentVariable("VK_ADD_DRIVER_FILES", "").Split(':', StringSplitOptions.RemoveEmptyEntries);
    Environment.SetEnvironmentVariable("VK_ADD_DRIVER_FILES", string.Join(':', manifests.Union([SwiftShaderManifest])));
}

Task("Demos").Does(() => Build("the demos", "Demos/Demos.csproj"));

Task("Benchmarks").Does(() => Build("the benchmarks", "Engine.Benchmarks/Engine.Benchmarks.csproj"));

Task("Stress").IsDependentOn("Demos").Does(() =>
{
    bool hasDisplay = !IsRunningOnLinux() || EnvironmentVariable("DISPLAY", "") + EnvironmentVariable("WAYLAND_DISPLAY", "") != "";
    EnsureDirectoryExists("artifacts");
    string options = hasDisplay ? "" : "--headless --frames 3 --screenshot artifacts/stress.png";
    Environment.Exit(DotNet($"Demos/bin/Release/net10.0/Demos.dll stress {options}"));
});

Task("Test").Does(() =>
{
    CleanDirectory(TestResults);
    string problem = CheckAndTest();

    XElement[] results = GetFiles($"{TestResults}/*.trx")
        .SelectMany(file => XDocument.Load(file.FullPath).Descendants())
        .Where(element => element.Name.LocalName == "UnitTestResult")
        .ToArray();

    // A test that was skipped proves nothing, so it counts as failed.
    XElement[] failed = results.Where(result => (string)result.Attribute("outcome") != "Passed").ToArray();
    foreach (XElement result in failed)
        Console.WriteLine($"{result.Attribute("outcome").Value}: {result.Attribute("testName").Value}");

    if (results.Length == 0)
        problem ??= "No tests ran.";
    if (problem != null)
        Console.Error.WriteLine(problem);
    Console.WriteLine($"{results.Length - failed.Length} passed, {failed.Length} failed");
    Environment.Exit(problem == null && failed.Length == 0 ? 0 : 1);
});

Task("Soak").Does(() =>
{
    TimeSpan duration = TimeSpan.FromMinutes(Argument<double>("minutes"));
    Build("the tests", "Engine.Tests/Engine.Tests.csproj");
    Stopwatch clock = Stopwatch.StartNew();
    int rounds = 0;
    do
    {
        // Tests add their own numbers to it, so it stays well below the largest int.
        int seed = Random.Shared.Next(1 << 30);
        Environment.SetEnvironmentVariable("ENGINE_SOAK_SEED", seed.ToString());
        Console.WriteLine($"Round {++rounds}, at {clock.Elapsed.TotalMinutes:F1} of {duration.TotalMinutes} minutes, seed {seed}...");
        if (DotNet($"test Engine.Tests {TestOptions} --filter TestCategory=Equality -- RunConfiguration.TreatNoTestsAsError=true") != 0)
            Fail($"Round {rounds} failed. To repeat it, set ENGINE_SOAK_SEED={seed} and run: dotnet test --filter TestCategory=Equality");
    }
    while (clock.Elapsed < duration);
    Console.WriteLine($"All {rounds} rounds passed.");
});

Task("Pack").Does(() =>
{
    // NuGet never reads a version twice, so each pack has its own: its last number is the seconds since 2026 began.
    string series = XDocument.Load("Directory.Build.props").Descendants("Version").Single().Value;
    string version = $"{System.Version.Parse(series).ToString(2)}.{(int)(DateTime.UtcNow - new DateTime(2026, 1, 1)).TotalSeconds}";
    Console.WriteLine($"Packing version {version}...");
    CleanDirectory(Packages);

    // This build holds no path of this machine. It has its own folder, so the ordinary one, which hot reload needs, stays as it is.
    foreach (string project in new[] { "Engine.sln", "Engine.Templates/Engine.Templates.csproj" })
    {
        string properties = $"PackageVersion={version};ContinuousIntegrationBuild=true;RunAnalyzers=false;" +
            $"ArtifactsPath={MakeAbsolute(Directory("artifacts/pack"))};PackageOutputPath={MakeAbsolute(Directory(Packages))}";
        if (DotNet($"msbuild {project} -target:Pack {BuildOptions} \"-property:{properties}\"") != 0)
            Fail("Packing failed.");
    }
    foreach (FilePath package in GetFiles($"{Packages}/*.nupkg"))
        Console.WriteLine($"{Packages}/{package.GetFilename()}");
});

// Cake's own banners and closing table would bury the one line that matters.
Context.Log.Verbosity = Verbosity.Quiet;
Teardown(context =>
{
    if (context.Successful)
        Environment.Exit(0);
});

RunTarget(Argument("target", "Stress"));

// Returns what went wrong, or null.
string CheckAndTest()
{
    Console.WriteLine("Building with the analyzers...");
    if (DotNet($"msbuild Engine.sln {BuildOptions}") != 0)
        return "The build failed, so no tests ran.";

    Console.WriteLine("Checking the format...");
    if (DotNet("format Engine.sln --verify-no-changes --no-restore") != 0)
        return "The format check failed, so no tests ran. `dotnet format` fixes most of what it finds.";

    bool hasBothDrivers = FileExists(SwiftShaderManifest) && System.IO.Directory.Exists("/usr/share/vulkan/icd.d") &&
        System.IO.Directory.GetFiles("/usr/share/vulkan/icd.d", "lvp_icd*.json").Length > 0;
    Console.WriteLine(
        hasBothDrivers ? "Testing on SwiftShader and lavapipe..."
        : HasEnvironmentVariable("ENGINE_REQUIRE_BOTH_DRIVERS") ? "SwiftShader or lavapipe is missing, and this run requires both."
        : "SwiftShader and lavapipe are not both installed: testing each profile that the device at hand supports...");

    int exitCode = DotNet($"test Engine.sln {TestOptions} --logger trx");
    return exitCode == 0 ? null : "The test run failed. If no test is named above, its host crashed or hung.";
}

void Build(string what, string project)
{
    Console.WriteLine($"Building {what}...");
    if (DotNet($"msbuild {project} {BuildOptions}") != 0)
        Fail("The build failed.");
}

int DotNet(string arguments) => StartProcess("dotnet", new ProcessSettings { Arguments = arguments });

void Fail(string cause)
{
    Console.Error.WriteLine(cause);
    Environment.Exit(1);
}
