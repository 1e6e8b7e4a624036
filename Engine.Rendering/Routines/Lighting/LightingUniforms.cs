using System.Runtime.CompilerServices;

namespace Engine.Rendering;

/// <summary><c>lighting</c> in <c>engine/lighting.glsl</c>.</summary>
internal struct LightingUniforms
{
    public Vector3 Zenith;
    public float Ambient;
    public Vector3 Horizon;
    public float FogDensity;
    public Vector3 Ground;
    public int SunCount;
    public InlineArray4<GpuSun> Suns;
    public InlineArray12<ShadowCascade> Cascades;

    public LightingUniforms(Sky sky, ReadOnlySpan<Sunlight> suns, ReadOnlySpan<ShadowCascade> cascades)
    {
        (Zenith, Horizon, Ground, Ambient, FogDensity, SunCount) = (sky.Zenith, sky.Horizon, sky.Ground, sky.Ambient, sky.FogDensity, suns.Length);
        cascades.CopyTo(Cascades);
        var nextCascade = 0;
        for (var i = 0; i < suns.Length; i++)
        {
            var light = suns[i].Light;
            var hasShadows = light.CastsShadows && !cascades.IsEmpty;
            Suns[i] = new GpuSun(-suns[i].Direction, hasShadows ? nextCascade : -1, light.Color * light.Intensity, light.ShadowDistance);
            nextCascade += hasShadows ? ShadowCascade.PerSun : 0;
        }
    }

    internal readonly record struct GpuSun(Vector3 Towards, int FirstCascade, Vector3 Illuminance, float ShadowDistance);
}
