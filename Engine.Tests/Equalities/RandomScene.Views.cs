using Engine.Rendering;

namespace Engine.Tests.Equalities;

// The cameras, and what is laid over the scene or asked of it.
internal sealed partial class RandomScene
{
    /// <summary>The screen's own. A camera that saw its own texture would show earlier frames, which a fresh scene has not had.</summary>
    private static readonly Layers ScreenLayer = new(4);

    private int _camera, _inset, _monitor, _screenMaterial;

    private Action[] ViewEdits =>
    [
        () => Scene = Scene.With(_camera, RollMainCamera()),
        () => Scene = Scene.With(_inset, Chance(0.3) ? new Node(Transform.Identity) : RollInset()),
        () => Scene = Scene.With(_monitor, RollMonitor(Scene.Nodes[_monitor].Target)),
        () => Scene = Scene with { Size = (_random.Next(91, 100), _random.Next(62, 68)) },
        ReplaceRenderTexture,
        ChangeLines,
    ];

    /// <summary>The main camera, one in a corner of its picture, and one whose picture is on a cube in the middle of the scene.</summary>
    private void AddCameras()
    {
        var texture = Add(RollRenderTexture());
        _screenMaterial = Add(new MaterialSpec(new PbrMaterial(), Shading.Unlit, texture));
        Add(new Node(RollPlace(isChild: true) with { Scale = new Vector3(1.5f) }) { Mesh = _cube, Material = _screenMaterial }
            .With(ScreenLayer));
        (_inset, _monitor, _camera) = (Add(RollInset()), Add(RollMonitor(texture)), Add(RollMainCamera()));
        ChangeLines();
    }

    private void ReplaceRenderTexture()
    {
        var (old, fresh) = (Scene.Nodes[_monitor].Target, Add(RollRenderTexture()));
        Scene = Scene.With(old, Scene.Resources[old] with { IsRemoved = true })
            .With(_screenMaterial, (MaterialSpec)Scene.Resources[_screenMaterial] with { Texture = fresh })
            .With(_monitor, Scene.Nodes[_monitor] with { Target = fresh });
    }

    private void ChangeLines() => Scene = Scene with
    {
        Lines = [.. Enumerable.Range(0, _random.Next(5)).Select(_ => (RollPoint(), RollPoint(), RollColor(Between(0.5f, 1))))],
    };

    private Pointer[] RollPointers() =>
    [
        .. Enumerable.Range(0, 8).Select(i =>
            new Pointer(new Vector2(Between(0.1f, 0.9f), Between(0.1f, 0.7f)), i < 7 ? Layers.All : RollLayers())),
    ];

    private RenderTextureSpec RollRenderTexture() => new(OneOf([32, 35]));

    // Close enough that some objects, and some casters of visible shadows, are outside its view.
    private Node RollMainCamera() => RollCamera(Between(0.6f, 1), lens => lens with
    {
        Layers = Chance(0.5) ? Layers.All : new Layers(Layers.Default.Mask | ScreenLayer.Mask),
        Exposure = Between(0.8f, 1.3f),
    });

    // The small pictures have narrow lenses, so that no object is less than a pixel across, which would be dropped.
    private Node RollInset() => RollCamera(0.5f, lens => lens with
    {
        Viewport = new Viewport(OneOf([0, 0.7f]), OneOf([0, 0.55f]), 0.3f, 0.45f),
        Order = 1,
        Enabled = Chance(0.8),
        Layers = Chance(0.5) ? Layers.All : new Layers(2 | ScreenLayer.Mask),
        Bloom = 0,
    });

    private Node RollMonitor(int texture) =>
        RollCamera(0.5f, lens => lens with { Layers = new Layers(~ScreenLayer.Mask), Bloom = 0 }) with { Target = texture };

    private Node RollCamera(float fieldOfView, Func<Camera, Camera> adjust)
    {
        var (sin, cos) = MathF.SinCos(Between(0, MathF.Tau));
        var lens = Chance(0.25) ? Camera.Orthographic(6, far: 40) : Camera.Perspective(fieldOfView);
        return new Node(Transform.LookingAt(new Vector3(8 * cos, Between(2, 5), 8 * sin), Between(-Vector3.One, Vector3.One)))
            .With(adjust(lens with { AntiAliasing = _smoothing, ToneCurve = (ToneCurve)_random.Next(4) }));
    }
}
