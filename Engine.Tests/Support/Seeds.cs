using System.Globalization;

namespace Engine.Tests.Support;

/// <summary>Seeds for random tests. They are fixed, unless ENGINE_SOAK_SEED gives the first. Each shows in its test's name.</summary>
public static class Seeds
{
    public static int First { get; } =
        Environment.GetEnvironmentVariable("ENGINE_SOAK_SEED") is { Length: > 0 } given
            ? int.Parse(given, CultureInfo.InvariantCulture)
            : 1;

    public static IEnumerable<int> Take(int count) => Enumerable.Range(0, count).Select(i => unchecked(First + i));
}
