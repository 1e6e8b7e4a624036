using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Hosting;

/// <summary>
/// A world, a renderer and the loop that drives them, in a window or with none. Create, run and dispose it on one thread:
/// with a window, the program's main thread.
/// </summary>
public sealed partial class Game : IDisposable
{
    private readonly FrameLog _log = new();
    private readonly Window? _window;
    private readonly OffscreenTarget? _offscreen;
    private readonly RenderSystems _systems;
    private volatile bool _exiting;
    private Stage _stage;

    /// <summary>Opens the window, if there is to be one, and the device.</summary>
    /// <exception cref="ArgumentException">The options are out of range or contradict each other.</exception>
    /// <exception cref="IOException">The screenshot or the report could not be written at the end.</exception>
    /// <exception cref="GraphicsException">There is no fitting device, or no display for the window.</exception>
    public Game(string title, GameOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(title);
        Options = options ??= new GameOptions();
        if (options.FindProblem() is { } problem)
            throw new ArgumentException(problem, nameof(options));
        OutputFiles.Check(options.ScreenshotPath, "screenshot");
        OutputFiles.Check(options.ReportPath, "report");
        Report = new Report(Output);
        _fixedSteps = new FixedSteps(World, Input);
        _gui = new GameGui(this, _log);
        ShowsStatistics = options.ShowsStatistics;

        try
        {
            if (!(options.Headless ?? (options.CpuOnly || !Window.HasDisplay)))
                _window = new Window(title, options.Size) { FullScreen = options.FullScreen };
            Device = GraphicsDevice.Create(options.ForDevice(_window));
            if (_window is null)
                _offscreen = new OffscreenTarget(Device, options.Size.Width, options.Size.Height);
            Renderer = new Renderer(Device, options.Renderer);
            _systems = new RenderSystems(World, Renderer);
            VSync = options.VSync;
        }
        catch
        {
            Release();
            throw;
        }
        Report.AddStandardFigures(Device, Renderer, _log, hasReadBacks: !options.CpuOnly);
    }

    private enum Stage { Created, Running, Failed, Finished, Disposed }

    /// <summary>What the game was created with.</summary>
    public GameOptions Options { get; }

    /// <summary>The entities. Those with a transform, a mesh and a material are drawn.</summary>
    public World World { get; } = new();

    /// <summary>Holds meshes, textures and materials. The game owns it.</summary>
    public Renderer Renderer { get; }

    /// <summary>For the pipelines and buffers of custom routines. The game owns it.</summary>
    public GraphicsDevice Device { get; }

    /// <summary>
    /// The keyboard, the mouse and the gamepads, as of the start of this frame. With no window they are idle unless simulated.
    /// </summary>
    public Input Input { get; } = new();

    /// <inheritdoc cref="RenderSystems.Queries"/>
    public SceneQueries Queries => _systems.Queries;

    /// <inheritdoc cref="RenderSystems.ExtractsInParallel"/>
    public bool ExtractsInParallel
    {
        get => _systems.ExtractsInParallel;
        set => _systems.ExtractsInParallel = value;
    }

    /// <summary>The figures of the run, to which a game can add its own.</summary>
    public Report Report { get; }

    /// <summary>Whether there is no window.</summary>
    public bool IsHeadless => _window is null;

    /// <summary>The picture's present size in pixels; zero while the window is minimised, or on Wayland covered.</summary>
    public (int Width, int Height) Size => _window?.PixelSize ?? Options.Size;

    /// <summary>Pixels in each unit of a user interface: 2 on a display that is set to 200%, and 1 with no window.</summary>
    public float DisplayScale => _window?.DisplayScale ?? 1;

    /// <summary>
    /// Whether the window fills the display, at its own resolution. The desktop may take some frames to follow, or refuse.
    /// </summary>
    public bool FullScreen
    {
        get => _window?.FullScreen ?? false;
        set => _window?.FullScreen = value;
    }

    /// <summary>Whether frames wait for the display. With no window it changes nothing.</summary>
    public bool VSync
    {
        get;
        set
        {
            field = value;
            Device.Swapchain?.VSync = value;
        }
    }

    /// <summary>Whether a panel shows times, counts and memory, and the switches of <see cref="Renderer.Culling"/>.</summary>
    public bool ShowsStatistics { get; set; }

    /// <summary>Text and images over the picture. Its first use loads Dear ImGui.</summary>
    public Hud Hud => _gui.Hud;

