using System.Runtime.CompilerServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Adds a glow around light that is brighter than the display: halves the picture again and again, and sums the halves.</summary>
public sealed class BloomRoutine : IRenderRoutine
{
    private const int MaxLevels = 8;
    private const int SmallestHeight = 8;

    private static readonly Shader Down = Shader.Embedded(typeof(BloomRoutine), "bloom-down.frag");
    private static readonly PipelineDescription Up =
        new(Shader.Fullscreen, Shader.Embedded(typeof(BloomRoutine), "bloom-up.frag")) { Blend = BlendMode.Additive };

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        if (view.Camera.Bloom == 0)
            return;

        ResolveRoutine.Resolve(graph, view);
        var (levels, count) = (new InlineArray9<GraphTexture>(), 0);
        levels[0] = view.Color;
        do
        {
            // Shaders address each level from 0 to 1, so an odd size stretches a level but never shifts it.
            var larger = levels[count].Description;
            levels[count + 1] = graph.CreateTexture("bloom", new((larger.Width + 1) / 2, (larger.Height + 1) / 2, PixelFormat.Rgba16Float));
            var pipeline = view.Device.GetPipeline(new PipelineDescription(Shader.Fullscreen, Down) { Constant = count == 0 ? 1u : 0 });
            Add(graph, pipeline, levels[count], levels[++count], weight: 1);
        }
        while (count < MaxLevels && levels[count].Description.Height >= 2 * SmallestHeight);

        for (var i = count; i > 0; i--)
            Add(graph, view.Device.GetPipeline(Up), levels[i], levels[i - 1], weight: i == 1 ? view.Camera.Bloom / count : 1);
    }

    private static void Add(RenderGraph graph, Pipeline pipeline, GraphTexture source, GraphTexture target, float weight) =>
        graph.AddRasterPass("bloom").Reads(source).DrawsTo(target)
            .Record((pipeline, source, weight), static (state, commands) =>
            {
                commands.PushConstants(state.weight);
                commands.DrawFullscreen(state.pipeline, state.source);
            });
}
