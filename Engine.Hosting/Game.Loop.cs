using Engine.Rendering.Gpu;

namespace Engine.Hosting;

public sealed partial class Game
{
    private const int DefaultHeadlessFrames = 3;

    private readonly SystemList _updates = new();
    private readonly FixedSteps _fixedSteps;
    private readonly GameGui _gui;

    /// <summary>How often fixed updates run in a second of the game's time, from 1 to 1,000. It is 60 at first.</summary>
    public double FixedStepsPerSecond
    {
        get => _fixedSteps.PerSecond;
        set => _fixedSteps.PerSecond = value is >= 1 and <= 1000
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "There are from 1 to 1,000 fixed steps in a second.");
    }

    /// <summary>
    /// The game's seconds in each real one, from the next frame on: from 0, which pauses it, to 100. Fixed updates, animations and the
    /// shaders' time follow it. Updates and drawing go on.
    /// </summary>
    public double TimeScale
    {
        get;
        set => field = value is >= 0 and <= 100
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The time scale is from 0 to 100.");
    } = 1;

    /// <summary>
    /// Adds a system to run once before each frame, after the fixed updates. Updates go on while the window is minimised.
    /// </summary>
    /// <param name="order">
    /// Lower runs first; equal ones run as they were added. One added by a running system starts with the next frame.
    /// </param>
    /// <returns>Dispose of it to remove the system, as when a level ends. Otherwise there is no need to keep it.</returns>
    public IDisposable OnUpdate(Action<GameTime> update, int order = 0) => _updates.Add(update, order);

    /// <summary>
    /// Adds a system to run in steps of equal length, as many before each frame as are due, which may be none. Its time counts those
    /// steps. Give what it moves the <see cref="Interpolated"/> component.
    /// </summary>
    /// <param name="order">
    /// Lower runs first; equal ones run as they were added. One added by a running system starts with the next step.
    /// </param>
    /// <inheritdoc cref="OnUpdate" path="/returns"/>
    public IDisposable OnFixedUpdate(Action<GameTime> update, int order = 0) => _fixedSteps.Systems.Add(update, order);

    /// <summary>
    /// Adds a callback that calls Dear ImGui (<c>ImGuiNET.ImGui</c>), after each frame's updates. The clicks and keys that its windows
    /// take do not reach <see cref="Input"/>. Call ImGui only from here: elsewhere the native library may end the process.
    /// </summary>
    /// <inheritdoc cref="OnUpdate" path="/returns"/>
    public IDisposable OnGui(Action draw) => _gui.Add(draw);

    private void Loop()
    {
        var limit = IsHeadless ? Options.Frames ?? DefaultHeadlessFrames : Options.Frames ?? long.MaxValue;
        var progress = IsHeadless ? new Progress(Output, limit, TimeProvider.System) : null;
        progress?.Announce(Device.Name, isDefaultLength: Options.Frames is null);
        var clock = new GameClock(isFixed: IsHeadless);
        using var context = new LoopContext();
        do
        {
            var meter = Meter.Start();
            Update(clock, context);
            if (_systems.Draw(_offscreen ?? (RenderTarget)Device.Swapchain!))
                Record(meter);
            else
                Window.Rest();
            progress?.Show(_log.Count);
        }
        while (!_exiting && _log.Count < limit);

        var wait = Meter.Start();
        Renderer.WaitIdle();
        _log.AddFinalWait(wait.Milliseconds);
        progress?.Show(_log.Count);
    }

    private void Record(Meter meter)
    {
        var statistics = Renderer.Statistics;
        var cpuMilliseconds = meter.Milliseconds - statistics.WaitMilliseconds;

        // The first frame uploads the scene and compiles pipelines. Left in flight, its time would be charged to later ones.
        if (_log.Count == 0)
            Device.WaitIdle();
        _log.Add(new FrameCost(cpuMilliseconds, meter.Milliseconds, statistics.UploadedBytes, meter.AllocatedBytes));
    }

    private void Update(GameClock clock, LoopContext context)
    {
        var time = clock.Tick(TimeScale);
        if (_window?.PollEvents(Input) == false)
            Exit();
        var taken = _gui.BeginFrame(time);
        Input.BeginFrame(taken.Mouse, taken.Keyboard);
        Renderer.Time = time.Total;

        context.RunPosted();
        _fixedSteps.CatchUp(clock.Delta);
        _updates.Run(time);
        _gui.EndFrame();
        _window?.SetInputModes(Input.RelativeMouse, Input.AcceptsText || taken.Text);
    }
}
