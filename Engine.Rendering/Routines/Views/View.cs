using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary><c>view</c> in <c>engine/view.glsl</c>.</summary>
internal readonly record struct ViewUniforms(
    Matrix4x4 WorldToClip, Matrix4x4 WorldToView, Matrix4x4 ClipToView, Frustum Planes,
    Vector3 Position, float Time, Vector3 Forward, float Exposure, Vector2 Size, float PixelsPerUnit, uint IsPerspective);

/// <summary>
/// One camera's share of a frame, which the frame's steps pass along: each reads what earlier ones left here, and may leave more.
/// It is valid for this frame only.
/// </summary>
public sealed class View
{
    private DrawList? _objects;
    private int _cameraNumber;

    internal View(SceneFrame scene) => (Scene, Lighting) = (scene, new ViewLighting(scene));

    /// <summary>The device, for pipelines and samplers.</summary>
    public GraphicsDevice Device => Scene.Device;

    /// <summary>The camera that it is for.</summary>
    public Camera Camera { get; private set; }

    /// <summary>From the camera's space to the world, with no scale.</summary>
    public Matrix4x4 ViewToWorld { get; private set; }

    /// <summary>From the world to clip space.</summary>
    public Matrix4x4 WorldToClip { get; private set; }

    /// <summary>In pixels.</summary>
    public int Width => Area.Width;

    /// <summary>In pixels.</summary>
    public int Height => Area.Height;

    /// <summary>
    /// Linear light, after exposure, in half floats. A routine that makes a new picture from it puts that here.
    /// With MSAA it has four samples until the <see cref="FrameStep.Resolve"/> step.
    /// </summary>
    public GraphTexture Color { get; set; }

    /// <summary>Reversed depth, of the same size and sample count as <see cref="Color"/>.</summary>
    public GraphTexture Depth { get; set; }

    /// <summary>The camera's target, which other views may share. It can be drawn to but not read.</summary>
    public GraphTexture Output { get; private set; }

    /// <summary>This view's part of <see cref="Output"/>.</summary>
    public PixelRect Area { get; private set; }

    /// <summary>The block of <c>engine/view.glsl</c>, for set 0, binding 0.</summary>
    public GraphBuffer Uniforms { get; private set; }

    /// <summary>What is in the frustum, at its level of detail, hidden or not. It is culled only if a pass draws it.</summary>
    /// <exception cref="InvalidOperationException">No step has culled this view yet.</exception>
    public DrawList Objects
    {
        get => _objects ?? throw new InvalidOperationException(
            "This view has not been culled. Put a CullingRoutine before the steps that draw objects.");
        set => _objects = value;
    }

    /// <summary>The frame's directional lights, at most four.</summary>
    public ReadOnlySpan<Sunlight> Suns => CollectionsMarshal.AsSpan(Scene.Suns);

    /// <summary>The frame's point and spot lights.</summary>
    public ReadOnlySpan<LocalLight> LocalLights => CollectionsMarshal.AsSpan(Scene.Lights);

    /// <summary>The frame's sky.</summary>
    public Sky Sky => Scene.Sky;

    internal SceneFrame Scene { get; }

    /// <summary>Whether its visible objects are the ones that the statistics count.</summary>
    internal bool IsMain { get; set; }

    internal bool IsShadow { get; private set; }

    internal bool IsPicking { get; private set; }

    internal ViewLighting Lighting { get; }

    internal Frustum Frustum { get; private set; }

    /// <summary>At a distance of 1, or at any distance if the view is orthographic.</summary>
    internal float PixelsPerUnit { get; private set; }

    /// <summary>
    /// A routine's state for this camera, which is known by its place in the order of drawing. The renderer owns it, and disposes it
    /// after any frame that did not ask for it, failed or was skipped. So a new one is blank, and an old one has seen every frame.
    /// </summary>
    /// <param name="name">Tells states of one type apart.</param>
    public T Keep<T>(string name = "") where T : class, IDisposable, new() => Scene.Kept.Get<T>(_cameraNumber, name);

    /// <summary>
    /// A square view from a light, to cull and draw shadow casters with. It sees the same layers as this one, leaves out what
    /// casts no shadow, and if it is orthographic has no near plane. It has no textures of its own.
    /// </summary>
    /// <param name="size">The side of its shadow map, in texels.</param>
    public View CreateShadowView(in Camera lens, in Matrix4x4 viewToWorld, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        lens.ThrowIfInvalid(nameof(lens));
        var view = Scene.AddView();
        view.Reset(lens with { Layers = Camera.Layers }, viewToWorld, new PixelRect(0, 0, size, size), isShadow: true);
        view._cameraNumber = _cameraNumber;
        return view;
    }

