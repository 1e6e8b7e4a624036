using System.Diagnostics;

namespace Engine.Tests.Support;

/// <summary>A program that a test started, and that does not outlive it.</summary>
internal sealed class ChildProcess : IDisposable
{
    /// <summary>Only to end a test that has hung.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _error;

    /// <param name="environment">A null value removes the variable.</param>
    public ChildProcess(string program, IEnumerable<string> arguments, params IEnumerable<(string Name, string Value)> environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment)
        {
            start.Environment.Remove(name);
            if (value is not null)
                start.Environment[name] = value;
        }
        _process = Process.Start(start);
        (_output, _error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    public static ChildProcess Demo(IEnumerable<string> arguments, params IEnumerable<(string Name, string Value)> environment) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "Demos.dll"), .. arguments], environment);

    public (int Code, string Output, string Error) Wait()
    {
        Assert.That(_process.WaitForExit(Patience), $"{string.Join(' ', _process.StartInfo.ArgumentList)} did not end.");
        return (_process.ExitCode, _output.Result, _error.Result);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
