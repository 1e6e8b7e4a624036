namespace Engine;

/// <summary>A sphere around some geometry, in that geometry's space.</summary>
public readonly record struct BoundingSphere(Vector3 Center, float Radius)
{
    private const int MaxRefinements = 64;
    private const float CloseEnough = 1.01f;

    /// <summary>A sphere that holds every point and is within a few percent of the smallest one; the default for no points.</summary>
    public static BoundingSphere Around(ReadOnlySpan<Vector3> points)
    {
        if (points.IsEmpty)
            return default;

        Vector3 min = points[0], max = points[0];
        foreach (var point in points)
            (min, max) = (Vector3.Min(min, point), Vector3.Max(max, point));

        // The middle of the box is the exact answer for symmetric shapes, which the search below would only approach.
        var best = CenteredAt(min / 2 + max / 2, points, out var first);
        CenteredAt(first, points, out var second);

        // The centre is a weighted mean of points, and their variance is a lower bound of the squared radius.
        // Each step gives the farthest point the weight that raises this bound most.
        var center = (first + second) / 2;
        float variance = Vector3.DistanceSquared(first, second) / 4;
        for (int i = 0; i < MaxRefinements && best.Radius > MathF.Sqrt(variance) * CloseEnough; i++)
        {
            var sphere = CenteredAt(center, points, out var farthest);
            if (sphere.Radius < best.Radius)
                best = sphere;

            float squared = sphere.Radius * sphere.Radius;
            float weight = (1 - variance / squared) / 2;
            center = Vector3.Lerp(center, farthest, weight);
            variance = (1 - weight) * (variance + weight * squared);
        }

        return best;
    }

    private static BoundingSphere CenteredAt(Vector3 center, ReadOnlySpan<Vector3> points, out Vector3 farthest)
    {
        float largest = 0;
        farthest = points[0];
        foreach (var point in points)
        {
            float squared = Vector3.DistanceSquared(point, center);
            if (squared > largest)
                (largest, farthest) = (squared, point);
        }

        return new(center, MathF.Sqrt(largest));
    }
}
