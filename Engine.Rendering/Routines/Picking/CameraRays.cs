namespace Engine.Rendering;

/// <summary>
/// Goes between the world and the pixels of a camera's target. Pixels count from its top left, and their centres lie at halves.
/// </summary>
public static class CameraRays
{
    /// <summary>The ray that the camera sees at a pixel, from its near plane on. The pixel may lie outside its viewport.</summary>
    /// <param name="transform">The camera's, in the world.</param>
    /// <param name="targetSize">In pixels, of the whole target.</param>
    public static Ray GetRay(this Camera camera, in Matrix4x4 transform, Vector2 pixel, (int Width, int Height) targetSize)
    {
        var (corner, size, projection, viewToWorld) = Measure(camera, transform, targetSize);
        var across = ((2 * (pixel - corner) / size) - Vector2.One) / new Vector2(projection.M11, projection.M22);
        var (origin, direction) = camera.OrthographicHeight > 0
            ? (new Vector3(across, -camera.Near), -Vector3.UnitZ)
            : (new Vector3(across, -1) * camera.Near, new Vector3(across, -1));
        return new Ray(Vector3.Transform(origin, viewToWorld), Vector3.TransformNormal(direction, viewToWorld));
    }

    /// <summary>
    /// The pixel at which a point shows, which may lie outside the viewport; null if the point is not beyond the near plane.
    /// </summary>
    /// <inheritdoc cref="GetRay" path="/param"/>
    public static Vector2? GetPixel(this Camera camera, in Matrix4x4 transform, Vector3 point, (int Width, int Height) targetSize)
    {
        var (corner, size, projection, viewToWorld) = Measure(camera, transform, targetSize);
        Matrix4x4.Invert(viewToWorld, out var worldToView);
        var seen = Vector3.Transform(point, worldToView);
        var clip = Vector4.Transform(seen, projection);
        return -seen.Z >= camera.Near ? corner + (((clip.AsVector2() / clip.W) + Vector2.One) / 2 * size) : null;
    }

    private static (Vector2 Corner, Vector2 Size, Matrix4x4 Projection, Matrix4x4 ViewToWorld) Measure(
        in Camera camera, in Matrix4x4 transform, (int Width, int Height) targetSize)
    {
        camera.ThrowIfInvalid(nameof(camera));

        // A minimised window has no pixels, but the game that asks goes on.
        var area = camera.Viewport.In(Math.Max(targetSize.Width, 0), Math.Max(targetSize.Height, 0));
        var size = Vector2.Max(new Vector2(area.Width, area.Height), Vector2.One);
        return (new Vector2(area.X, area.Y), size, camera.GetProjection(size.X / size.Y), PlacedCamera.WithoutScale(transform));
    }
}
