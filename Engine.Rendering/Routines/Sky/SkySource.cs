using Engine.Rendering.Gpu;

namespace Engine.Rendering;

internal enum SkyKind { Gradient, Cube, Panorama }

/// <summary><c>sky</c> in <c>engine/sky.glsl</c>.</summary>
internal readonly record struct SkyConstants(
    Vector3 Zenith, Vector3 Horizon, Vector3 Ground, float Brightness, int Face = 0, int SampleCount = 0, float Roughness = 0);

/// <summary>What <c>engine/sky.glsl</c> is given. Two are equal if they show the same.</summary>
/// <param name="Rewrites">Counts the updates of the texture in use.</param>
internal readonly record struct SkySource(SkyKind Kind, SkyConstants Values, Binding Cube, Binding Panorama, long Rewrites)
{
    /// <summary>A texture that has been removed gives way to the colours.</summary>
    public static SkySource Of(Sky sky, ResourceManager resources)
    {
        var (cube, panorama) = (resources.CubeTextures.Find(sky.Cube.Id)?.Contents, resources.Textures.Find(sky.Panorama.Id)?.Contents);
        return new SkySource(
            cube is not null ? SkyKind.Cube : panorama is not null ? SkyKind.Panorama : SkyKind.Gradient,
            new SkyConstants(sky.Zenith, sky.Horizon, sky.Ground, sky.Brightness),
            (cube ?? resources.CubeTextures.ContentsOf(0)).Binding,
            (panorama ?? resources.Textures.ContentsOf(0)).Binding,
            (cube ?? panorama)?.Rewrites ?? 0);
    }

    public void Draw(CommandList commands, Pipeline pipeline)
    {
        commands.SetPipeline(pipeline);
        commands.SetResources(1, Cube, Panorama);
        commands.PushConstants(Values);
        commands.Draw(vertexCount: 3);
    }
}
