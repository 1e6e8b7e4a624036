namespace Engine;

/// <summary>
/// Names one thing in the <see cref="World"/> that created it. It is safe to keep: once destroyed it stays dead, even when its
/// index is given to another. The default value is never alive.
/// </summary>
public readonly record struct Entity
{
    internal Entity(int index, int generation) => (Index, Generation) = (index, generation);

    /// <summary>Dense and reused after destruction, so it suits indexing an array of your own.</summary>
    public int Index { get; }

    /// <summary>Tells apart the entities that have had this <see cref="Index"/>. It starts at 1.</summary>
    public int Generation { get; }

    /// <inheritdoc/>
    public override string ToString() => $"Entity {Index} (generation {Generation})";
}
