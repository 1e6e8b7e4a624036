using System.Runtime.InteropServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Routines;

internal static class Props
{
    /// <summary>White, with no highlight: E lux show as E / pi nits from every side.</summary>
    public static PbrMaterial Chalk => new() { Specular = 0, Roughness = 1 };

    public static Transform Sized(Vector3 position, float x, float y, float z = 1) => Transform.At(position) with { Scale = new(x, y, z) };

    /// <summary>The pixel that shows a point, for <see cref="Stage.AddFrontCamera"/>.</summary>
    public static Rgb At(this Picture picture, float x, float y) =>
        picture[(int)((1 + x) / 2 * picture.Width), (int)((1 - y) / 2 * picture.Height)];

    /// <summary>The point at Z = 0 in the middle of a pixel, for <see cref="Stage.AddFrontCamera"/>.</summary>
    public static Vector3 PointOf(this Picture picture, int x, int y) =>
        new((x + 0.5f) / picture.Width * 2 - 1, 1 - (y + 0.5f) / picture.Height * 2, 0);

    /// <summary>A wall at Z = 0 that fills the front camera's picture.</summary>
    public static Entity AddWall(this Stage stage, PbrMaterial? material = null) =>
        stage.Add(Shapes.Quad(4), stage.Renderer.AddMaterial(material ?? Chalk));

    public static Entity AddSun(this Stage stage, Vector3 from, float lux = MathF.PI, bool shadows = true) => stage.World.Create(
        Transform.LookingAt(from, Vector3.Zero), new DirectionalLight
        {
            Intensity = lux,
            CastsShadows = shadows,
            ShadowDistance = 12,
            ShadowMapSize = 512,
        });

    public static TextureData Floats(int width, int height, Func<int, int, Vector3> light, int faces = 1)
    {
        var texels = Enumerable.Range(0, width * height * faces).Select(i => light(i % width, i / width));
        Half[] halves = [.. texels.SelectMany(texel => new[] { texel.X, texel.Y, texel.Z, 1 }).Select(value => (Half)value)];
        return new TextureData(width, height, MemoryMarshal.AsBytes(halves.AsSpan()).ToArray(), PixelFormat.Rgba16Float);
    }

    /// <summary>Red and green above, blue and a transparent white below.</summary>
    public static TextureHandle AddQuarters(this Stage stage) => stage.Renderer.AddTexture(
        new TextureData(2, 2, new byte[] { 255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 0 })
        {
            Sampler = SamplerDescription.Nearest,
        });
}
