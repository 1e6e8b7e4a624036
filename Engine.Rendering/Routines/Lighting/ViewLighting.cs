using System.Runtime.CompilerServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>The kinds of light that a view has, as bits 8 to 12 of a material pipeline's key.</summary>
[Flags]
internal enum LightingFeatures { Ambient = 1 << 8, SunShadows = 1 << 9, LocalLights = 1 << 10, LocalShadows = 1 << 11, MoreSuns = 1 << 12 }

/// <summary>What <c>engine/lighting.glsl</c> reads for one view. Steps add to it until the first pass declares it.</summary>
internal sealed class ViewLighting(SceneFrame scene)
{
    public const int FirstBinding = 6;

    private Uniforms _uniforms;
    private GraphBuffer? _block;
    private GraphTexture? _sunShadows;
    private ClusteredLights? _local;

    public LightingFeatures Features => (scene.SkyLighting is null ? 0 : LightingFeatures.Ambient)
        | (_sunShadows is null ? 0 : LightingFeatures.SunShadows)
        | (scene.Suns.Count > 1 ? LightingFeatures.MoreSuns : 0)
        | (_local is null ? 0 : LightingFeatures.LocalLights)
        | (_local?.Shadows is null ? 0 : LightingFeatures.LocalShadows);

    public void Reset() => (_block, _sunShadows, _local) = (null, null, null);

    public void SetSunShadows(GraphTexture maps, ReadOnlySpan<View> cascades)
    {
        ThrowIfDeclared();
        _sunShadows = maps;
        for (int sun = 0, next = 0; sun < scene.Suns.Count; sun++)
        {
            for (var i = 0; i < DirectionalLight.CascadeCount && scene.Suns[sun].Light.CastsShadows; i++)
                _uniforms.Cascades[sun * DirectionalLight.CascadeCount + i] = ShadowProjection.Of(cascades[next++]);
        }
    }

    public void SetLocalLights(in ClusteredLights lights)
    {
        ThrowIfDeclared();
        _local = lights;
    }

    public GraphPass DeclareIn(GraphPass pass)
    {
        pass.Reads(_block ??= CreateBlock());
        if (_sunShadows is { } maps)
            pass.Reads(maps);
        if (_local is { } local)
            pass.Reads(local.Lights).Reads(local.Clusters);
        if (_local?.Shadows is { } shadows)
            pass.Reads(shadows.Maps).Reads(shadows.Projections);
        return pass;
    }

    /// <summary>
    /// Fills in its part of set 0; or leaves it empty if this pass did not declare the lighting, so that a pipeline that needs it says so.
    /// </summary>
    public void GetBindings(Span<Binding> set)
    {
        if (_block is not { } block || GraphPass.Recording?.Declares(block.Node) != true)
            return;

        // What the view lacks is never read, but must still be something of the right kind.
        var (sky, shadows) = (scene.SkyLighting, _local?.Shadows);
        var (noCube, noTexture) = (scene.Resources.CubeTextures.ContentsOf(0).Texture, scene.Resources.Textures.ContentsOf(0).Texture);
        set[FirstBinding] = block;
        set[FirstBinding + 1] = new Binding(Placed(_sunShadows), scene.ShadowSampler);
        set[FirstBinding + 2] = sky?.Reflections ?? noCube;
        set[FirstBinding + 3] = sky?.Irradiance ?? noCube;
        set[FirstBinding + 4] = sky?.ReflectanceTable ?? noTexture;
        set[FirstBinding + 5] = _local?.Lights ?? block;
        set[FirstBinding + 6] = _local?.Clusters ?? block;
        set[FirstBinding + 7] = new Binding(Placed(shadows?.Maps), scene.ShadowSampler);
        set[FirstBinding + 8] = shadows?.Projections ?? block;

        Texture Placed(GraphTexture? maps) => maps?.Texture ?? scene.NoShadows;
    }

    private GraphBuffer CreateBlock()
    {
        var sky = scene.Sky;
        (_uniforms.FogColor, _uniforms.FogDensity) = (sky.Horizon * sky.Brightness, sky.FogDensity);
        _uniforms.Ambient = sky.Ambient * sky.Brightness;
        _uniforms.RoughestLevel = (scene.SkyLighting?.Reflections!.Description.MipLevels ?? 1) - 1;
        (_uniforms.SunCount, _uniforms.Cells) = (scene.Suns.Count, _local?.Layout ?? default);

        _uniforms.Suns[0] = new GpuSun(Vector3.UnitY, -1, Vector3.Zero, 1);
        var nextCascade = 0;
        for (var i = 0; i < scene.Suns.Count; i++)
        {
            var (light, direction) = scene.Suns[i];
            var hasShadows = light.CastsShadows && _sunShadows is not null;
            _uniforms.Suns[i] = new GpuSun(-direction, hasShadows ? nextCascade : -1, light.Color * light.Intensity, light.ShadowDistance);
            nextCascade += hasShadows ? DirectionalLight.CascadeCount : 0;
        }

        return scene.Graph.CreateBuffer("lighting", new ReadOnlySpan<Uniforms>(in _uniforms));
    }

    private void ThrowIfDeclared()
    {
        if (_block is not null)
            throw new InvalidOperationException(
                "A pass has already read this view's lighting. Put the steps for lights and shadows before it.");
    }

    private readonly record struct GpuSun(Vector3 Towards, int FirstLayer, Vector3 Illuminance, float ShadowDistance);

    /// <summary><c>lighting</c> in <c>engine/lighting.glsl</c>.</summary>
    private struct Uniforms
    {
        public Vector3 FogColor;
        public float FogDensity;
        public float Ambient;
        public float RoughestLevel;
        public int SunCount;
        public ClusterLayout Cells;
        public InlineArray4<GpuSun> Suns;
        public InlineArray12<ShadowProjection> Cascades;
    }
}
