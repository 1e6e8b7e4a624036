namespace Engine.Rendering;

/// <summary>A set of 32 layers. As a component, it says which an entity is on; without it, an entity is on layer 0.</summary>
/// <param name="Mask">A bit for each layer.</param>
public readonly record struct Layers(uint Mask)
{
    /// <summary>No layer: what is on none is hidden.</summary>
    public static Layers None => default;

    /// <summary>Layer 0.</summary>
    public static Layers Default => new(1);

    /// <summary>Every layer.</summary>
    public static Layers All => new(uint.MaxValue);

    /// <summary>The layers of both.</summary>
    public static Layers operator |(Layers left, Layers right) => new(left.Mask | right.Mask);

    /// <summary>All other layers.</summary>
    public static Layers operator ~(Layers layers) => new(~layers.Mask);

    /// <summary>One layer, from 0 to 31.</summary>
    public static Layers Only(int layer) =>
        (uint)layer < 32 ? new(1u << layer) : throw new ArgumentOutOfRangeException(nameof(layer), "Layers go from 0 to 31.");
}
