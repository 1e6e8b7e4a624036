using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Culls and draws three cascades for each sun that casts shadows, and gives them to the view.</summary>
public sealed class ShadowRoutine : IRenderRoutine
{
    private const int MaxLayers = DirectionalLight.MaxCount * DirectionalLight.CascadeCount;

    /// <summary>
    /// Where each cascade ends, as a share of the shadow distance: each has texels about three times the size of the last.
    /// </summary>
    private static readonly float[] Splits = [0, 0.1f, 0.33f, 1];

    private readonly View[] _views = new View[MaxLayers];

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        var (size, layer) = (0, 0);
        foreach (var (light, _) in view.Suns)
            size = Math.Max(size, light.CastsShadows ? light.ShadowMapSize : 0);
        if (size == 0)
            return;

        foreach (var (light, direction) in view.Suns)
        {
            var (near, far) = (view.Camera.Near, Math.Min(view.Camera.Far, Math.Max(light.ShadowDistance, view.Camera.Near + 0.01f)));
            for (var i = 0; light.CastsShadows && i < DirectionalLight.CascadeCount; i++, layer++)
            {
                var slice = BoundsOfSlice(view, float.Lerp(near, far, Splits[i]), float.Lerp(near, far, Splits[i + 1]));
                _views[layer] = CreateCascade(view, direction, slice, size);
            }
        }

        var cascades = _views.AsSpan(0, layer);
        view.SetSunShadows(ShadowMaps.Draw(graph, view, "sun shadows", PixelFormat.Depth16, cascades), cascades);
    }

    /// <summary>A sphere, because its size does not change as the camera turns, so neither does the size of a texel.</summary>
    private static BoundingSphere BoundsOfSlice(View view, float near, float far)
    {
        var (camera, diagonal) = (view.Camera, new Vector2((float)view.Width / view.Height, 1).Length());
        var spread = MathF.Tan(camera.FieldOfView / 2) * diagonal;
        var (depth, reach) = camera.OrthographicHeight > 0
            ? ((near + far) / 2, camera.OrthographicHeight / 2 * diagonal)
            : (MathF.Min((near + far) / 2 * (1 + spread * spread), far), far * spread);
        return new BoundingSphere(Vector3.Transform(new Vector3(0, 0, -depth), view.ViewToWorld), new Vector2(far - depth, reach).Length());
    }

    /// <summary>
    /// It moves in whole texels, so that the edges of shadows do not crawl as the camera moves;
    /// and in many at once, so that what it holds can be kept for many frames.
    /// </summary>
    private static View CreateCascade(View view, Vector3 direction, BoundingSphere slice, int size)
    {
        // A margin for that snapping, for the filter and for the offset along the normal.
        var stepTexels = size / 16;
        var texel = 2 * slice.Radius / (size - stepTexels - 2 * 5);
        var radius = texel * size / 2;
        var lightToWorld = Transform.LookingAt(Vector3.Zero, direction).ToMatrix();
        var center = Vector3.Transform(slice.Center, Matrix4x4.Transpose(lightToWorld));
        lightToWorld.Translation = Vector3.Transform(Vector3.Round(center / (texel * stepTexels)) * (texel * stepTexels), lightToWorld);
        return view.CreateShadowView(Camera.Orthographic(2 * radius, -radius, radius), lightToWorld, size);
    }
}
