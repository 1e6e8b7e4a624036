using Engine;

namespace Demos.Stress;

internal static class Plants
{
    private const int Bark = 0x7A573C;

    /// <summary>A lumpy crown on a trunk, or on the ground if the trunk is zero.</summary>
    public static Mesh Leafy(int color, float radius, float halfHeight, float trunk) => Sculptor.Model(4, 0.05f, s =>
    {
        bool shrub = trunk == 0;
        var (sides, bands) = shrub ? s.ByLevel((10, 6), (6, 4), (5, 3), (4, 2)) : s.ByLevel((12, 8), (8, 5), (5, 3), (4, 2));
        s.Smooth = s.Level > 0;
        if (!shrub && s.Level < 3)
            s.Trim(Bark).Tube(s.ByLevel(7, 3), new(0, radius / 9), new(trunk + 0.6f, s.ByLevel(radius / 14, radius / 14, 0)));

        // Few corners must reach farther to hold the same bulk.
        float grow = s.ByLevel(1, 1.02f, 1.1f, 1.08f), phase = color % 97;
        s.At(y: trunk + halfHeight * (shrub ? 0.7f : 0.9f)).Use(Finish.Pattern, Sunlit(color, -halfHeight, halfHeight));
        s.Ball(sides, bands, radius * grow, halfHeight * grow, direction =>
        {
            var waves = Vector3.Sin(direction * 4.5f + new Vector3(phase, 2 * phase, 3 * phase));
            return 1 + s.ByLevel(0.09f, 0.07f, 0) * (waves.X * waves.Y + waves.Y * waves.Z + waves.Z * waves.X);
        });
    });

    public static Mesh Conifer(int color, float radius, float height) => Sculptor.Model(3, 0.05f, s =>
    {
        const int tiers = 5;
        const float foot = 1;
        s.Smooth = s.Level > 0;
        if (s.Level < 2)
            s.Trim(Bark).Tube(s.ByLevel(7, 3), new(0, 0.25f), new(foot + 0.2f, 0.2f));

        s.Use(Finish.Pattern, Sunlit(color, foot, height));
        if (s.Level > 0)
            s.Tube(s.ByLevel(0, 8, 5), new(foot, radius * 0.9f), new(height, 0));
        for (int tier = 0; tier < tiers && s.Level == 0; tier++)
        {
            float y = float.Lerp(foot, height, (float)tier / tiers), top = float.Lerp(foot, height, (tier + 1f) / tiers);
            float Width(int at) => radius * (tiers - at) / tiers;
            s.Tube(12, new(y, Width(tier) * 0.65f), new(y - 0.1f, Width(tier)), new(top, Width(tier + 1) * 0.65f));
        }
    });

    // Leaves are cool and dark beneath, and warm on top.
    private static Func<Vector3, Vector3> Sunlit(int color, float bottom, float top) => point =>
    {
        var light = Vector3.Lerp(new(0.5f, 0.6f, 0.65f), new(1.3f, 1.2f, 1), (point.Y - bottom) / (top - bottom));
        return Vector3.Min(Vector3.One, Palette.Linear(color) * light);
    };
}
