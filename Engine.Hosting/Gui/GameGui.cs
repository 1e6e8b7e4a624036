namespace Engine.Hosting;

/// <summary>A game's user interface. Nothing of Dear ImGui is loaded until something asks for it.</summary>
internal sealed class GameGui : IDisposable
{
    private readonly Game _game;
    private readonly SystemList _callbacks = new();
    private readonly ImGuiInput _input = new();
    private readonly StatisticsOverlay _overlay;
    private ImGuiRoutine? _routine;
    private GameTime? _frame;
    private bool _isDisposed;

    public GameGui(Game game, FrameLog log) => (_game, _overlay, Hud) = (game, new StatisticsOverlay(game, log), new Hud(game));

    public Hud Hud { get; }

    public ImGuiRoutine Routine => _routine ?? Start();

    public IDisposable Add(Action draw)
    {
        ArgumentNullException.ThrowIfNull(draw);
        _ = Routine;
        return _callbacks.Add(_ => draw(), order: 0);
    }

    /// <summary>Shows the interface the input that is pending, and tells what of it the interface wants for itself.</summary>
    public (bool Mouse, bool Keyboard, bool Text) BeginFrame(GameTime time)
    {
        _frame = time;
        return _routine is null ? default : Open(_routine, time);
    }

    public void EndFrame()
    {
        if (_game.ShowsStatistics)
        {
            Routine.MakeCurrent();
            _overlay.Draw();
        }
        _callbacks.Run(_frame!.Value);
        _frame = null;
        _routine?.EndFrame();
    }

    public void Dispose()
    {
        _isDisposed = true;
        Hud.ForgetFonts();
        _routine?.Dispose();
    }

    private ImGuiRoutine Start()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, _game);
        _game.Renderer.Overlays.Add(_routine = new ImGuiRoutine(_game.Renderer));
        if (!_game.IsHeadless)
            ImGuiInput.UseDesktopClipboard(_routine.MakeCurrent());
        if (_frame is { } time)
            _routine.BeginFrame(_game.Size, time.UnscaledDelta, _game.DisplayScale);
        return _routine;
    }

    private (bool, bool, bool) Open(ImGuiRoutine routine, GameTime time)
    {
        var (io, scale) = (routine.MakeCurrent(), _game.DisplayScale);
        _input.Send(_game.Input, io, scale);
        routine.BeginFrame(_game.Size, time.UnscaledDelta, scale);
        return (io.WantCaptureMouse, io.WantCaptureKeyboard, io.WantTextInput);
    }
}
