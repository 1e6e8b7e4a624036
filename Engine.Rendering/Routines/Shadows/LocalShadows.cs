using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Shares a view's shadow maps out among its point and spot lights, and draws them.</summary>
internal sealed class LocalShadows
{
    private const int MaxLayers = 48;

    /// <summary>Past this, one map would spread its texels too thinly in the middle.</summary>
    private const float WidestSingleCone = MathF.PI / 3 + 1e-4f;

    private const float NearPlane = 0.01f;

    /// <summary>So that the filter never reaches past a map's edge.</summary>
    private const int MarginTexels = 3;

    private static readonly Vector3[] Faces = [Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ];

    private readonly List<Candidate> _candidates = [];
    private readonly List<View> _views = [];
    private readonly ShadowProjection[] _projections = new ShadowProjection[MaxLayers];

    public void Clear() => _candidates.Clear();

    /// <param name="index">Its place among the lights that <see cref="Draw"/> will be given.</param>
    public void Offer(int index, in LocalLight light, float distance) => _candidates.Add(new Candidate(index, light, distance));

    public (GraphTexture Maps, GraphBuffer Projections)? Draw(RenderGraph graph, View view, Span<GpuLight> lights)
    {
        if (_candidates.Count == 0)
            return null;

        var chosen = Choose();
        var size = 0;
        foreach (var candidate in chosen)
            size = Math.Max(size, candidate.Light.Light.ShadowMapSize);

        _views.Clear();
        foreach (var candidate in chosen)
        {
            ref var light = ref lights[candidate.Index];
            var isCube = candidate.Layers > 1;
            (light.FirstShadow, light.HasSixShadows) = (_views.Count, isCube ? 1 : 0);
            var spread = (isCube ? 1 : MathF.Tan(candidate.Light.OuterAngle)) * size / (size - 2 * MarginTexels);
            var lens = new Camera
            {
                FieldOfView = 2 * MathF.Atan(spread),
                Near = MathF.Min(NearPlane, light.Range / 2),
                Far = light.Range * 1.1f,
            };
            for (var face = 0; face < candidate.Layers; face++)
            {
                var pose = Transform.LookingAt(Vector3.Zero, isCube ? Faces[face] : light.Direction) with { Position = light.Position };
                _views.Add(view.CreateShadowView(lens, pose.ToMatrix(), size));
                _projections[_views.Count - 1] = ShadowProjection.Of(_views[^1]);
            }
        }

        var maps = ShadowMaps.Draw(graph, view, "light shadows", PixelFormat.Depth32Float, CollectionsMarshal.AsSpan(_views));
        return (maps, graph.CreateBuffer<ShadowProjection>("light shadow projections", _projections.AsSpan(0, _views.Count)));
    }

    /// <summary>The nearest that fit, in their first order, so that each keeps its layers and their cached contents.</summary>
    private Span<Candidate> Choose()
    {
        var candidates = CollectionsMarshal.AsSpan(_candidates);
        candidates.Sort(static (a, b) => (a.Distance, a.Index).CompareTo((b.Distance, b.Index)));
        var count = 0;
        for (var layers = 0; count < candidates.Length && (layers += candidates[count].Layers) <= MaxLayers;)
            count++;
        candidates[..count].Sort(static (a, b) => a.Index.CompareTo(b.Index));
        return candidates[..count];
    }

    private readonly record struct Candidate(int Index, LocalLight Light, float Distance)
    {
        public int Layers => Light.OuterAngle > WidestSingleCone ? Faces.Length : 1;
    }
}
