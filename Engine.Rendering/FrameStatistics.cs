namespace Engine.Rendering;

/// <summary>What a renderer's last frame did.</summary>
public readonly record struct FrameStatistics
{
    /// <summary>Objects in the scene.</summary>
    public int Objects { get; internal init; }

    /// <summary>Cameras and shadow maps.</summary>
    public int Views { get; internal init; }

    /// <summary>Shadow maps whose still part was kept from an earlier frame.</summary>
    public int ReusedShadowMaps { get; internal init; }

    /// <summary>Vertices at full detail, summed over all objects.</summary>
    public long InstancedVertices { get; internal init; }

    /// <summary>
    /// Objects that culling left for the first camera on the frame's target. It is read back from the GPU,
    /// and so is two frames old, except after <see cref="Renderer.WaitIdle"/>.
    /// </summary>
    public int VisibleObjects { get; internal init; }

    /// <summary>Those of <see cref="VisibleObjects"/> that have a coarser level than the full mesh.</summary>
    public int ReducedObjects { get; internal init; }

    /// <summary>Objects that frustum culling dropped, for the same camera and frame as <see cref="VisibleObjects"/>.</summary>
    public int OutsideObjects { get; internal init; }

    /// <summary>Objects in that frustum that were dropped for being too small.</summary>
    public int SmallObjects { get; internal init; }

    /// <summary>Of the rest, those that occlusion culling found to be behind others.</summary>
    public int OccludedObjects { get; internal init; }

    /// <summary>Triangles that culling left, in all views. It is as old as <see cref="VisibleObjects"/>.</summary>
    public long TrianglesDrawn { get; internal init; }

    /// <summary>Draw commands that the CPU recorded; a multi-draw counts once.</summary>
    public int DrawCalls { get; internal init; }

    /// <summary>Bytes staged for the GPU since the frame before, by any thread.</summary>
    public long UploadedBytes { get; internal init; }

    /// <summary>The time spent waiting for the GPU and the display.</summary>
    public double WaitMilliseconds { get; internal init; }
}