    /// <summary>Gives the suns' shadows, which lit materials will show. Call it before any pass reads the view's lighting.</summary>
    /// <param name="maps">A layered depth texture, with a layer for each cascade.</param>
    /// <param name="cascades">
    /// The orthographic shadow views that drew the layers: three for each of <see cref="Suns"/> that casts shadows, the finest first.
    /// </param>
    public void SetSunShadows(GraphTexture maps, ReadOnlySpan<View> cascades)
    {
        var needed = 0;
        foreach (var sun in Suns)
            needed += sun.Light.CastsShadows ? DirectionalLight.CascadeCount : 0;
        var (shape, layers, format) = (maps.Description.Shape, maps.Description.Layers, maps.Description.Format);
        if (cascades.Length != needed || shape != TextureShape.Layered || layers < needed || !format.IsDepth())
            throw new ArgumentException($"The suns that cast shadows need {needed} cascades, and a Layered depth texture with as many.");
        foreach (var cascade in cascades)
        {
            if (cascade is not { IsShadow: true, Camera.OrthographicHeight: > 0 })
                throw new ArgumentException("Each cascade must be an orthographic view from CreateShadowView.", nameof(cascades));
        }


        Lighting.SetSunShadows(maps, cascades);
    }

    /// <summary>
    /// Binds set 0 for a pipeline that uses <c>engine/lighting.glsl</c> and draws no <see cref="DrawList"/>, which would bind it itself.
    /// </summary>
    public void BindLighting(CommandList commands)
    {
        var set = new InlineArray15<Binding>();
        set[0] = Uniforms;
        Lighting.GetBindings(set);
        commands.SetResources(0, set);
    }

    internal void Reset(in Camera camera, in Matrix4x4 viewToWorld, GraphTexture output, int cameraNumber)
    {
        Reset(camera, viewToWorld, camera.Viewport.In(output.Description.Width, output.Description.Height), isShadow: false);
        (Output, _cameraNumber) = (output, cameraNumber);
        var samples = camera.AntiAliasing == AntiAliasing.Msaa ? 4 : 1;
        Color = Scene.Graph.CreateTexture("color", new TextureDescription(Width, Height, PixelFormat.Rgba16Float) { Samples = samples });
        Depth = Scene.Graph.CreateTexture("depth", new TextureDescription(Width, Height, PixelFormat.Depth32Float) { Samples = samples });
    }

    /// <summary>Makes it a view of one pixel of a camera's area, at the same detail.</summary>
    internal void ResetToPixel(in Camera camera, in Matrix4x4 viewToWorld, PixelRect area, int x, int y) =>
        Reset(camera, viewToWorld, area, isShadow: false, Matrix4x4.CreateScale(area.Width, area.Height, 1)
            * Matrix4x4.CreateTranslation(area.Width - (2 * x) - 1, area.Height - (2 * y) - 1, 0));

    private void Reset(in Camera camera, in Matrix4x4 viewToWorld, PixelRect area, bool isShadow, Matrix4x4? toPixel = null)
    {
        (Camera, ViewToWorld, Area, IsShadow, IsMain, IsPicking) = (camera, viewToWorld, area, isShadow, false, toPixel is not null);
        (Color, Depth, Output, _objects) = (default, default, default, null);
        Lighting.Reset();

        var (projection, isPerspective) = (camera.GetProjection((float)Width / Height), camera.OrthographicHeight == 0);
        Matrix4x4.Invert(viewToWorld, out var worldToView);
        PixelsPerUnit = -projection.M22 * Height / 2;
        projection *= toPixel ?? Matrix4x4.Identity;
        WorldToClip = worldToView * projection;
        Frustum = new Frustum(WorldToClip, hasNearPlane: isPerspective || !isShadow);
        Matrix4x4.Invert(projection, out var clipToView);
        Uniforms = Scene.Graph.CreateBuffer("view", new ViewUniforms(
            WorldToClip, worldToView, clipToView, Frustum, viewToWorld.Translation, (float)Scene.Time, -viewToWorld.Z.AsVector3(),
            camera.Exposure, new Vector2(Width, Height), PixelsPerUnit, isPerspective ? 1u : 0));
    }
}
