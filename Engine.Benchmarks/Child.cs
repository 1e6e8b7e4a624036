using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Engine.Benchmarks;

internal sealed class CaseFailedException(string message) : Exception(message);

/// <summary>What a process reported, and what could be seen of it from outside.</summary>
internal sealed record Outcome(double Seconds, long PeakBytes, string Errors)
{
    public JsonNode? Report { get; init; }

    public string Device => (string?)Report?["device"] ?? "";

    public double this[string key] => (double?)Report?[key] ?? throw new CaseFailedException($"The report has no {key}.");
}

internal static class Child
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Adds the path for a JSON report as the last argument, and reads that report.</summary>
    public static Outcome RunForReport(string label, string program, string[] arguments)
    {
        var path = Bench.Output("report.json");
        File.Delete(path);
        var outcome = Run(label, program, [.. arguments, path]);

        // A case that the engine had to warn about did not do the work that it claims.
        if (program == "dotnet" && outcome.Errors != "")
            throw new CaseFailedException(outcome.Errors.Split('\n')[0]);
        return outcome with { Report = JsonNode.Parse(File.ReadAllText(path)) };
    }

    public static Outcome Run(string label, string program, params string[] arguments)
    {
        Console.Write($"{label} ... ");
        var startedAt = Stopwatch.GetTimestamp();
        using var process = Start(program, arguments);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peak = 0L;
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, PeakBytesOf(process));
            if (Stopwatch.GetElapsedTime(startedAt) > Patience)
                process.Kill(entireProcessTree: true);
        }

        var elapsed = Stopwatch.GetElapsedTime(startedAt);
        Console.WriteLine($"{elapsed.TotalSeconds:0.0} s");
        if (process.ExitCode == 0)
            return new Outcome(elapsed.TotalSeconds, peak, errors.Result.Trim());
        var lines = $"{errors.Result}\n{output.Result}".Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        throw new CaseFailedException(elapsed > Patience
            ? $"{label} was stopped after {Patience.TotalMinutes} minutes."
            : $"{label} exited with {process.ExitCode}. {string.Join(' ', lines.Take(5))}");
    }

    private static Process Start(string program, string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception)
        {
            Console.WriteLine();
            throw new CaseFailedException($"{program} was not found. Install it, or leave its group out with --only.");
        }
    }

    private static long PeakBytesOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0; // It has just exited.
        }
    }
}
