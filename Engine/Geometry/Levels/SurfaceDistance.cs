namespace Engine;

/// <summary>
/// Finds how far one surface strays from another (the Hausdorff distance). The farthest point is often inside a triangle,
/// so triangles are halved until they cannot hold a point farther than the farthest so far.
/// </summary>
internal sealed class SurfaceDistance
{
    private const int MaxHalvings = 10;

    // The result is rounded up by this factor, which spares the search for points that are only slightly farther.
    private const float Slack = 1.03f;

    private readonly record struct Sample(Vector3 Point, int NearTriangle, float Distance);

    private readonly TriangleTree _target;
    private float _farthest;

    private SurfaceDistance(TriangleTree target, float farthest) => (_target, _farthest) = (target, farthest);

    /// <summary>Never less than a millionth of the surfaces' size, below which there is only rounding to find.</summary>
    public static float Between(TriangleTree a, TriangleTree b) =>
        new SurfaceDistance(a, new SurfaceDistance(b, a.Diagonal * 1e-6f).From(a)).From(b) * Slack;

    private float From(TriangleTree source)
    {
        // A first, sparse look raises the bar, so that the full one can dismiss most triangles at once.
        int guess = 0;
        for (int i = 0; i < source.Triangles.Length; i += 4)
            guess = Measure((source.Triangles[i].A + source.Triangles[i].B) / 2, guess).NearTriangle;

        foreach (var (a, b, c) in source.Triangles)
        {
            var first = Measure(a, guess);
            guess = first.NearTriangle;
            Refine(first, Measure(b, guess), Measure(c, guess), MaxHalvings);
        }

        return _farthest;
    }

    private Sample Measure(Vector3 point, int triangle)
    {
        float distance = MathF.Sqrt(_target.DistanceSquared(point, _farthest * _farthest / 4, ref triangle));
        _farthest = MathF.Max(_farthest, distance);
        return new(point, triangle, distance);
    }

    private void Refine(Sample a, Sample b, Sample c, int halvings)
    {
        float ab = Vector3.Distance(a.Point, b.Point), bc = Vector3.Distance(b.Point, c.Point), ca = Vector3.Distance(c.Point, a.Point);
        float longest = MathF.Max(ab, MathF.Max(bc, ca)), limit = _farthest * Slack;
        float worstCorner = MathF.Max(a.Distance, MathF.Max(b.Distance, c.Distance));

        // No point of a triangle is farther from its nearest corner than the longest side over the root of three.
        if (halvings == 0 || worstCorner + longest * 0.58f <= limit)
            return;

        // Not a proof, but many times faster: between samples that are closer than the other surface's own vertices,
        // the distance has no room to double.
        if (worstCorner <= limit / 2 && longest * longest <= _target.Triangles[a.NearTriangle].Area)
            return;
        if (Covers(a, b, c, limit) || Covers(b, c, a, limit) || Covers(c, a, b, limit))
            return;

        (a, b, c) = longest == ab ? (a, b, c) : longest == bc ? (b, c, a) : (c, a, b);
        var middle = Measure((a.Point + b.Point) / 2, a.NearTriangle);
        Refine(a, middle, c, halvings - 1);
        Refine(middle, b, c, halvings - 1);
    }

    // The distance to one triangle is convex, so if it is within the limit at three corners, it is everywhere between them.
    private bool Covers(Sample a, Sample b, Sample c, float limit)
    {
        var near = _target.Triangles[a.NearTriangle];
        return near.DistanceSquared(b.Point) <= limit * limit && near.DistanceSquared(c.Point) <= limit * limit;
    }
}
