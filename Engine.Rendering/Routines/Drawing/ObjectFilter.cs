namespace Engine.Rendering;

/// <summary>
/// Picks objects by their material's type and key. Objects are stored that way, so none is looked at singly. The default picks all.
/// </summary>
public readonly record struct ObjectFilter
{
    /// <summary>What the built-in frame draws before the sky.</summary>
    public static ObjectFilter Opaque => new() { Excluded = MaterialKey.Blended | MaterialKey.Manual };

    /// <summary>What it draws after the sky.</summary>
    public static ObjectFilter Blended => new() { Required = MaterialKey.Blended, Excluded = MaterialKey.Manual };

    /// <summary>What it draws into shadow maps.</summary>
    public static ObjectFilter ShadowCasters => new() { Excluded = MaterialKey.Blended | MaterialKey.NoShadow | MaterialKey.Manual };

    /// <summary>The material's struct; null for any.</summary>
    public Type? MaterialType { get; init; }

    /// <summary>The key must have all of these bits.</summary>
    public MaterialKey Required { get; init; }

    /// <summary>The key must have none of these bits.</summary>
    public MaterialKey Excluded { get; init; }

    /// <summary>The objects of one type of material.</summary>
    public static ObjectFilter Of<T>() where T : unmanaged, IMaterial => new() { MaterialType = typeof(T) };

    internal bool Matches(ObjectArchetype archetype) => (archetype.Key & Required) == Required && (archetype.Key & Excluded) == 0
        && (MaterialType is null || MaterialType == archetype.Material.Layout.Type);
}
