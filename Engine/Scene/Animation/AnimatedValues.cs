using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine;

/// <summary>An entity's animated property as a row of numbers. It is empty if the entity is dead or lacks the component.</summary>
internal static class AnimatedValues
{
    public static ReadOnlySpan<float> Read(World world, Entity entity, AnimatedProperty property) =>
        world.IsAlive(entity) ? Read(world.Locate(entity), property) : [];

    /// <summary>Writes as many numbers as both have. A value that stays the same marks nothing, so a held pose costs no frame.</summary>
    public static void Write(World world, Entity entity, AnimatedProperty property, ReadOnlySpan<float> values)
    {
        if (!world.IsAlive(entity))
            return;

        Location location = world.Locate(entity);
        ReadOnlySpan<float> present = Read(location, property);
        values = values[..Math.Min(values.Length, present.Length)];
        if (MemoryMarshal.AsBytes(present).StartsWith(MemoryMarshal.AsBytes(values)))
            return;

        values.CopyTo(property == AnimatedProperty.Weights
            ? location.Marked<MorphWeights>().Edit()
            : PartOf(ref location.Marked<Transform>(), property));
    }

    private static ReadOnlySpan<float> Read(Location location, AnimatedProperty property) => property == AnimatedProperty.Weights
        ? location.Has<MorphWeights>() ? location.Unmarked<MorphWeights>().Values : []
        : location.Has<Transform>() ? PartOf(ref location.Unmarked<Transform>(), property) : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<float> PartOf(ref Transform transform, AnimatedProperty property) => property switch
    {
        AnimatedProperty.Translation => MemoryMarshal.CreateSpan(ref transform.Position.X, 3),
        AnimatedProperty.Rotation => MemoryMarshal.CreateSpan(ref transform.Rotation.X, 4),
        _ => MemoryMarshal.CreateSpan(ref transform.Scale.X, 3),
    };
}
