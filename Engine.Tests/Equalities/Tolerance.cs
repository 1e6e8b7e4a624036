using Engine.Tests.Support;

namespace Engine.Tests.Equalities;

/// <summary>How far two pictures of one scene may differ.</summary>
/// <param name="Levels">What rounding may change in any pixel.</param>
/// <param name="Share">The share of pixels that may differ by more.</param>
/// <param name="Metres">What rounding may change in a picked point.</param>
/// <param name="Picks">The picks that may find another surface.</param>
internal sealed record Tolerance(int Levels, double Share, float Metres = 1e-4f, int Picks = 0)
{
    /// <summary>One driver: only the order of drawing differs, which shows where two surfaces cross at the same depth.</summary>
    public static Tolerance Ties { get; } = new(1, 0.0005);

    /// <summary>Drivers snap vertices to different grids, and choose mip levels differently.</summary>
    public static Tolerance Drivers { get; } = new(12, 0.01, Metres: 0.05f, Picks: 2);

    /// <summary>Outlines and shadows may move by a pixel, and shading with the normals.</summary>
    public static Tolerance Outlines { get; } = new(24, 0.05);

    public void Check(Shot actual, Shot expected, int seed, string what)
    {
        Check(actual.Picture, expected.Picture, seed, what);
        var different = actual.Hits.Zip(expected.Hits).Where(pair => !Agree(pair.First, pair.Second)).ToList();
        Assert.That(different, Has.Count.AtMost(Picks), $"Seed {seed}, {what}: picks differ. {string.Join(", ", different)}");
    }

    private bool Agree(Hit first, Hit second) =>
        Vector3.Distance(first.Position, second.Position) <= Metres && first.Node == second.Node;

    public void Check(Picture actual, Picture expected, int seed, string what)
    {
        Assert.That(expected.Pixels.Distinct().Count(), Is.GreaterThan(100),
            $"Seed {seed}, {what}: the picture shows too little to compare.");
        var different = actual.CountDifferent(expected, Levels);
        if (different <= Share * expected.Width * expected.Height)
            return;
        var stem = Path.Combine(TestContext.CurrentContext.WorkDirectory, $"{TestContext.CurrentContext.Test.MethodName}-{seed}");
        actual.Save($"{stem}-actual.png");
        expected.Save($"{stem}-expected.png");
        Assert.Fail($"Seed {seed}, {what}: {different} pixels differ by more than {Levels}. "
            + $"ENGINE_SOAK_SEED={seed} repeats it; the pictures are {stem}-*.png.");
    }
}
