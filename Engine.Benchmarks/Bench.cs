using System.Diagnostics;

namespace Engine.Benchmarks;

/// <summary>One run of the benchmarks: its settings, its ways to start a case, and what it has found.</summary>
internal sealed class Bench(bool isQuick, string? device)
{
    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private readonly List<Table> _tables = [];
    private readonly List<string> _failures = [];

    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public bool IsQuick => isQuick;

    public string? Device => device;

    public Chart Chart { get; } = new();

    /// <summary>The usual size of the town.</summary>
    public int Objects => Sized(50_000);

    /// <summary>A path under artifacts/bench.</summary>
    public static string Output(string name) =>
        Path.Combine(Directory.CreateDirectory(Path.Combine(Root, "artifacts", "bench")).FullName, name);

    public int Sized(int count) => isQuick ? Math.Max(1, count / 10) : count;

    public Table AddTable(string title, params string[] columns)
    {
        _tables.Add(new Table(title, columns));
        return _tables[^1];
    }

    /// <summary>The text for a target's column. A missed target does not fail the run, since that depends on the machine.</summary>
    public string Judge(string target, bool isMet) => isQuick ? "" : $"{target}: {(isMet ? "met" : "MISSED")}";

    /// <summary>Runs <c>Demos stress</c>.</summary>
    public Outcome Stress(string options, string? defaultDevice = null, string? screenshot = null) =>
        Game("Demos.dll", $"stress {options}", device ?? defaultDevice, screenshot);

    /// <summary>Runs one of the <see cref="GrowthScenes"/>.</summary>
    public Outcome Scene(string options) => Game("Engine.Benchmarks.dll", $"scene {options}", device);

    /// <summary>Runs a game in a process of its own, so that no case warms, or litters, the next.</summary>
    public static Outcome Game(string assembly, string options, string? device, string? screenshot = null)
    {
        List<string> arguments = [Path.Combine(AppContext.BaseDirectory, assembly), .. options.Split(' '), "--headless"];
        arguments.AddRange(device is null ? [] : ["--device", device]);
        arguments.AddRange(screenshot is null ? [] : ["--screenshot", screenshot]);
        return Child.RunForReport(options, "dotnet", [.. arguments, "--report"]);
    }

    /// <summary>A case that fails is noted, and the others still run.</summary>
    public void Try(string name, Action run)
    {
        try
        {
            run();
        }
        catch (CaseFailedException failure)
        {
            _failures.Add($"{name} failed: {failure.Message}");
        }
    }

    /// <summary>Prints and saves the results, and gives the exit code.</summary>
    public int Finish()
    {
        var heading = $"{Machine.Describe()}. The run took {Stopwatch.GetElapsedTime(_startedAt).TotalMinutes:0.0} minutes.";
        string[] notes = isQuick ? ["This was a quick run, at a tenth of the sizes.", .. _failures] : [.. _failures];
        var markdown = string.Join(
            "\n\n", [heading, .. _tables.Where(table => table.RowCount > 0).Select(table => table.ToMarkdown()), .. notes]) + "\n";
        Console.WriteLine($"\n{markdown}");

        File.WriteAllText(Output("results.md"), markdown);
        Console.WriteLine($"Wrote {Output("results.md")}");
        if (!Chart.IsEmpty)
        {
            Chart.ToSvg().Save(Output("chart.svg"));
            Console.WriteLine($"Wrote {Output("chart.svg")}");
        }
        _failures.ForEach(Console.Error.WriteLine);
        return _failures.Count == 0 ? 0 : 1;
    }

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null ? Environment.CurrentDirectory
        : File.Exists(Path.Combine(folder.FullName, "Engine.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
