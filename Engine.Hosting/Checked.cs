using System.Runtime.CompilerServices;

namespace Engine.Hosting;

/// <summary>Checks for the values of setters and parameters. NaN fails each of them.</summary>
internal static class Checked
{
    public static float Positive(float value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is > 0 and < float.PositiveInfinity ? value : throw Refuse(value, name, "above zero and finite");

    public static float NotNegative(float value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= 0 and < float.PositiveInfinity ? value : throw Refuse(value, name, "zero or more, and finite");

    public static float Finite(float value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        float.IsFinite(value) ? value : throw Refuse(value, name, "finite");

    public static Vector2 Finite(Vector2 value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        float.IsFinite(value.X + value.Y) ? value : throw Refuse(value, name, "finite");

    public static Vector3 Finite(Vector3 value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        float.IsFinite(Vector3.Sum(value)) ? value : throw Refuse(value, name, "finite");

    public static Entity Placed(World world, Entity entity) =>
        world.Has<Transform>(entity) ? entity : throw new ArgumentException($"{entity} has no Transform. Add one first.", nameof(entity));

    private static ArgumentOutOfRangeException Refuse(object value, string name, string rule) => new(name, value, $"It must be {rule}.");
}
