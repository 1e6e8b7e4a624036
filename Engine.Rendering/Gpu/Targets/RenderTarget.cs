namespace Engine.Rendering.Gpu;

/// <summary>
/// What a frame is drawn to: a <see cref="Swapchain"/>, an <see cref="OffscreenTarget"/> or an <see cref="ExternalTarget"/>.
/// </summary>
public abstract class RenderTarget
{
    private protected RenderTarget(GraphicsDevice device) => Device = device;

    internal GraphicsDevice Device { get; }

    /// <summary>How the frame must leave the texture, if anyone but the engine reads it next.</summary>
    internal virtual Access? FinalAccess => null;

    /// <summary>The texture for the next frame, or null while there is nothing to draw to. It stays the same until a submission.</summary>
    internal abstract Texture? Acquire();

    /// <summary>Submits the frame's commands, and shows the result where there is a window.</summary>
    internal virtual void Submit(ReadOnlySpan<CommandList> lists) => Device.Queue.Submit(lists);
}
