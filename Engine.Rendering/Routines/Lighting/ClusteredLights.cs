namespace Engine.Rendering;

/// <summary>A view's point and spot lights, as its shaders get them.</summary>
internal readonly record struct ClusteredLights(
    ClusterLayout Layout, GraphBuffer Lights, GraphBuffer Clusters, (GraphTexture Maps, GraphBuffer Projections)? Shadows);

/// <summary><c>ClusterLayout</c> in <c>engine/clusters.glsl</c>.</summary>
internal readonly record struct ClusterLayout(int LightCount, int SummaryWords, int CellWords, float Nearest, float SliceScale)
{
    public const int Slices = 24;
    private const int Tiles = 32 * 16;

    public long Bytes => 4L * Tiles * Slices * CellWords;

    public static ClusterLayout For(int lightCount, float nearest, float farthest)
    {
        var (words, summaryWords) = ((lightCount + 31) / 32, (lightCount + 1023) / 1024);
        return new(lightCount, summaryWords, summaryWords + words, nearest, Slices / MathF.Log2(1 + MathF.Max(farthest - nearest, 0.01f)));
    }
}

/// <summary><c>Light</c> in <c>engine/clusters.glsl</c>.</summary>
internal struct GpuLight
{
    public Vector3 Position;
    public float Range;
    public Vector3 Intensity;
    public float ConeScale;
    public Vector3 Direction;
    public float ConeOffset = 1;
    public int FirstShadow = -1;
    public int HasSixShadows;

    public GpuLight(in LocalLight light, Vector3 intensity, float range)
    {
        (Position, Range, Intensity, Direction) = (light.Position, range, intensity, light.Direction);
        if (light.Direction == Vector3.Zero)
            return;

        var edge = MathF.Cos(light.OuterAngle);
        ConeScale = 1 / MathF.Max(MathF.Cos(light.InnerAngle) - edge, 0.001f);
        ConeOffset = -edge * ConeScale;
    }
}
