namespace Engine.Rendering;

internal static class LightRules
{
    /// <summary>What is wrong with the settings that all kinds of light have, or null.</summary>
    public static string? Problem(Vector3 color, float intensity, bool castsShadows, int shadowMapSize)
    {
        if (!float.IsFinite(Vector3.Sum(color * intensity)) || intensity < 0 || Vector3.LessThanAny(color, Vector3.Zero))
            return $"Its colour is {color} and its intensity {intensity}; both must be finite and not negative.";
        return castsShadows && shadowMapSize is < 32 or > 8192
            ? $"Its shadow map size is {shadowMapSize}, and must be from 32 to 8192."
            : null;
    }
}
