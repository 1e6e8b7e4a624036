using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>How texels or mip levels are combined.</summary>
public enum Filter
{
    /// <summary>Blends the nearest ones.</summary>
    Linear,

    /// <summary>Takes the nearest one.</summary>
    Nearest,
}

/// <summary>What lies outside texture coordinates 0 to 1.</summary>
public enum Wrap
{
    /// <summary>The texture again.</summary>
    Repeat = VkSamplerAddressMode.Repeat,

    /// <summary>The texture again, flipped each time.</summary>
    Mirror = VkSamplerAddressMode.MirroredRepeat,

    /// <summary>The texel at the edge.</summary>
    Clamp = VkSamplerAddressMode.ClampToEdge,
}

/// <summary>How a texture is read. The default is trilinear and repeating.</summary>
public readonly record struct SamplerDescription
{
    /// <summary>Linear, with the edge texels outside.</summary>
    public static SamplerDescription LinearClamp => new() { WrapU = Wrap.Clamp, WrapV = Wrap.Clamp };

    /// <summary>Unfiltered and repeating.</summary>
    public static SamplerDescription Nearest => new() { Magnify = Filter.Nearest, Minify = Filter.Nearest, Mips = Filter.Nearest };

    /// <summary>The filter where a texel is larger than a pixel.</summary>
    public Filter Magnify { get; init; }

    /// <summary>The filter where a texel is smaller than a pixel.</summary>
    public Filter Minify { get; init; }

    /// <summary>The filter between mip levels.</summary>
    public Filter Mips { get; init; }

    /// <summary>Wrapping across the width.</summary>
    public Wrap WrapU { get; init; }

    /// <summary>Wrapping down the height.</summary>
    public Wrap WrapV { get; init; }

    /// <summary>
    /// The most samples taken on a slanted surface, held to the device's limit. 0 and 1 mean none extra.
    /// It counts only where <see cref="Magnify"/> and <see cref="Minify"/> are both linear.
    /// </summary>
    public int Anisotropy { get; init; }

    /// <summary>
    /// For <c>sampler2DShadow</c>: gives 1 where the reference is at least as near, in reversed depth, as the stored value.
    /// </summary>
    public bool ComparesDepth { get; init; }

    /// <summary>With anisotropy, some cards filter linearly whatever was asked for, which blurs pixel art.</summary>
    internal bool IsAnisotropic => Anisotropy > 1 && Magnify == Filter.Linear && Minify == Filter.Linear;

    /// <summary>Whether a format must allow filtering. Comparisons are exempt: Vulkan lets any depth format filter their results.</summary>
    internal bool FiltersTexels => !ComparesDepth && (Magnify == Filter.Linear || Minify == Filter.Linear || Mips == Filter.Linear);
}

/// <summary>A sampler, from <see cref="GraphicsDevice.GetSampler"/>. The device owns it.</summary>
public sealed unsafe class Sampler
{
    internal Sampler(GraphicsDevice device, in SamplerDescription description)
    {
        ObjectDisposedException.ThrowIf(device.IsDisposed, device);
        if (!Enum.IsDefined(description.WrapU) || !Enum.IsDefined(description.WrapV) || description.Anisotropy < 0)
            throw new ArgumentException($"This is not a valid sampler: {description}.", nameof(description));
        var info = new VkSamplerCreateInfo
        {
            magFilter = description.Magnify == Filter.Linear ? VkFilter.Linear : VkFilter.Nearest,
            minFilter = description.Minify == Filter.Linear ? VkFilter.Linear : VkFilter.Nearest,
            mipmapMode = description.Mips == Filter.Linear ? VkSamplerMipmapMode.Linear : VkSamplerMipmapMode.Nearest,
            addressModeU = (VkSamplerAddressMode)description.WrapU,
            addressModeV = (VkSamplerAddressMode)description.WrapV,
            addressModeW = VkSamplerAddressMode.ClampToEdge,
            anisotropyEnable = description.IsAnisotropic,
            maxAnisotropy = Math.Clamp(description.Anisotropy, 1, device.Limits.MaxAnisotropy),
            compareEnable = description.ComparesDepth,
            compareOp = VkCompareOp.GreaterOrEqual,
            maxLod = Vulkan.VK_LOD_CLAMP_NONE,
        };
        device.Api.vkCreateSampler(&info, out var sampler).Check();
        (Native, FiltersTexels) = (sampler, description.FiltersTexels);
    }

    /// <summary>The raw <c>VkSampler</c>.</summary>
    public ulong Handle => Native.Handle;

    internal VkSampler Native { get; }

    internal bool FiltersTexels { get; }
}
