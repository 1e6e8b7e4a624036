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
    private GraphBuffer? _lighting;

    internal View(SceneFrame scene) => Scene = scene;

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

    /// <summary>Linear light, after exposure, in half floats. A routine that makes a new picture from it puts that here.</summary>
    public GraphTexture Color { get; set; }

    /// <summary>Reversed depth, of the same size and sample count as <see cref="Color"/>.</summary>
    public GraphTexture Depth { get; set; }

    /// <summary>The camera's target, which other views may share. It can be drawn to but not read.</summary>
    public GraphTexture Output { get; private set; }

    /// <summary>This view's part of <see cref="Output"/>.</summary>
    public PixelRect Area { get; private set; }

    /// <summary>The block of <c>engine/view.glsl</c>, for set 0, binding 0.</summary>
    public GraphBuffer Uniforms { get; private set; }

    /// <summary>What culling left.</summary>
    /// <exception cref="InvalidOperationException">No step has culled this view yet.</exception>
    public DrawList Objects
    {
        get => _objects ?? throw new InvalidOperationException("This view has not been culled. Put a CullingRoutine before the steps that draw objects.");
        set => _objects = value;
    }

    /// <summary>The frame's directional lights, at most four.</summary>
    public ReadOnlySpan<Sunlight> Suns => CollectionsMarshal.AsSpan(Scene.Suns);

    /// <summary>The frame's sky.</summary>
    public Sky Sky => Scene.Sky;

    internal SceneFrame Scene { get; }

    /// <summary>Whether its visible objects are the ones that the statistics count.</summary>
    internal bool IsMain { get; set; }

    internal bool IsShadow { get; private set; }

    internal List<ShadowCascade> Cascades { get; } = [];

    internal GraphTexture? ShadowMaps { get; private set; }

    /// <summary>The block of <c>engine/lighting.glsl</c>. It is made when first asked for, so that it has the shadows.</summary>
    internal GraphBuffer Lighting => _lighting ??= Scene.Graph.CreateBuffer("lighting", new LightingUniforms(Sky, Suns, CollectionsMarshal.AsSpan(Cascades)));

    /// <summary>
    /// A square view from a light, to cull and draw shadow casters with. It sees the same layers as this one, has no near plane,
    /// and leaves out what casts no shadow. It has no textures of its own.
    /// </summary>
    /// <param name="size">The side of its shadow map, in texels.</param>
    public View CreateShadowView(in Camera lens, in Matrix4x4 viewToWorld, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        var view = Scene.AddView();
        view.Reset(lens with { Layers = Camera.Layers }, viewToWorld, new PixelRect(0, 0, size, size), isShadow: true);
        return view;
    }

    /// <summary>Gives the shadows that lit materials will show. Call it before any pass reads the view's lighting.</summary>
    /// <param name="maps">A layered depth texture, with a layer for each cascade.</param>
    /// <param name="cascades">Three for each of <see cref="Suns"/> that casts shadows, in their order, the finest first.</param>
    public void SetShadows(GraphTexture maps, ReadOnlySpan<ShadowCascade> cascades)
    {
        var casting = 0;
        foreach (var sun in Suns)
            casting += sun.Light.CastsShadows ? 1 : 0;
        if (_lighting is not null)
            throw new InvalidOperationException("A pass has already read this view's lighting. Put the shadow step before it.");
        if (cascades.Length != casting * ShadowCascade.PerSun || maps.Description.Layers < cascades.Length || !maps.Description.Format.IsDepth())
            throw new ArgumentException($"{casting} suns cast shadows, so {casting * ShadowCascade.PerSun} cascades and depth layers are needed.");
        ShadowMaps = maps;
        Cascades.Clear();
        Cascades.AddRange(cascades);
    }

    /// <summary>Declares that a pass uses <c>engine/lighting.glsl</c>, as every lit material does.</summary>
    public GraphPass DeclareLighting(GraphPass pass) => pass.Reads(Uniforms).Reads(Lighting).Reads(ShadowMaps ?? Scene.NoShadows);

    /// <summary>Binds set 0 for a pipeline that uses <c>engine/lighting.glsl</c> and draws no <see cref="DrawList"/>, which would bind it itself.</summary>
    public void BindLighting(CommandList commands) => commands.SetResources(0, Uniforms, default, default, default, default, default, Lighting, ShadowBinding);

    /// <summary>A cube texture with its sampler, which a pass may bind without declaring it. If it no longer exists, it is the null texture.</summary>
    public bool TryGetBinding(CubeTextureHandle texture, out Binding binding)
    {
        var cubes = Scene.Resources.CubeTextures;
        var entry = cubes.Find(texture.Id);
        binding = cubes.ContentsOf(entry?.Index ?? 0).Binding;
        return entry is not null;
    }

    /// <summary>Nothing where no pass declared the lighting, so that a pipeline that needs it says so.</summary>
    internal (Binding Block, Binding Shadows) LightingBindings =>
        _lighting is { Node.Physical: not null } block ? (block, ShadowBinding) : default((Binding, Binding));

    private Binding ShadowBinding => new((ShadowMaps ?? Scene.NoShadows).Texture, Scene.ShadowSampler);

    internal void Reset(in Camera camera, in Matrix4x4 viewToWorld, GraphTexture output)
    {
        Reset(camera, viewToWorld, camera.Viewport.In(output.Description.Width, output.Description.Height), isShadow: false);
        Output = output;
        Color = Scene.Graph.CreateTexture("color", new TextureDescription(Width, Height, PixelFormat.Rgba16Float));
        Depth = Scene.Graph.CreateTexture("depth", new TextureDescription(Width, Height, PixelFormat.Depth32Float));
    }

    private void Reset(in Camera camera, in Matrix4x4 viewToWorld, PixelRect area, bool isShadow)
    {
        (Camera, ViewToWorld, Area, IsShadow, IsMain) = (camera, viewToWorld, area, isShadow, false);
        (Color, Depth, Output, ShadowMaps, _objects, _lighting) = (default, default, default, null, null, null);
        Cascades.Clear();

        var projection = camera.GetProjection((float)Width / Height);
        Matrix4x4.Invert(viewToWorld, out var worldToView);
        Matrix4x4.Invert(projection, out var clipToView);
        WorldToClip = worldToView * projection;
        Uniforms = Scene.Graph.CreateBuffer("view", new ViewUniforms(
            WorldToClip, worldToView, clipToView, new Frustum(WorldToClip, hasNearPlane: !isShadow),
            viewToWorld.Translation, (float)Scene.Time, -viewToWorld.Z.AsVector3(), camera.Exposure,
            new Vector2(Width, Height), -projection.M22 * Height / 2, camera.OrthographicHeight > 0 ? 0u : 1u));
    }
}
