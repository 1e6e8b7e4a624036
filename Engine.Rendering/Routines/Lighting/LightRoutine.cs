using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Gives the view its point and spot lights: draws their shadows, and sorts them into cells so that a pixel meets few.</summary>
public sealed class LightRoutine : IRenderRoutine
{
    /// <summary>The lux, after exposure, at which a light with no range ends. It is under half a level of an 8-bit picture.</summary>
    private const float Unseen = 0.0004f;

    private static readonly Shader Sort = Shader.Embedded(typeof(LightRoutine), "light-clusters.comp");

    private readonly List<GpuLight> _visible = [];
    private readonly LocalShadows _shadows = new();

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        var (nearest, farthest) = Gather(view);
        if (_visible.Count == 0)
            return;

        var visible = CollectionsMarshal.AsSpan(_visible);
        var shadows = _shadows.Draw(graph, view, visible);
        var layout = ClusterLayout.For(visible.Length, Math.Max(nearest, view.Camera.Near), Math.Min(farthest, view.Camera.Far));
        var (lights, clusters) =
            (graph.CreateBuffer<GpuLight>("lights", visible), graph.CreateBuffer("light clusters", sizeInBytes: layout.Bytes));
        graph.AddComputePass("light clusters").Reads(view.Uniforms).Reads(lights).Writes(clusters)
            .Record((view, lights, clusters, layout), static (state, commands) =>
            {
                commands.Fill(state.clusters.Range, 0);
                commands.Barrier();
                commands.SetPipeline(state.view.Device.GetPipeline(Sort));
                commands.SetResources(0, state.view.Uniforms, default, default, default, default, default,
                    default, default, default, default, default,
                    state.lights, state.clusters);
                commands.PushConstants(state.layout);
                commands.DispatchThreads(state.layout.LightCount * ClusterLayout.Slices);
            });
        view.Lighting.SetLocalLights(new ClusteredLights(layout, lights, clusters, shadows));
    }

    /// <summary>Keeps the lights that reach into the view, and gives the depths that they span.</summary>
    private (float Nearest, float Farthest) Gather(View view)
    {
        var (nearest, farthest) = (float.MaxValue, float.MinValue);
        _visible.Clear();
        _shadows.Clear();
        foreach (ref readonly var local in view.LocalLights)
        {
            var intensity = local.Light.Color * local.Light.Intensity;
            var brightest = MathF.Max(intensity.X, MathF.Max(intensity.Y, intensity.Z)) * view.Camera.Exposure;
            var range = float.IsFinite(local.Light.Range) ? local.Light.Range : MathF.Sqrt(brightest / Unseen);
            range = MathF.Min(range, 1e9f);
            if (brightest == 0 || !view.Frustum.Touches(local.Position, range))
                continue;

            var depth = Vector3.Dot(view.ViewToWorld.Translation - local.Position, view.ViewToWorld.Z.AsVector3());
            (nearest, farthest) = (MathF.Min(nearest, depth - range), MathF.Max(farthest, depth + range));
            if (local.Light.CastsShadows)
                _shadows.Offer(_visible.Count, local, Vector3.Distance(local.Position, view.ViewToWorld.Translation));
            _visible.Add(new GpuLight(local, intensity, range));
        }

        return (nearest, farthest);
    }
}
