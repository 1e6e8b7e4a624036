namespace Demos.Arcade;

/// <summary>A living beetle.</summary>
internal record struct Beetle(Breed Breed, int Health, float Speed);

/// <summary>A shot, which is spent on the first beetle that it hits.</summary>
internal record struct Bolt(Vector2 Velocity);

/// <summary>A glowing chip that falls, bounces and shrinks.</summary>
internal record struct Spark(Vector3 Velocity);

/// <summary>A light that dies down.</summary>
internal readonly record struct Flash;

/// <summary>The seconds until the entity is destroyed.</summary>
internal record struct Lifetime(float Seconds);

/// <summary>The game is played on the ground: a place's X and Y are the world's X and Z.</summary>
internal static class Ground
{
    public static Vector2 Place(this Vector3 point) => new(point.X, point.Z);

    public static Vector3 AtHeight(this Vector2 place, float height) => new(place.X, height, place.Y);

    public static Vector2 Direction(float angle) => new(MathF.Cos(angle), MathF.Sin(angle));

    public static float Angle(this Vector2 direction) => MathF.Atan2(direction.Y, direction.X);

    public static Quaternion Facing(Vector2 direction) =>
        Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.Atan2(-direction.X, -direction.Y));

    public static Vector2 AtMost(this Vector2 vector, float length) => vector * MathF.Min(length / MathF.Max(vector.Length(), 1e-6f), 1);

    public static float Between(this Random random, float least, float most) => float.Lerp(least, most, random.NextSingle());
}
