namespace Engine.Rendering;

/// <summary>A step of the frame. It is called once for each camera, on the thread that draws.</summary>
public interface IRenderRoutine
{
    /// <summary>Declares the routine's passes for one view.</summary>
    void AddTo(RenderGraph graph, View view);
}

/// <summary>Something drawn over the finished picture, such as a user interface. It is called once a frame, after all cameras.</summary>
public interface IOverlayRoutine
{
    /// <summary>Declares the routine's passes.</summary>
    /// <param name="target">The frame's target, which can be drawn to but not read.</param>
    void AddTo(RenderGraph graph, GraphTexture target);
}