    /// <summary>The routine that draws Dear ImGui, for showing textures in it. Asking for it loads the library. The game owns it.</summary>
    public ImGuiRoutine Gui => _gui.Routine;

    /// <summary>Pixels in each unit of <see cref="Input.MouseMotion"/>.</summary>
    internal float PixelDensity => _window?.PixelDensity ?? 1;

    private TextWriter Output => Options.Output ?? Console.Out;

    /// <summary>
    /// A whole program: reads the common options from its arguments, creates the game, lets you set it up, and runs it.
    /// For options of your own, use a <see cref="GameCommand"/>.
    /// </summary>
    /// <param name="defaults">The options that the arguments leave out.</param>
    /// <returns>The exit code: 0 for success, 1 for a failure and 2 for a usage error, with the cause on standard error.</returns>
    public static int Launch(string title, IReadOnlyList<string> args, Action<Game> setUp, GameOptions? defaults = null)
    {
        ArgumentNullException.ThrowIfNull(setUp);
        var name = System.CommandLine.RootCommand.ExecutableName.Replace(' ', '-');
        return new GameCommand(name, title, Play) { Defaults = defaults ?? new() }.Run(args);

        void Play(GameOptions options)
        {
            using var game = new Game(title, options);
            setUp(game);
            game.Run();
        }
    }

    /// <summary>
    /// Updates and draws until the frames are done, the window is closed or <see cref="Exit"/> is called,
    /// and then writes the report and the screenshot. A game runs once.
    /// </summary>
    public void Run()
    {
        ObjectDisposedException.ThrowIf(_stage == Stage.Disposed, this);
        if (_stage != Stage.Created)
            throw new InvalidOperationException("A game runs only once. Create another to run again.");
        _stage = Stage.Running;
        try
        {
            Loop();
            Report.Complete();
            OutputFiles.Write(Options.ReportPath, "report", Report.WriteJson);
            if (Options.ScreenshotPath is { } path)
                SaveScreenshot(path);
        }
        catch
        {
            _stage = Stage.Failed;
            throw;
        }
        _stage = Stage.Finished;
    }

    /// <summary>The ray that a camera entity now sees at a pixel of the picture, such as <see cref="Input.MousePosition"/>.</summary>
    public Ray GetRay(Entity camera, Vector2 pixel) => World.Read<Camera>(camera).GetRay(World.GetWorldMatrix(camera), pixel, Size);

    /// <summary>The pixel at which a camera entity now shows a point of the world; null if the point is behind it.</summary>
    public Vector2? GetPixel(Entity camera, Vector3 point) =>
        World.Read<Camera>(camera).GetPixel(World.GetWorldMatrix(camera), point, Size);

    /// <summary>Makes the present frame the last. It may be called from any thread.</summary>
    public void Exit() => _exiting = true;

    /// <summary>Waits for the device, then frees the renderer, the device and the window.</summary>
    /// <exception cref="GraphicsException">
    /// The run succeeded, but the validation layer has reported errors, the shutdown's included.
    /// </exception>
    public void Dispose()
    {
        if (_stage == Stage.Disposed)
            return;
        if (_stage == Stage.Running)
            throw new InvalidOperationException(
                "A game cannot be disposed while it runs. Call Exit, and dispose it once Run has returned.");

        // After a failure an exception is already on its way, and another would hide it.
        var succeeded = _stage == Stage.Finished;
        _stage = Stage.Disposed;
        Release();
        if (succeeded && Device.ValidationErrorCount > 0)
            throw new GraphicsException($"Vulkan validation reported {Device.ValidationErrorCount} error(s).");
    }

    private void SaveScreenshot(string path)
    {
        // A window's images belong to the display once they are shown, so its last frame is drawn again.
        var (width, height) = Size is ( > 0, > 0) shown ? shown : Options.Size;
        using var copy = IsHeadless ? null : new OffscreenTarget(Device, width, height);
        if (copy is not null)
            _systems.Draw(copy);
        var pixels = (copy ?? _offscreen!).ReadPixels();
        OutputFiles.Write(path, "screenshot", stream => Png.WriteOpaque(stream, pixels, width, height));
    }

    // Also for a constructor that got only part of the way.
    private void Release()
    {
        using (_window)
        using (Device)
        using (_offscreen)
        using (Renderer)
        using (_gui)
            _systems?.Dispose();
    }
}
