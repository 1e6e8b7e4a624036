namespace Engine.Rendering.Gpu;

/// <summary>What one <c>binding</c> of a shader is given: a buffer, a texture with its sampler, or a storage image.</summary>
public readonly record struct Binding
{
    /// <summary>A texture for a <c>sampler2D</c> or its like.</summary>
    /// <param name="sampler">
    /// Null is <see cref="SamplerDescription.LinearClamp"/>, or unfiltered where the format cannot be filtered.
    /// </param>
    /// <param name="mip">The one level that the shader sees. Null is all of them, which a storage image cannot be.</param>
    /// <param name="layer">The one layer that the shader sees, as a flat texture. Null is all of them.</param>
    public Binding(Texture texture, Sampler? sampler = null, int? mip = null, int? layer = null) =>
        (Resource, Sampler, Offset, Size) = (texture, sampler, mip ?? Texture.All, layer ?? Texture.All);

    private Binding(BufferRange range) => (Resource, Offset, Size) = (range.Buffer, range.Offset, range.Size);

    internal DeviceResource? Resource { get; }

    internal Sampler? Sampler { get; }

    internal long Offset { get; }

    internal long Size { get; }

    internal int Mip => (int)Offset;

    internal int Layer => (int)Size;

    /// <summary>A part of a buffer, for a uniform or storage block. Its offset must be aligned for the device; 256 always is.</summary>
    public static implicit operator Binding(BufferRange range) => new(range);

    /// <summary>A whole buffer, for a uniform or storage block.</summary>
    public static implicit operator Binding(DeviceBuffer buffer) => new(buffer);

    /// <summary>A whole texture with the default sampler.</summary>
    public static implicit operator Binding(Texture texture) => new(texture);
}
