using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Support;

/// <summary>A world, a renderer and a small target on a validated device. The sky is black, and there is no camera or light yet.</summary>
internal sealed class Stage : IDisposable
{
    private readonly TestDevice _borrowed;

    /// <summary>On a device that later tests use too, so leave its limits and faults alone.</summary>
    public Stage(TestDevice device, int width = 64, int height = 64, RendererOptions options = null)
        : this(TestDevices.Borrow(device), width, height, options) => _borrowed = device;

    /// <summary>On a device of its own.</summary>
    /// <param name="prepare">Runs before the renderer is made, to lower limits or inject faults.</param>
    public Stage(DeviceOptions device, int width = 64, int height = 64, RendererOptions options = null,
        Action<GraphicsDevice> prepare = null)
        : this(Create(device, prepare), width, height, options)
    {
    }

    private Stage((GraphicsDevice Device, TestLog Log) on, int width, int height, RendererOptions options)
    {
        (Device, Log) = on;
        Renderer = new Renderer(Device, options) { Sky = Sky.Solid(Vector3.Zero) };
        Target = new OffscreenTarget(Device, width, height);
        Systems = new RenderSystems(World, Renderer);
    }

    public GraphicsDevice Device { get; }

    public TestLog Log { get; }

    public World World { get; } = new();

    public Renderer Renderer { get; }

    public OffscreenTarget Target { get; }

    public RenderSystems Systems { get; }

    /// <summary>A camera whose pixels can be worked out: no tone curve, and nothing that mixes neighbours.</summary>
    public static Camera Plain(Camera camera) => camera with { ToneCurve = ToneCurve.None, AntiAliasing = AntiAliasing.None, Bloom = 0 };

    /// <summary>A plain orthographic camera at Z = 10 that shows X and Y from -1 to 1 on a square target.</summary>
    public Entity AddFrontCamera() => AddCamera(Transform.At(0, 0, 10), Camera.Orthographic(2));

    public Entity AddCamera(Transform transform, Camera camera) => World.Create(transform, Plain(camera));

    public MaterialHandle Unlit(float red, float green, float blue) =>
        Renderer.AddMaterial(new UnlitMaterial { Color = new(red, green, blue, 1) });

    public Entity Add(Mesh mesh, MaterialHandle material, Transform? transform = null) =>
        World.Create(transform ?? Transform.Identity, Renderer.AddMesh(mesh), material);

    /// <summary>Draws frames, and waits for the last one.</summary>
    public Picture Draw(int frames = 1)
    {
        for (var i = 0; i < frames; i++)
            Systems.Draw(Target);
        Renderer.WaitIdle();
        return new Picture(Target.Width, Target.Height, Target.ReadPixels());
    }

    public void Dispose()
    {
        Systems.Dispose();
        Target.Dispose();
        Renderer.Dispose();
        if (_borrowed is not null && Device.ValidationErrorCount == 0)
            TestDevices.Return(_borrowed, Device, Log);
        else
            Device.Dispose();

        Assert.That(Device.ValidationErrorCount, Is.Zero, Device.FirstValidationError);
    }

    private static (GraphicsDevice, TestLog) Create(DeviceOptions options, Action<GraphicsDevice> prepare)
    {
        var log = new TestLog();
        var device = GraphicsDevice.Create(options with { Logger = log });
        prepare?.Invoke(device);
        return (device, log);
    }
}
