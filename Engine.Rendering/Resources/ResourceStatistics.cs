namespace Engine.Rendering;

/// <summary>How many resources of one kind there are, removed ones that are still in use included, and their device memory.</summary>
/// <param name="Count">Their number.</param>
/// <param name="Bytes">What they take on the device now.</param>
public readonly record struct ResourceUsage(int Count, long Bytes);

/// <summary>What a renderer holds, as of its last frame.</summary>
public readonly record struct ResourceStatistics
{
    /// <summary>Its bytes are those in use in the megabuffer, including ranges that wait for frames in flight.</summary>
    public ResourceUsage Meshes { get; internal init; }

    /// <summary>2D textures.</summary>
    public ResourceUsage Textures { get; internal init; }

    /// <summary>Cube textures.</summary>
    public ResourceUsage CubeTextures { get; internal init; }

    /// <summary>Materials of all types.</summary>
    public ResourceUsage Materials { get; internal init; }

    /// <summary>Skeletons and their joints.</summary>
    public ResourceUsage Skeletons { get; internal init; }

    /// <summary>Objects and their culling input.</summary>
    public ResourceUsage Objects { get; internal init; }

    /// <summary>The size of the megabuffer.</summary>
    public long MegabufferBytes { get; internal init; }

    /// <summary>The most bytes that were ever in use in the megabuffer.</summary>
    public long PeakResidentMeshBytes { get; internal init; }

    /// <summary>
    /// What all meshes would take if all were resident. One with a source counts in full only once it has been asked for.
    /// </summary>
    public long TotalMeshBytes { get; internal init; }

    /// <summary>Mapped memory held for uploads.</summary>
    public long StagingBytes { get; internal init; }

    /// <summary>How often a mesh on demand was loaded.</summary>
    public long Loads { get; internal init; }

    /// <summary>How often a mesh on demand was evicted.</summary>
    public long Evictions { get; internal init; }
}
