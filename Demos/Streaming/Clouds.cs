using System.Runtime.InteropServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Demos.Streaming;

/// <summary>A sky with thin clouds above and a sea of them below, painted into a cube texture.</summary>
internal static class Clouds
{
    private const int Side = 256;

    public static Sky CreateSky(Renderer renderer)
    {
        var sky = new Sky
        {
            Zenith = new(0.10f, 0.27f, 0.72f),
            Horizon = new(0.66f, 0.76f, 0.9f),
            Ground = new(0.62f, 0.62f, 0.68f),
            FogDensity = 0.0016f,
        };
        var texels = new Half[6 * Side * Side * 4];
        Parallel.For(0, 6 * Side * Side, i =>
        {
            var direction = Direction(i / (Side * Side), (i % Side * 2 + 1f) / Side - 1, (i / Side % Side * 2 + 1f) / Side - 1);
            var color = new Vector4(Paint(sky, direction), 1);
            for (var channel = 0; channel < 4; channel++)
                texels[i * 4 + channel] = (Half)color[channel];
        });
        var bytes = MemoryMarshal.AsBytes(texels.AsSpan()).ToArray();
        return sky with { Cube = renderer.AddCubeTexture(new TextureData(Side, Side, bytes, PixelFormat.Rgba16Float), "clouds") };
    }

    private static Vector3 Direction(int face, float right, float down) => Vector3.Normalize(face switch
    {
        0 => new(1, -down, -right),
        1 => new(-1, -down, right),
        2 => new(right, 1, down),
        3 => new(right, -1, -down),
        4 => new(right, -down, 1),
        _ => new(-right, -down, -1),
    });

    private static Vector3 Paint(Sky sky, Vector3 direction)
    {
        var height = MathF.Abs(direction.Y);
        var billows = Noise.Fractal(direction * 2.2f / (height + 0.12f), 5);
        var color = direction.Y > 0
            ? Vector3.Lerp(Vector3.Lerp(sky.Horizon, sky.Zenith, MathF.Sqrt(height)), new Vector3(0.95f), Noise.Step(0.1f, 0.7f, billows))
            : Vector3.Lerp(new(0.30f, 0.42f, 0.66f), new(1, 0.97f, 0.94f), Noise.Step(-0.5f, 0.45f, billows));
        return Vector3.Lerp(sky.Horizon, color, Noise.Step(0, 0.25f, height));
    }
}
