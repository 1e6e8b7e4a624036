using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>What <c>engine/sky.glsl</c> is given. Two are equal if they show the same.</summary>
/// <param name="Rewrites">Counts the updates of the texture in use.</param>
internal readonly record struct SkySource(SkySource.Constants Values, Binding Cube, Binding Panorama, long Rewrites)
{
    public enum Kind { Gradient, Cube, Panorama }

    /// <summary>A texture that has been removed gives way to the colours.</summary>
    public static SkySource Of(Sky sky, ResourceManager resources)
    {
        var (cube, panorama) = (resources.CubeTextures.Find(sky.Texture.Id)?.Contents, resources.Textures.Find(sky.Panorama.Id)?.Contents);
        var kind = cube is not null ? Kind.Cube : panorama is not null ? Kind.Panorama : Kind.Gradient;
        return new SkySource(
            new Constants(sky.Zenith, sky.Horizon, sky.Ground, sky.Brightness, kind),
            (cube ?? resources.CubeTextures.ContentsOf(0)).Binding,
            (panorama ?? resources.Textures.ContentsOf(0)).Binding,
            (cube ?? panorama)?.Rewrites ?? 0);
    }

    public void Bind(CommandList commands)
    {
        commands.SetResources(1, Cube, Panorama);
        commands.PushConstants(Values);
    }

    public readonly record struct Constants(Vector3 Zenith, Vector3 Horizon, Vector3 Ground, float Brightness, Kind Kind);
}
