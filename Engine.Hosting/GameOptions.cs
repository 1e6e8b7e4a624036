using Engine.Rendering;
using Engine.Rendering.Gpu;
using Microsoft.Extensions.Logging;

namespace Engine.Hosting;

/// <summary>How a <see cref="Game"/> runs. A <see cref="GameCommand"/> fills these in from the command line.</summary>
public sealed record GameOptions
{
    /// <summary>Whether to draw with no window, in steps of exactly 1/60 s. Null opens a window if there is a display.</summary>
    public bool? Headless { get; init; }

    /// <summary>The frames to draw before the run ends. Null draws until the window is closed, or three if there is none.</summary>
    public int? Frames { get; init; }

    /// <summary>In pixels; but a window's is in points on macOS and Wayland, and its user can resize it.</summary>
    public (int Width, int Height) Size { get; init; } = (1280, 720);

    /// <summary>What <see cref="Game.FullScreen"/> starts as.</summary>
    public bool FullScreen { get; init; }

    /// <summary>What <see cref="Game.VSync"/> starts as.</summary>
    public bool VSync { get; init; } = true;

    /// <summary>What <see cref="Game.ShowsStatistics"/> starts as.</summary>
    public bool ShowsStatistics { get; init; }

    /// <summary>A file to save the last frame in, as an 8-bit PNG. Missing folders are created.</summary>
    public string? ScreenshotPath { get; init; }

    /// <summary>A file to save <see cref="Game.Report"/> in, as JSON. Missing folders are created.</summary>
    public string? ReportPath { get; init; }

    /// <inheritdoc cref="DeviceOptions.Profile"/>
    public RenderProfile? Profile { get; init; }

    /// <inheritdoc cref="DeviceOptions.DeviceName"/>
    public string? DeviceName { get; init; }

    /// <summary>
    /// Runs the validation layer. Its errors are thrown by <see cref="Game.Run"/>, or else by <see cref="Game.Dispose"/>.
    /// </summary>
    public bool Validate { get; init; }

    /// <summary>Does all of a frame's CPU work but submits no commands. There is then no window and no picture.</summary>
    public bool CpuOnly { get; init; }

    /// <summary>Whether saving a shader's source rebuilds its pipelines. Null does so when there is a window.</summary>
    public bool? HotReload { get; init; }

    /// <summary>The renderer's starting sizes, limits and policies.</summary>
    public RendererOptions? Renderer { get; init; }

    /// <summary>Receives the engine's messages from any thread. Null writes warnings and errors to standard error.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Where progress and <see cref="Hosting.Report.Print"/> go. Null is standard output.</summary>
    public TextWriter? Output { get; init; }

    /// <summary>Why no game can run with these options, or null.</summary>
    internal string? FindProblem() => this switch
    {
        { Frames: < 1 } => $"A run has at least 1 frame, not {Frames}.",
        { Size.Width: < 1 } or { Size.Height: < 1 } => $"The size is at least 1x1, not {Size.Width}x{Size.Height}.",
        { CpuOnly: true, ScreenshotPath: not null } => "A CPU-only run draws no picture, so it cannot take a screenshot.",
        { CpuOnly: true, Headless: false } => "A CPU-only run draws no picture, so it cannot have a window.",
        { ScreenshotPath: "" } or { ReportPath: "" } => "The name of a screenshot or report file cannot be empty.",
        { ScreenshotPath: { } picture, ReportPath: { } report } when Path.GetFullPath(picture) == Path.GetFullPath(report) =>
            $"The screenshot and the report cannot both go to {report}.",
        _ => null,
    };

    internal DeviceOptions ForDevice(IWindowSurface? window)
    {
        var device = new DeviceOptions
        {
            DeviceName = DeviceName,
            Profile = Profile,
            Validate = Validate,
            CpuOnly = CpuOnly,
            Window = window,
            HotReload = HotReload ?? window is not null,
        };
        return Logger is null ? device : device with { Logger = Logger };
    }
}
