using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>The sky, filtered on the GPU for image-based lighting. The work is done again only when the sky changes.</summary>
internal sealed class SkyLighting : IDisposable
{
    private const int GradientSize = 64, PictureSize = 256, RoughestSize = 8, IrradianceSize = 16, TableSize = 32;
    private const ulong IsDiffuse = 1ul << 32;

    // Drawn and not dispatched: in compute shaders, SwiftShader filters a cube's edges with memory that nothing has written.
    private static readonly PipelineDescription Filter = new(Shader.Fullscreen, Shader.Embedded(typeof(SkyLighting), "sky-filter.frag"));
    private static readonly Shader Tabulate = Shader.Embedded(typeof(SkyLighting), "reflectance-table.comp");

    private SkySource? _source;

    /// <summary>Each mip level is for a rougher surface.</summary>
    public Texture? Reflections { get; private set; }

    public Texture? Irradiance { get; private set; }

    public Texture? ReflectanceTable { get; private set; }

    public void Update(RenderGraph graph, GraphicsDevice device, SkySource source)
    {
        // Lit shaders apply the brightness, so that a sky can fade at no cost, and be brighter than a half float.
        source = source with { Values = source.Values with { Brightness = 1 } };
        if (source == _source)
            return;

        _source = source;
        if (ReflectanceTable is null)
            AddTable(graph, device);

        var size = source.Kind == SkyKind.Gradient ? GradientSize : PictureSize;
        if (Reflections?.Description.Width != size)
        {
            Reflections?.Dispose();
            Reflections = CreateCube(device, "sky reflections", size, RoughestSize);
        }

        Irradiance ??= CreateCube(device, "sky irradiance", IrradianceSize, IrradianceSize);
        Fill(graph, graph.Import(Reflections), source, device.GetPipeline(Filter with { Constant = (uint)source.Kind }));
        Fill(graph, graph.Import(Irradiance), source, device.GetPipeline(Filter with { Constant = (uint)source.Kind | IsDiffuse }));
    }

    public void Dispose()
    {
        Reflections?.Dispose();
        Irradiance?.Dispose();
        ReflectanceTable?.Dispose();
    }

    private static Texture CreateCube(GraphicsDevice device, string name, int size, int smallest)
    {
        var levels = BitOperations.Log2((uint)(size / smallest)) + 1;
        var description = new TextureDescription(size, size, PixelFormat.Rgba16Float)
        {
            Shape = TextureShape.Cube,
            Layers = 6,
            MipLevels = levels,
        };
        return new Texture(device, name, description) { IsAmbient = true };
    }

    private static void Fill(RenderGraph graph, GraphTexture cube, in SkySource source, Pipeline pipeline)
    {
        var levels = cube.Description.MipLevels;
        for (var i = 0; i < 6 * levels; i++)
        {
            // The roughness is the inverse of the level that blurredSky in engine/lighting.glsl picks.
            var (mip, face) = Math.DivRem(i, 6);
            var roughness = mip == 0 ? 0 : 1 - MathF.Sqrt(1 - (float)mip / (levels - 1));
            var part = source with
            {
                Values = source.Values with { Face = face, SampleCount = mip == 0 ? 1 : 8 << mip, Roughness = roughness },
            };
            graph.AddRasterPass("filter sky").DrawsTo(cube, clear: Vector4.Zero, face, mip)
                .Record((part, pipeline), static (state, commands) => state.part.Draw(commands, state.pipeline));
        }

        graph.Publish(cube);
    }

    private void AddTable(RenderGraph graph, GraphicsDevice device)
    {
        var description =
            new TextureDescription(TableSize, TableSize, PixelFormat.Rgba16Float, TextureUsage.Sampled | TextureUsage.Storage);
        var table = graph.Import(ReflectanceTable = new Texture(device, "reflectance table", description) { IsAmbient = true });
        graph.AddComputePass("reflectance table").Writes(table)
            .Record((table, pipeline: device.GetPipeline(Tabulate)), static (state, commands) =>
            {
                commands.SetPipeline(state.pipeline);
                commands.SetResources(0, state.table);
                commands.Dispatch(TableSize / 8, TableSize / 8);
            });
        graph.Publish(table);
    }
}
