namespace Engine;

/// <summary>A tag that hides an entity and its descendants: their meshes, their shadows and their lights. Cameras still see.</summary>
public readonly struct Hidden;

/// <summary>The tag of an entity that has a <see cref="Hidden"/> ancestor, as of the last <see cref="VisibilitySystem.Update"/>.</summary>
public readonly struct HiddenByAncestor : IReadOnlyComponent
{
    string IReadOnlyComponent.WayOut => "Add Hidden to an ancestor, or remove it.";
}
