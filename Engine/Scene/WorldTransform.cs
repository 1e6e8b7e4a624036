namespace Engine;

/// <summary>
/// Where an entity with a parent is in the world, as of the last <see cref="TransformSystem.Update"/>. It comes and goes with the
/// parent: for any other entity, the <see cref="Transform"/> is already in world space.
/// </summary>
public readonly struct WorldTransform : IReadOnlyComponent
{
    internal WorldTransform(in Matrix4x4 matrix) => Matrix = matrix;

    /// <summary>From the entity's own space to the world, for row vectors. It is the struct's only data, so spans can be cast.</summary>
    public Matrix4x4 Matrix { get; }

    string IReadOnlyComponent.WayOut => "Use Read to see it; to change it, write the entity's Transform or call SetParent or ClearParent.";
}
