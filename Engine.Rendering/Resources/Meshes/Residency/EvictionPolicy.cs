namespace Engine.Rendering;

/// <summary>
/// Decides which meshes on demand give up their finer levels. Each renderer needs its own, and calls it on the thread that draws.
/// </summary>
public abstract class EvictionPolicy
{
    /// <summary>No mesh is loaded that would take the bytes in the megabuffer past this. Pinned meshes count too.</summary>
    public virtual long BudgetBytes => long.MaxValue;

    /// <summary>Evicts a mesh that has not been used for this many frames. This is the default.</summary>
    public static EvictionPolicy LeastRecentlyUsed(int frames = 60)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frames);
        return new RecencyPolicy(frames, long.MaxValue);
    }

    /// <summary>Keeps every mesh until the budget is reached, and then evicts those that were used longest ago.</summary>
    public static EvictionPolicy Budget(long bytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bytes);
        return new RecencyPolicy(long.MaxValue, bytes);
    }

    /// <summary>Keeps every mesh until the budget is reached, and then evicts those that were used least often.</summary>
    /// <param name="halfLifeFrames">After this many frames a use counts half, so that old favourites do leave in the end.</param>
    public static EvictionPolicy LeastFrequentlyUsed(long budgetBytes, int halfLifeFrames = 600)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(budgetBytes);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(halfLifeFrames);
        return new FrequencyPolicy(budgetBytes, halfLifeFrames);
    }

    /// <summary>Culling wanted more of a mesh than its coarsest level. Told once a frame, and once more when the mesh is loaded.</summary>
    /// <param name="isResident">Only a mesh that was last reported as resident can be chosen.</param>
    public abstract void OnUsed(MeshHandle mesh, long frame, bool isResident);

    /// <summary>A mesh on demand was removed or replaced.</summary>
    public abstract void OnRemoved(MeshHandle mesh);

    /// <summary>Names a resident mesh to evict, and no longer counts it as resident. Asked each frame until it has none.</summary>
    /// <param name="needsRoom">True when a mesh that is wanted does not fit in the budget.</param>
    public abstract bool TryChoose(long frame, bool needsRoom, out MeshHandle victim);
}
