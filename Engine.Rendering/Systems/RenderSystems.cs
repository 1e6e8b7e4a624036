using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Draws a world. An entity with a <see cref="Transform"/>, a <see cref="MeshHandle"/> and a <see cref="MaterialHandle"/> is an object,
/// and may also have a <see cref="SkeletonHandle"/>, <see cref="Layers"/> and <see cref="ObjectData"/>. One with a transform and a
/// <see cref="Camera"/> or a <see cref="DirectionalLight"/> is that. An entity with a bad value is logged once and skipped.
/// Use it on the thread that draws, outside any query.
/// </summary>
public sealed class RenderSystems : IDisposable
{
    private static readonly QueryDescription Cameras = new QueryDescription().WithAll<Transform, Camera>();
    private static readonly QueryDescription Suns = new QueryDescription().WithAll<Transform, DirectionalLight>();

    private readonly World _world;
    private readonly Renderer _renderer;
    private readonly EntityProblems _problems;
    private readonly AnimationSystem _animations;
    private readonly TransformSystem _transforms;
    private readonly ObjectSystem _objects;
    private readonly DeformationSystem _deformations;
    private double _animatedUntil;

    /// <summary>Starts to follow a world's changes, counting all that it already has.</summary>
    public RenderSystems(World world, Renderer renderer)
    {
        ArgumentNullException.ThrowIfNull(world);
        ArgumentNullException.ThrowIfNull(renderer);
        (_world, _renderer, _problems) = (world, renderer, new EntityProblems(renderer.Device.Logger));
        (_animations, _animatedUntil) = (new AnimationSystem(world), renderer.Time);
        _transforms = new TransformSystem(world);
        _objects = new ObjectSystem(world, renderer, _problems);
        _deformations = new DeformationSystem(world, renderer, _problems);
    }

    /// <summary>Begins a frame, extracts the world into it and draws it.</summary>
    /// <returns>False if the frame was skipped because the target has no size.</returns>
    public bool Draw(RenderTarget target)
    {
        var frame = _renderer.BeginFrame();
        Extract(frame);
        return frame.Draw(target);
    }

    /// <summary>
    /// Advances each <see cref="AnimationPlayer"/> by the change in <see cref="Renderer.Time"/>, brings the hierarchy up to date, and
    /// gives a frame the world's changes, cameras and lights.
    /// </summary>
    public void Extract(Frame frame)
    {
        var elapsed = _renderer.Time - _animatedUntil;
        _animatedUntil = _renderer.Time;
        _animations.Update(double.IsFinite(elapsed) ? elapsed : 0);
        _transforms.Update();
        _objects.Extract(frame);
        _deformations.Extract(frame);
        foreach (var chunk in _world.Chunks(Cameras))
        {
            for (var row = 0; row < chunk.Count; row++)
                _problems.Report(chunk.Entities[row], nameof(Camera), frame.TryAddCamera(chunk.Read<Camera>()[row], ObjectSystem.WorldMatrix(chunk, row)));
        }
        foreach (var chunk in _world.Chunks(Suns))
        {
            for (var row = 0; row < chunk.Count; row++)
            {
                var problem = frame.TryAddLight(chunk.Read<DirectionalLight>()[row], ObjectSystem.WorldMatrix(chunk, row));
                _problems.Report(chunk.Entities[row], nameof(DirectionalLight), problem);
            }
        }
    }

    /// <summary>Stops following the world, and removes its objects from the renderer.</summary>
    public void Dispose()
    {
        _deformations.Dispose();
        _objects.Dispose();
        _transforms.Dispose();
        _animations.Dispose();
    }
}
