using Engine.Tests.Support;

namespace Engine.Tests.Equalities;

/// <summary>How far two pictures of one scene may differ.</summary>
/// <param name="Levels">What rounding may change in any pixel.</param>
/// <param name="Share">The share of pixels that may differ by more.</param>
internal sealed record Tolerance(int Levels, double Share)
{
    /// <summary>One driver: only the order of drawing differs, which shows where two surfaces cross at the same depth.</summary>
    public static Tolerance Ties { get; } = new(1, 0.0005);

    /// <summary>Drivers snap vertices to different grids, and choose mip levels differently.</summary>
    public static Tolerance Drivers { get; } = new(12, 0.01);

    /// <summary>Outlines and shadows may move by a pixel, and shading with the normals.</summary>
    public static Tolerance Outlines { get; } = new(24, 0.05);

    public void Check(Picture actual, Picture expected, int seed, string what)
    {
        Assert.That(expected.Pixels.Distinct().Count(), Is.GreaterThan(100), $"Seed {seed}, {what}: the picture shows too little to compare.");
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
