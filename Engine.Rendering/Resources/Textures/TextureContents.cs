using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>A texture with its sampler, made on the thread that adds it.</summary>
internal sealed record TextureContents(Texture Texture, Sampler Sampler, bool GeneratesMips = false, bool IsRenderTarget = false)
{
    private long _rewrites;

    /// <summary>Counts the updates in place, after which whatever was made from it is out of date.</summary>
    public long Rewrites => Volatile.Read(ref _rewrites);

    public Binding Binding => new(Texture, Sampler);

    public static TextureContents Upload(Uploader uploader, string name, in TextureData data, TextureShape shape)
    {
        var device = uploader.Device;
        var given = new TextureDescription(data.Width, data.Height, data.Format, TextureUsage.Sampled)
        {
            Shape = shape,
            Layers = shape == TextureShape.Cube ? 6 : 1,
            MipLevels = data.MipLevels,
        };
        Check(device, name, given, data);
        var fullCount = TextureDescription.FullMipCount(data.Width, data.Height);
        var generates = data is { GeneratesMips: true, MipLevels: 1 } && fullCount > 1 && !data.Format.IsCompressed();
        var sampler = device.GetSampler(data.Sampler);
        var texture = Create(device, name, generates
            ? given with { MipLevels = fullCount, Usage = MipGenerator.UsageFor(device, data.Width, data.Height, data.Format) }
            : given);
        try
        {
            var bytes = data.Bytes.Span;
            for (var i = 0; i < given.MipLevels * given.Layers; i++)
            {
                var (width, height) = given.MipSize(i / given.Layers);
                var size = (int)data.Format.SizeOf(width, height);
                uploader.Write(texture, new TextureRegion(new PixelRect(0, 0, width, height), i / given.Layers, i % given.Layers),
                    bytes[..size]);
                bytes = bytes[size..];
            }
            if (generates)
                uploader.GenerateMips(texture);
            return new TextureContents(texture, sampler, generates);
        }
        catch
        {
            uploader.Release(texture);
            throw;
        }
    }

    public static TextureContents CreateRenderTarget(Uploader uploader, string name, int width, int height)
    {
        var sampler = uploader.Device.GetSampler(SamplerDescription.LinearClamp);
        var texture = Create(uploader.Device, name, new TextureDescription(width, height, PixelFormat.Rgba16Float));
        uploader.ClearToBlack(texture);
        return new TextureContents(texture, sampler, IsRenderTarget: true);
    }

    public void Update(Uploader uploader, in TextureRegion region, ReadOnlySpan<byte> bytes)
    {
        var (description, area) = (Texture.Description, region.Area);
        if (IsRenderTarget)
            throw new InvalidOperationException($"\"{Texture.Name}\" is a render texture: only cameras can change it.");
        if ((uint)region.Mip >= (GeneratesMips ? 1 : description.MipLevels) || (uint)region.Layer >= description.Layers)
            throw new ArgumentException(
                $"\"{Texture.Name}\" has no face {region.Layer} with a mip level {region.Mip} that was given as data.");
        var (width, height) = description.MipSize(region.Mip);
        if (area != area.Within(width, height))
            throw new ArgumentException($"{area} does not lie in the {width}x{height} texels of \"{Texture.Name}\".");
        var side = description.Format.BlockSide();
        if (area.X % side != 0 || area.Y % side != 0 || (area.Width % side != 0 && area.X + area.Width != width)
            || (area.Height % side != 0 && area.Y + area.Height != height))
            throw new ArgumentException($"{area} cuts through the {side}x{side} blocks of \"{Texture.Name}\".");
        if (description.Format.SizeOf(area.Width, area.Height) is var size && size != bytes.Length)
            throw new ArgumentException(
                $"{area.Width}x{area.Height} texels of {description.Format} take {size} bytes, not {bytes.Length}.");
        if (area.IsEmpty)
            return;

        uploader.Write(Texture, region, bytes);
        if (GeneratesMips)
            uploader.GenerateMips(Texture);
        Interlocked.Increment(ref _rewrites);
    }

    private static Texture Create(GraphicsDevice device, string name, in TextureDescription description) =>
        new(device, name, description) { IsAmbient = true };

    private static void Check(GraphicsDevice device, string name, TextureDescription given, in TextureData data)
    {
        given.Validate(name);
        if (data.Format.IsDepth() || data.Format == PixelFormat.R32UInt || data.Sampler.ComparesDepth)
            throw new ArgumentException($"Texture \"{name}\" must hold colours or floats, and have a sampler that does not compare depth.");
        var size = Enumerable.Range(0, given.MipLevels).Select(given.MipSize)
            .Sum(mip => given.Format.SizeOf(mip.Width, mip.Height)) * given.Layers;
        if (size != data.Bytes.Length)
        {
            throw new ArgumentException(
                $"Texture \"{name}\" has {data.Bytes.Length} bytes, but {given.Layers} x {data.Width}x{data.Height} texels "
                + $"of {data.Format} with {data.MipLevels} mip levels take {size}.");
        }
        if (data.Sampler is not { Magnify: Filter.Nearest, Minify: Filter.Nearest, Mips: Filter.Nearest }
            && device.Supports(data.Format) && !device.CanFilter(data.Format))
            throw new NotSupportedException(
                $"Texture \"{name}\": {device.Name} cannot filter {data.Format}. Use half floats, or a Nearest sampler.");
    }
}
