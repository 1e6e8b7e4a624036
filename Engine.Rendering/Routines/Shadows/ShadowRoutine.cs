using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Culls and draws three cascades for each sun that casts shadows, and gives them to the view.</summary>
public sealed class ShadowRoutine : IRenderRoutine
{
    private static readonly string[] Names = ["near shadows", "middle shadows", "far shadows"];

    /// <summary>Where each cascade ends, as a share of the shadow distance: each has texels about three times the size of the last.</summary>
    private static readonly float[] Splits = [0, 0.1f, 0.33f, 1];

    private readonly ShadowCascade[] _cascades = new ShadowCascade[4 * ShadowCascade.PerSun];

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        var (size, layers) = (0, 0);
        foreach (var (light, _) in view.Suns)
        {
            if (light.CastsShadows)
                (size, layers) = (Math.Max(size, light.ShadowMapSize), layers + ShadowCascade.PerSun);
        }
        if (layers == 0)
            return;

        var maps = graph.CreateTexture("shadow maps", new(size, size, PixelFormat.Depth16) { Shape = TextureShape.Layered, Layers = layers });
        var layer = 0;
        foreach (var sun in view.Suns)
        {
            for (var i = 0; sun.Light.CastsShadows && i < ShadowCascade.PerSun; i++, layer++)
            {
                var (near, far) = (view.Camera.Near, Math.Min(view.Camera.Far, Math.Max(sun.Light.ShadowDistance, view.Camera.Near + 0.01f)));
                var slice = BoundsOfSlice(view, float.Lerp(near, far, Splits[i]), float.Lerp(near, far, Splits[i + 1]));
                var cascade = CreateCascade(view, sun.Direction, slice, size);
                _cascades[layer] = new ShadowCascade(cascade.WorldToClip, cascade.Camera.OrthographicHeight / size);

                var casters = CullingRoutine.Cull(graph, cascade, cascade.Camera.Layers);
                casters.DeclareIn(graph.AddRasterPass(Names[i]))
                    .DrawsTo(maps, clear: Vector4.Zero, layer)
                    .Record(casters, static (casters, commands) => casters.Draw(commands, MaterialPass.Shadow, ObjectFilter.ShadowCasters));
            }
        }
        view.SetShadows(maps, _cascades.AsSpan(0, layers));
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

    /// <summary>It moves in whole texels, so that the edges of shadows do not crawl as the camera moves.</summary>
    private static View CreateCascade(View view, Vector3 direction, BoundingSphere slice, int size)
    {
        // A margin for that snapping, for the filter and for the offset along the normal.
        const int MarginTexels = 5;
        var texel = 2 * slice.Radius / (size - 2 * MarginTexels);
        var radius = texel * size / 2;
        var lightToWorld = Transform.LookingAt(Vector3.Zero, direction).ToMatrix();
        var center = Vector3.Transform(slice.Center, Matrix4x4.Transpose(lightToWorld));
        lightToWorld.Translation = Vector3.Transform(Vector3.Round(center / texel) * texel, lightToWorld);
        return view.CreateShadowView(Camera.Orthographic(2 * radius, -radius, radius), lightToWorld, size);
    }
}
