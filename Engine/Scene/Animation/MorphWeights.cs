namespace Engine;

/// <summary>
/// A component that blends in the <see cref="Mesh.MorphTargets"/> of its entity's mesh, and of any entity whose <see cref="MorphSource"/>
/// names it. Write it in place: <c>world.Get&lt;MorphWeights&gt;(face)[2] = 0.5f</c>. A new value may be given to many entities;
/// to copy one that has been written, make a new one from its <see cref="Values"/>.
/// </summary>
public struct MorphWeights
{
    private float[]? _values;

    // Zero while other entities may share the array. It also changes the component's bytes, by which queries notice a write.
    private long _writes;

    /// <summary>Makes weights that are all zero, for a mesh with this many targets.</summary>
    public MorphWeights(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        _values = new float[count];
    }

    /// <summary>Copies a weight for each target.</summary>
    public MorphWeights(ReadOnlySpan<float> values)
    {
        foreach (float value in values)
            ThrowIfNotFinite(value);
        _values = values.ToArray();
    }

    /// <summary>A weight for each target.</summary>
    public readonly ReadOnlySpan<float> Values => _values;

    /// <summary>One target's weight: 0 for none of it and 1 for all, but any finite number is allowed.</summary>
    public float this[int target]
    {
        readonly get => Values[Checked(target)];
        set
        {
            ThrowIfNotFinite(value);
            Edit()[Checked(target)] = value;
        }
    }

    internal Span<float> Edit() => _writes++ == 0 ? _values = Values.ToArray() : _values;

    private static void ThrowIfNotFinite(float value)
    {
        if (!float.IsFinite(value))
            throw new ArgumentOutOfRangeException(nameof(value), value, "A morph weight must be finite.");
    }

    private readonly int Checked(int target) => (uint)target < Values.Length
        ? target
        : throw new ArgumentOutOfRangeException(nameof(target), target, $"There are {Values.Length} morph weights.");
}

/// <summary>
/// A component that morphs its entity's mesh by another entity's <see cref="MorphWeights"/>, so that parts can share them.
/// </summary>
/// <param name="Entity">The one that has the weights.</param>
public readonly record struct MorphSource(Entity Entity);
