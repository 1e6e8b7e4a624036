namespace Engine.Benchmarks;

/// <summary>Each of the <see cref="GrowthScenes"/> at its usual size and at ten times that, with nothing submitted.</summary>
internal static class GrowthCases
{
    public static void Run(Bench bench)
    {
        var table = bench.AddTable(
            "Growth to ten times the size", "What grows", "Usual size", "Frame, ms", "At 10x", "Ratio", "To the first frame, ms", "At 10x",
            "Ratio", "Target");
        foreach (var (name, scene) in GrowthScenes.All)
        {
            bench.Try($"The growth of {name}", () =>
            {
                var size = bench.Sized(scene.UsualSize);
                var (usual, large) = (Measure(size), Measure(size * 10));
                var (frame, start) = (large["cpuMs"] / usual["cpuMs"], large["firstFrameMs"] / usual["firstFrameMs"]);
                table.Note = $"CPU time, recorded for {usual.Device}.";
                table.Add(
                    scene.Title, size, usual["cpuMs"], large["cpuMs"], frame, usual["firstFrameMs"], large["firstFrameMs"], start,
                    bench.Judge("10", Math.Max(frame, start) <= 10));
                bench.Chart.Add("A frame at ten times the size, as a multiple of the usual", scene.Title, frame);
            });

            Outcome Measure(int size) => bench.Scene($"{name} {size} --cpu-only");
        }
    }
}
