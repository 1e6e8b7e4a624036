using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>The sky, filtered on the GPU for image-based lighting. The work is done again only when the sky changes.</summary>
internal sealed class SkyLighting : IDisposable
{
    private const int GradientSize = 64, PictureSize = 256, RoughestSize = 8, IrradianceSize = 16, TableSize = 32;

    private static readonly Shader Capture = Load("sky-capture"), Halve = Load("sky-halve"), Blur = Load("sky-blur");
    private static readonly Shader Integrate = Load("sky-irradiance"), Tabulate = Load("reflectance-table");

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

        var size = source.Values.Kind == SkySource.Kind.Gradient ? GradientSize : PictureSize;
        if (Reflections?.Description.Width != size)
        {
            Reflections?.Dispose();
            Reflections = new Texture(device, "sky reflections", Cube(size, RoughestSize)) { IsAmbient = true };
        }

        Irradiance ??= new Texture(device, "sky irradiance", Cube(IrradianceSize, IrradianceSize)) { IsAmbient = true };
        var captured = graph.CreateTexture("captured sky", Cube(size, smallest: 1));
        graph.AddComputePass("capture sky").Writes(captured)
            .Record((device, source, captured), static (state, commands) => RecordCapture(commands, state.device, state.source, state.captured.Texture));

        var (reflections, irradiance) = (graph.Import(Reflections), graph.Import(Irradiance));
        graph.AddComputePass("filter sky").Reads(captured).Writes(reflections).Writes(irradiance)
            .Record((self: this, device, captured), static (state, commands) => state.self.RecordFilters(commands, state.device, state.captured));
        graph.Publish(reflections);
        graph.Publish(irradiance);
    }

    public void Dispose()
    {
        Reflections?.Dispose();
        Irradiance?.Dispose();
        ReflectanceTable?.Dispose();
    }

    private static Shader Load(string name) => Shader.Embedded(typeof(SkyLighting), name + ".comp");

    private static TextureDescription Cube(int size, int smallest) => new(size, size, PixelFormat.Rgba16Float, TextureUsage.Sampled | TextureUsage.Storage)
    {
        Shape = TextureShape.Cube,
        Layers = 6,
        MipLevels = BitOperations.Log2((uint)(size / smallest)) + 1,
    };

    private static void Fill(CommandList commands, Pipeline pipeline, Texture texture, int mip, Binding source = default)
    {
        var groups = ((texture.Description.Width >> mip) + 7) / 8;
        commands.SetPipeline(pipeline);
        commands.SetResources(0, new Binding(texture, mip: mip), source);
        commands.Dispatch(groups, groups, texture.Description.Layers);
        commands.Barrier();
    }

    private static void RecordCapture(CommandList commands, GraphicsDevice device, in SkySource source, Texture captured)
    {
        source.Bind(commands);
        Fill(commands, device.GetPipeline(Capture), captured, mip: 0);
        for (var mip = 1; mip < captured.Description.MipLevels; mip++)
            Fill(commands, device.GetPipeline(Halve), captured, mip, new Binding(captured, mip: mip - 1));
    }

    private void AddTable(RenderGraph graph, GraphicsDevice device)
    {
        var description = new TextureDescription(TableSize, TableSize, PixelFormat.Rgba16Float, TextureUsage.Sampled | TextureUsage.Storage);
        var table = graph.Import(ReflectanceTable = new Texture(device, "reflectance table", description) { IsAmbient = true });
        graph.AddComputePass("reflectance table").Writes(table)
            .Record((device, table), static (state, commands) => Fill(commands, state.device.GetPipeline(Tabulate), state.table.Texture, mip: 0));
        graph.Publish(table);
    }

    private void RecordFilters(CommandList commands, GraphicsDevice device, Binding captured)
    {
        var levels = Reflections!.Description.MipLevels;
        for (var mip = 0; mip < levels; mip++)
        {
            // The inverse of the level that blurredSky in engine/lighting.glsl picks.
            commands.PushConstants(new BlurParameters(1 - MathF.Sqrt(1 - (float)mip / (levels - 1)), mip == 0 ? 1 : 8 << mip));
            Fill(commands, device.GetPipeline(Blur), Reflections, mip, captured);
        }

        Fill(commands, device.GetPipeline(Integrate), Irradiance!, mip: 0, captured);
    }

    private readonly record struct BlurParameters(float Roughness, int SampleCount);
}
