namespace Engine;

/// <summary>A half-line. Its direction has unit length, so distances along it are in metres.</summary>
public readonly record struct Ray
{
    /// <summary>Makes a ray, whose direction may have any length but zero.</summary>
    public Ray(Vector3 origin, Vector3 direction)
    {
        (Origin, Direction) = (origin, Vector3.Normalize(direction));
        if (!float.IsFinite(Vector3.Sum(Origin + Direction)) || Direction == Vector3.Zero)
            throw new ArgumentException($"A ray needs a finite origin and a direction, not {origin} and {direction}.", nameof(direction));
    }

    /// <summary>Where it starts.</summary>
    public Vector3 Origin { get; }

    /// <summary>A unit vector.</summary>
    public Vector3 Direction { get; }

    /// <summary>The point at a distance along it.</summary>
    public Vector3 At(float distance) => Origin + (Direction * distance);

    /// <summary>How far it goes to meet a plane from either side, or null if it never does.</summary>
    public float? DistanceTo(Plane plane) =>
        -Plane.DotCoordinate(plane, Origin) / Plane.DotNormal(plane, Direction) is >= 0 and < float.PositiveInfinity and var distance
            ? distance
            : null;

    /// <summary>How far it goes to enter a sphere: zero if it starts inside, and null if it misses.</summary>
    public float? DistanceTo(BoundingSphere sphere)
    {
        var along = Vector3.Dot(sphere.Center - Origin, Direction);

        // From the nearest point, which unlike the usual quadratic keeps its precision for a small sphere far away.
        var halfChord = MathF.Sqrt((sphere.Radius * sphere.Radius) - Vector3.DistanceSquared(At(along), sphere.Center));
        return along + halfChord >= 0 ? MathF.Max(along - halfChord, 0) : null;
    }
}
