namespace Engine.Hosting;

/// <summary>Checks for the values of setters. NaN fails each of them.</summary>
internal static class Checked
{
    public static float Positive(float value) => value is > 0 and < float.PositiveInfinity ? value : throw Refuse(value, "above zero and finite");

    public static float NotNegative(float value) => value is >= 0 and < float.PositiveInfinity ? value : throw Refuse(value, "zero or more, and finite");

    public static float Finite(float value) => float.IsFinite(value) ? value : throw Refuse(value, "finite");

    public static Vector2 Finite(Vector2 value) => float.IsFinite(value.X + value.Y) ? value : throw Refuse(value, "finite");

    public static Vector3 Finite(Vector3 value) => float.IsFinite(Vector3.Sum(value)) ? value : throw Refuse(value, "finite");

    public static Entity Placed(World world, Entity entity) =>
        world.Has<Transform>(entity) ? entity : throw new ArgumentException($"{entity} has no Transform. Add one first.", nameof(entity));

    private static ArgumentOutOfRangeException Refuse(object value, string rule) => new(nameof(value), value, $"It must be {rule}.");
}
