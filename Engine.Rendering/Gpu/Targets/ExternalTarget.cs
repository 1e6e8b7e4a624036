using Vortice.Vulkan;

namespace Engine.Rendering.Gpu;

/// <summary>
/// An image of the caller's, which the engine draws to and never destroys. Each frame waits for all that was submitted
/// to the queue before it, overwrites the image, and makes it visible to all that is submitted after.
/// </summary>
public sealed class ExternalTarget : RenderTarget, IDisposable
{
    private readonly Texture _texture;

    /// <summary>Wraps a single-sampled 2D image that has colour attachment usage, and transfer usage if a pass copies it.</summary>
    /// <param name="image">The <c>VkImage</c>.</param>
    /// <param name="finalLayout">The <c>VkImageLayout</c> to leave it in.</param>
    public ExternalTarget(GraphicsDevice device, ulong image, int width, int height, PixelFormat format, int finalLayout) : base(device)
    {
        ArgumentOutOfRangeException.ThrowIfZero(image);
        if ((VkImageLayout)finalLayout is VkImageLayout.Undefined or VkImageLayout.Preinitialized
            || !Enum.IsDefined((VkImageLayout)finalLayout))
            throw new ArgumentException($"An image cannot be left in layout {(VkImageLayout)finalLayout}.", nameof(finalLayout));
        FinalAccess = Access.Anything with { Layout = (VkImageLayout)finalLayout };
        _texture = new Texture(device, "external target", new TextureDescription(width, height, format, TextureUsage.Attachment), image);
    }

    internal override Access? FinalAccess { get; }

    /// <summary>Waits for the GPU and lets go of the image, which the caller may then destroy.</summary>
    public void Dispose()
    {
        _texture.Dispose();
        if (!Device.IsDisposed)
            Device.Queue.Drain();
    }

    internal override Texture Acquire()
    {
        _texture.ThrowIfUnusableOn(Device);
        _texture.State = new ResourceState(Access.Anything);
        return _texture;
    }
}
