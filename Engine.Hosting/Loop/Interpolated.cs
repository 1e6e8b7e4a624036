namespace Engine.Hosting;

/// <summary>
/// A component that makes an entity that fixed updates move look smooth at any frame rate. Fixed updates see and write its true
/// <see cref="Transform"/>; all else sees one between those of the last two steps. Writing the transform outside a fixed update
/// moves the entity at once, and so does setting this component to a new value inside one.
/// </summary>
public struct Interpolated
{
    internal Transform Previous;
    internal Transform Current;

    /// <summary>What was last put in the entity's transform, by which a write from elsewhere is noticed.</summary>
    internal Transform Shown;

    internal bool HasHistory;

    internal void StepTo(in Transform transform) =>
        (Previous, Current, Shown, HasHistory) = (HasHistory ? Current : transform, transform, transform, true);

    internal void Notice(in Transform transform)
    {
        if (!HasHistory || transform != Shown)
            (Previous, Current, HasHistory) = (transform, transform, true);
    }

    internal readonly Transform Between(float share) => Previous == Current ? Current : new()
    {
        Position = Vector3.Lerp(Previous.Position, Current.Position, share),
        Rotation = Quaternion.Lerp(Previous.Rotation, Current.Rotation, share),
        Scale = Vector3.Lerp(Previous.Scale, Current.Scale, share),
    };
}
