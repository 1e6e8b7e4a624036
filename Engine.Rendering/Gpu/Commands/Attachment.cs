using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>A texture that a pass draws to.</summary>
/// <param name="Clear">The colour, or the depth in X, to start from; null keeps what is there.</param>
internal readonly record struct Attachment(Texture Texture, Vector4? Clear, int Mip = 0, int Layer = 0, Texture? Resolve = null)
{
    /// <summary>A clear value is a union that the format interprets, in which the depth lies where red does.</summary>
    public VkClearColorValue ClearValue =>
        IsInteger ? new VkClearColorValue((uint)Clear.GetValueOrDefault().X, 0u, 0u, 0u) : Clear.GetValueOrDefault();

    /// <summary>Integers cannot be averaged.</summary>
    public VkResolveModeFlags ResolveMode =>
        Resolve is null ? VkResolveModeFlags.None : IsInteger ? VkResolveModeFlags.SampleZero : VkResolveModeFlags.Average;

    private bool IsInteger => Texture.Description.Format == PixelFormat.R32UInt;
}
