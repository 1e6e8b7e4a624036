using BenchmarkDotNet.Attributes;
using Demos.Stress;
using Engine.Hosting;
using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Benchmarks;

/// <summary>
/// The town's 50,000 entities on their way into the renderer, with no frame drawn. Subtract the first case from the second.
/// </summary>
public class ExtractionBenchmarks
{
    private static readonly Lazy<Town> SharedTown = new(() => Town.Generate(50_000));

    private IDisposable[] _owned = [];
    private Action _extract = null!;
    private TownScene _scene = null!;
    private long _frame;

    [Params(0, 1, 100)]
    public int MovingPercent { get; set; }

    [GlobalSetup]
    public void Build()
    {
        var (world, device) = (new World(), GraphicsDevice.Create(new DeviceOptions { CpuOnly = true }));
        var renderer = new Renderer(device);
        var systems = new RenderSystems(world, renderer);
        _owned = [systems, renderer, device];
        _extract = () => systems.Extract(renderer.BeginFrame());
        _scene = new TownScene(world, renderer, SharedTown.Value, MovingPercent);
        MoveAndExtract();
    }

    [GlobalCleanup]
    public void Release() => Array.ForEach(_owned, part => part.Dispose());

    [Benchmark]
    public void Move() => _scene.Move(new GameTime(1 / 60f, ++_frame / 60.0, _frame));

    [Benchmark]
    public void MoveAndExtract()
    {
        Move();
        _extract();
    }
}
