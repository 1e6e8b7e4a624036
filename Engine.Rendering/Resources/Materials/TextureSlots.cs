using System.Runtime.CompilerServices;

namespace Engine.Rendering;

/// <summary>The slots of a material's textures, in the order of its fields.</summary>
[InlineArray(Length)]
internal struct TextureSlots : IEquatable<TextureSlots>
{
    public const int Length = 12;

    private int _first;

    public readonly bool Equals(TextureSlots other) => this[..].SequenceEqual(other);

    public override readonly bool Equals(object? obj) => obj is TextureSlots other && Equals(other);

    public override readonly int GetHashCode()
    {
        var hash = 0;
        foreach (var slot in this)
            hash = hash * 31 + slot;
        return hash;
    }
}
