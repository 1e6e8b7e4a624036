using Engine;
using Engine.Assets;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Viewing;

/// <summary>One model at a time, with a camera and a light that suit its size.</summary>
internal sealed class Viewer : IDisposable
{
    private const float FieldOfView = 0.6f;

    private static readonly QueryDescription Suns = new QueryDescription().WithAll<DirectionalLight>();
    private static readonly QueryDescription Lights = new QueryDescription().WithAny<DirectionalLight, PointLight, SpotLight>();

    /// <summary>Paler than the default sky, whose blue would tint the model.</summary>
    private static readonly Sky Haze = new()
    {
        Zenith = new(0.55f, 0.64f, 0.80f),
        Horizon = new(0.84f, 0.86f, 0.90f),
        Ground = new(0.26f, 0.25f, 0.24f),
        Ambient = 0.9f,
    };

    private readonly Game _game;
    private readonly bool _isPlain;
    private readonly Entity _orbiter;
    private readonly Entity _sun;
    private readonly OrbitCamera _orbit;
    private Entity _eye;
    private Camera _lens;

    public Viewer(Game game, ModelOptions loading, bool isPlain)
    {
        (_game, _isPlain) = (game, isPlain);
        _eye = _orbiter = game.World.Create(Transform.At(0, 0, 1), new Camera());
        _sun = game.World.Create(Transform.LookingAt(from: new(-2, 5, 4), to: Vector3.Zero));
        _orbit = new OrbitCamera(game, _orbiter);
        Drops = new DroppedFiles(game, this, loading);
        game.Renderer.Sky = isPlain ? Sky.Solid(Vector3.Zero) : Haze;
        game.OnUpdate(Drops.Update);
        game.OnUpdate(_orbit.Update);
        game.OnUpdate(FitToDistance);
    }

    // Both are set by the first Show, before the game runs.
    public Model Model { get; private set; } = null!;

    public ModelInstance Instance { get; private set; } = null!;

    public DroppedFiles Drops { get; }

    public int Scene { get; private set; }

    /// <summary>Null while it orbits.</summary>
    public int? CameraIndex { get; private set; }

    public float Exposure { get; set; } = 1;

    private World World => _game.World;

    private float Radius => Instance.Bounds.Radius is > 1e-9f and < 1e15f and var radius ? radius : 1;

    /// <summary>Takes over a model in place of the last, or shows another scene of the same one.</summary>
    public void Show(Model model, int? scene = null)
    {
        var instance = model.Spawn(World, scene: scene);
        if (Instance is not null)
        {
            LookThrough(null);
            World.Destroy(Instance.Root);
        }
        if (Model != model)
            Model?.Dispose();
        (Model, Instance, Scene) = (model, instance, scene ?? model.DefaultScene);
        if (model.Animations.Count > 0)
            Play(model.Animations[0]);
        Frame();
        AddSunIfUnlit();
    }

    public void ShowSky(Sky sky)
    {
        var old = _game.Renderer.Sky;
        _game.Renderer.Sky = sky;
        if (old.Panorama != default)
            _game.Renderer.RemoveTexture(old.Panorama);
        if (old.Cube != default)
            _game.Renderer.RemoveCubeTexture(old.Cube);
        AddSunIfUnlit();
    }

    public void Play(AnimationClip? clip, float fadeSeconds = 0) => World.Get<AnimationPlayer>(Instance.Root).Play(clip, fadeSeconds);

    public void Hold(double seconds)
    {
        if (Model.Animations.Count == 0)
            return;
        ref var player = ref World.Get<AnimationPlayer>(Instance.Root);
        (player.Speed, player.Time) = (0, Math.Min(seconds, player.Clip?.Duration ?? 0));
    }

    /// <param name="index">One of the file's cameras, or null to orbit.</param>
    public void LookThrough(int? index)
    {
        var camera = Instance.Cameras.FirstOrDefault(camera => camera.Index == index, new ModelCamera(0, "", _orbiter, default));
        if (index is not null && camera.Entity == _orbiter)
        {
            var there = string.Join(", ", Instance.Cameras.Select(each => $"{each.Index}").Distinct().DefaultIfEmpty("none"));
            throw new ArgumentException($"{Model.Name} has no camera {index} in this scene. It has: {there}.");
        }
        World.Remove<Camera>(_eye);
        (_eye, _lens, CameraIndex) = (camera.Entity, camera.Lens, index);
        World.Add(_eye, new Camera());
    }

    /// <summary>Steps back until the model fits the picture's shorter side, with a little to spare.</summary>
    public void Frame()
    {
        var aspect = _game.Size is ( > 0 and var width, > 0 and var height) ? (float)width / height : 1;
        var halfAngle = MathF.Atan(MathF.Tan(FieldOfView / 2) * MathF.Min(aspect, 1));
        (_orbit.Target, _orbit.Distance) = (Instance.Bounds.Center, 1.08f * Radius / MathF.Sin(halfAngle));
        (_orbit.Yaw, _orbit.Pitch) = (0.35f, 0.25f);
        (_orbit.MinDistance, _orbit.MaxDistance) = (Radius / 1000, Radius * 1000);
    }

    public void Dispose()
    {
        Drops.Dispose();
        Model?.Dispose();
    }

    private void AddSunIfUnlit()
    {
        if (World.Has<DirectionalLight>(_sun))
            World.Remove<DirectionalLight>(_sun);
        if (!_isPlain && World.CountEntities(Lights) == 0 && _game.Renderer.Sky.Panorama == default
            && _game.Renderer.Sky.Cube == default)
            World.Add(_sun, new DirectionalLight { Intensity = 2 });
    }

    /// <summary>A model may be a millimetre or a kilometre across, so the near plane and the reach of shadows follow the camera.</summary>
    private void FitToDistance(GameTime time)
    {
        var lens = CameraIndex is null ? Camera.Perspective(FieldOfView, near: _orbit.Distance / 100) : _lens;
        World.Set(_eye, _isPlain
            ? lens with { ToneCurve = ToneCurve.None, AntiAliasing = AntiAliasing.None, Bloom = 0 }
            : lens with { Exposure = Exposure });

        var reach = Vector3.Distance(World.GetWorldMatrix(_eye).Translation, Instance.Bounds.Center) + 2 * Radius;
        foreach (var chunk in World.Chunks(Suns))
        {
            foreach (ref var sun in chunk.Write<DirectionalLight>())
                sun.ShadowDistance = reach;
        }
    }
}
