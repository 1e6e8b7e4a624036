namespace Demos.Streaming;

/// <summary>Smooth value noise from about -1 to 1, the same on every machine.</summary>
internal static class Noise
{
    /// <summary>Each octave has twice the frequency and half the strength of the last.</summary>
    public static float Fractal(Vector3 point, int octaves)
    {
        var (sum, strength) = (0f, 0.6f);
        for (var i = 0; i < octaves; i++, point *= 2.03f, strength /= 2)
            sum += At(point) * strength;
        return sum;
    }

    public static float At(Vector3 point)
    {
        var (x, y, z) = ((int)MathF.Floor(point.X), (int)MathF.Floor(point.Y), (int)MathF.Floor(point.Z));
        var t = point - new Vector3(x, y, z);
        t = t * t * (new Vector3(3) - 2 * t);
        var face = Vector4.Lerp(Corners(x, y, z), Corners(x, y, z + 1), t.Z);
        return float.Lerp(float.Lerp(face.X, face.Y, t.X), float.Lerp(face.Z, face.W, t.X), t.Y);
    }

    /// <summary>0 up to one edge, 1 from the other, and smooth between.</summary>
    public static float Step(float from, float to, float value)
    {
        var t = Math.Clamp((value - from) / (to - from), 0, 1);
        return t * t * (3 - 2 * t);
    }

    private static Vector4 Corners(int x, int y, int z) => new(Hash(x, y, z), Hash(x + 1, y, z), Hash(x, y + 1, z), Hash(x + 1, y + 1, z));

    private static float Hash(int x, int y, int z)
    {
        var bits = (uint)(x * 73_244_475 + y * 912_367_801 + z * 1_597_334_677);
        bits = (bits ^ bits >> 15) * 2_246_822_519u;
        return (int)((bits ^ bits >> 13) * 3_266_489_917u) / (float)int.MaxValue;
    }
}
