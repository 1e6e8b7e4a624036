using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Engine.Rendering.Gpu;

namespace Engine.Hosting;

/// <summary>
/// A command that takes the options common to all games, and hands them on as <see cref="GameOptions"/>. Add the game's own options
/// and arguments to it, and start it, or a command above it, with <see cref="CommandExtensions.Run"/>.
/// </summary>
[SuppressMessage("Design", "CA1010", Justification = "A command is enumerable only for the sake of collection initialisers.")]
public sealed class GameCommand : Command
{
    private const int LargestSide = 16384;

    private readonly Option<bool> _headless = new("--headless")
    {
        Description = "No window, and steps of 1/60 s. The default without a display.",
    };
    private readonly Option<int> _frames =
        new Option<int>("--frames") { HelpName = "N", Description = "Draw N frames, then exit." }.AtLeast(1);
    private readonly Option<(int, int)?> _size = new("--size")
    {
        HelpName = "WxH",
        Description = "In pixels. Default 1280x720.",
        CustomParser = ParseSize,
    };
    private readonly Option<bool> _fullScreen = new("--full-screen") { Description = "Fill the display." };
    private readonly Option<bool> _noVSync = new("--no-vsync") { Description = "Do not wait for the display." };
    private readonly Option<bool> _statistics = new("--statistics") { Description = "Show times, counts and memory over the picture." };
    private readonly Option<string> _screenshot = new("--screenshot") { HelpName = "FILE", Description = "Save the last frame as a PNG." };
    private readonly Option<string> _report = new("--report") { HelpName = "FILE", Description = "Save the run's figures as JSON." };
    private readonly Option<string> _profile = new("--profile") { Description = "How textures are bound. Default: the best there is." };
    private readonly Option<string> _device = new("--device")
    {
        HelpName = "NAME",
        Description = "Part of a device's name. Default: the best there is.",
    };
    private readonly Option<bool> _validate = new("--validate") { Description = "Run the Vulkan validation layer, and fail on any error." };
    private readonly Option<bool> _cpuOnly = new("--cpu-only")
    {
        Description = "Do each frame's CPU work but submit nothing. Implies --headless.",
    };
    private readonly Option<bool> _stackTrace = new(CommandExtensions.StackTraceOption)
    {
        Description = "On a failure, also show where it happened.",
    };

    /// <summary>For a game with no options of its own.</summary>
    /// <param name="run">Creates and runs the game. An exception is a failure.</param>
    public GameCommand(string name, string description, Action<GameOptions> run) : this(name, description, (options, _) => run(options)) =>
        ArgumentNullException.ThrowIfNull(run);

    /// <summary>For a game that reads its own options from the result of parsing.</summary>
    /// <param name="run">Creates and runs the game. An exception is a failure.</param>
    public GameCommand(string name, string description, Action<GameOptions, ParseResult> run) : base(name, description)
    {
        ArgumentNullException.ThrowIfNull(run);
        _profile.AcceptOnlyFromAmong("bindless", "bound");
        Option[] common =
        [
            _headless, _frames, _size, _fullScreen, _noVSync, _statistics, _screenshot, _report, _profile,
            _device, _validate, _cpuOnly, _stackTrace,
        ];
        foreach (var option in common)
            Add(option);

        // The parser would take the next option for a name that was left out.
        foreach (var option in (Option[])[_screenshot, _report, _device])
            option.Validators.Add(RefuseOptionAsValue);

        SetAction(result =>
        {
            var options = Read(result);
            if (options.FindProblem() is { } problem)
                return CommandExtensions.RefuseUsage(result, problem);
            run(options, result);
            return 0;
        });
    }

    /// <summary>What the game gets for each option that the command line leaves out.</summary>
    public GameOptions Defaults { get; init; } = new();

    private static bool? Given(ParseResult result, Option<bool> flag) =>
        result.GetResult(flag) is { Implicit: false } ? result.GetValue(flag) : null;

    private GameOptions Read(ParseResult result) => Defaults with
    {
        Headless = Given(result, _headless) ?? Defaults.Headless,
        Frames = result.GetResult(_frames) is null ? Defaults.Frames : result.GetValue(_frames),
        Size = result.GetValue(_size) ?? Defaults.Size,
        FullScreen = Given(result, _fullScreen) ?? Defaults.FullScreen,
        VSync = !Given(result, _noVSync) ?? Defaults.VSync,
        ShowsStatistics = Given(result, _statistics) ?? Defaults.ShowsStatistics,
        ScreenshotPath = result.GetValue(_screenshot) ?? Defaults.ScreenshotPath,
        ReportPath = result.GetValue(_report) ?? Defaults.ReportPath,
        Profile = result.GetValue(_profile) is { } profile ? Enum.Parse<RenderProfile>(profile, ignoreCase: true) : Defaults.Profile,
        DeviceName = result.GetValue(_device) ?? Defaults.DeviceName,
        Validate = Given(result, _validate) ?? Defaults.Validate,
        CpuOnly = Given(result, _cpuOnly) ?? Defaults.CpuOnly,
        Output = Defaults.Output ?? result.InvocationConfiguration.Output,
    };

    private static (int, int)? ParseSize(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (text.Split('x', 'X') is [var left, var right] && Side(left) is { } width && Side(right) is { } height)
            return (width, height);
        result.AddError($"--size takes a width and a height from 1 to {LargestSide}, as in 1280x720, not '{text}'.");
        return null;

        static int? Side(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var side) && side is >= 1 and <= LargestSide
                ? side
                : null;
    }

    private static void RefuseOptionAsValue(OptionResult result)
    {
        if (result.Tokens is [{ Value: ['-', '-', ..] value }])
            result.AddError($"{result.Option.Name} needs a value before '{value}'.");
    }
}
