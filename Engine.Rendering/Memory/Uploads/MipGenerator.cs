namespace Engine.Rendering.Gpu;

/// <summary>Fills each mip level with the average, in linear light, of the texels that it covers in the level above.</summary>
internal static class MipGenerator
{
    private static readonly PipelineDescription Downsample =
        new(Shader.Fullscreen, Shader.Embedded(typeof(MipGenerator), "downsample.frag"));

    /// <summary>A blit is an exact average only where it halves a side exactly. Other sizes are drawn.</summary>
    public static TextureUsage UsageFor(GraphicsDevice device, int width, int height, PixelFormat format) =>
        BitOperations.IsPow2(width) && BitOperations.IsPow2(height) && CommandList.CanBlit(device, format)
            ? TextureUsage.Sampled
            : TextureUsage.Sampled | TextureUsage.Attachment;

    /// <summary>The whole texture must be a copy destination.</summary>
    public static void Record(CommandList commands, Texture texture)
    {
        var draws = (texture.Description.Usage & TextureUsage.Attachment) != 0;
        var (source, destination) = draws ? (Access.AnySample, Access.ColorAttachment) : (Access.CopySource, Access.CopyDestination);
        commands.Barrier(texture, new Dependency(Access.CopyDestination, source), mip: 0);
        for (var mip = 1; mip < texture.Description.MipLevels; mip++)
        {
            if (draws)
            {
                commands.Barrier(texture, new Dependency(Access.CopyDestination, destination), mip);
                Draw(commands, texture, mip);
            }
            else
            {
                commands.BlitToNextMip(texture, mip - 1);
            }
            commands.Barrier(texture, new Dependency(destination, source), mip);
        }
        texture.State = new ResourceState(source, source);
    }

    private static void Draw(CommandList commands, Texture texture, int mip)
    {
        for (var layer = 0; layer < texture.Description.Layers; layer++)
        {
            commands.BeginPass("mips", guard: null);
            commands.BeginRendering([new Attachment(texture, Vector4.Zero, mip, layer)], null);
            commands.SetPipeline(texture.Device.GetPipeline(Downsample));
            commands.SetResources(0, new Binding(texture, mip: mip - 1, layer: layer));
            commands.Draw(3);
            commands.EndPass();
        }
    }
}
