using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Draws a world. An entity with a <see cref="Transform"/>, a <see cref="MeshHandle"/> and a <see cref="MaterialHandle"/> is an object,
/// and may also have a <see cref="SkeletonHandle"/>, <see cref="Layers"/> and <see cref="ObjectData"/>. One with a transform and a
/// <see cref="Camera"/> or a light is that. An entity with a bad handle, camera, light or joint is logged once and
/// skipped. An object whose transform is not finite is only skipped: a check would slow every move.
/// Use it on the thread that draws, outside any query.
/// </summary>
public sealed class RenderSystems : IDisposable
{
    private static readonly QueryDescription WithLooseMaterial =
        new QueryDescription().WithAll<Transform, MeshHandle>().WithAny<PbrMaterial, UnlitMaterial>().WithNone<MaterialHandle>();

    private readonly World _world;
    private readonly Renderer _renderer;
    private readonly EntityProblems _problems;
    private readonly AnimationSystem _animations;
    private readonly TransformSystem _transforms;
    private readonly VisibilitySystem _visibility;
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
        _visibility = new VisibilitySystem(world);
        var owners = new ObjectOwners(world);
        _objects = new ObjectSystem(world, renderer, _problems, owners);
        _deformations = new DeformationSystem(world, renderer, _problems, owners);
        Queries = new SceneQueries(renderer, owners);
    }

    private delegate string? TryAdd<T>(Frame frame, in T component, in Matrix4x4 transform);

    /// <summary>Picking, ray casts and bounds.</summary>
    public SceneQueries Queries { get; }

    /// <summary>Shares chunks in which every transform has changed among the cores. The picture is the same.</summary>
    public bool ExtractsInParallel { get; set; }

    /// <summary>Begins a frame, extracts the world into it and draws it.</summary>
    /// <returns>False if the frame was skipped because the target has no size.</returns>
    public bool Draw(RenderTarget target)
    {
        var frame = _renderer.BeginFrame();
        Extract(frame);
        var wasDrawn = frame.Draw(target);
        Queries.AnswerPicks();
        return wasDrawn;
    }

    /// <summary>
    /// Advances each <see cref="AnimationPlayer"/> by the change in <see cref="Renderer.Time"/>, brings the hierarchy up to date, and
    /// gives a frame the world's changes, cameras and lights.
    /// </summary>
    public void Extract(Frame frame)
    {
        Queries.AnswerPicks();
        var elapsed = _renderer.Time - _animatedUntil;
        _animatedUntil = _renderer.Time;
        _animations.Update(double.IsFinite(elapsed) ? elapsed : 0);
        _visibility.Update();
        _transforms.Update();
        _objects.Extract(frame, ExtractsInParallel);
        _deformations.Extract(frame);
        ReportLooseMaterials();
        AddEach(frame, static (Frame frame, in Camera camera, in Matrix4x4 at) => frame.TryAddCamera(camera, at));
        AddEach(frame, static (Frame frame, in DirectionalLight light, in Matrix4x4 at) => frame.TryAddLight(light, at));
        AddEach(frame, static (Frame frame, in PointLight light, in Matrix4x4 at) => frame.TryAddLight(light, at));
        AddEach(frame, static (Frame frame, in SpotLight light, in Matrix4x4 at) => frame.TryAddLight(light, at));
    }

    /// <summary>Stops following the world, and removes its objects from the renderer.</summary>
    public void Dispose()
    {
        _deformations.Dispose();
        _objects.Dispose();
        _visibility.Dispose();
        _transforms.Dispose();
        _animations.Dispose();
    }

    private void ReportLooseMaterials()
    {
        foreach (var chunk in _world.Chunks(WithLooseMaterial))
        {
            foreach (var entity in chunk.Entities)
                _problems.Report(entity, nameof(IMaterial), "It has a material's value. Give it the handle that AddMaterial returns.");
        }
    }

    private void AddEach<T>(Frame frame, TryAdd<T> tryAdd) where T : struct
    {
        var role = typeof(T).Name;
        foreach (var chunk in _world.Chunks(new QueryDescription().WithAll<Transform, T>()))
        {
            if (typeof(T) != typeof(Camera) && ObjectSystem.IsHidden(chunk))
                continue;
            var components = chunk.Read<T>();
            for (var row = 0; row < components.Length; row++)
                _problems.Report(chunk.Entities[row], role, tryAdd(frame, components[row], ObjectSystem.WorldMatrix(chunk, row)));
        }
    }
}
