using StbImageSharp;

namespace Engine.Benchmarks;

/// <summary>The stress demo really drawn.</summary>
internal static class GpuCases
{
    private const int Box = 4;

    public static void Run(Bench bench)
    {
        var table = bench.AddTable(
            "Frame time against brute force", "View", "ms", "Brute force, ms", "Gain", "Triangles", "Brute force triangles",
            "Difference, levels", "Target");
        foreach (var (view, gain) in (ReadOnlySpan<(string, int)>)[("overview", 15), ("street", 30)])
        {
            // The first frame builds pipelines and is not counted. The pictures must be of the same frame, as things move.
            var (options, ours, theirs) =
                ($"--objects {bench.Objects} --view {view}", Bench.Output($"{view}.png"), Bench.Output($"{view}-brute-force.png"));
            var brute = bench.Stress($"{options} --frames 2 --brute-force", "lavapipe", theirs);
            var start = bench.Stress($"{options} --frames 2", "lavapipe", ours);
            var fast = bench.IsQuick ? start : bench.Stress($"{options} --frames 12", "lavapipe");

            var (ratio, difference) = (brute["frameMs"] / fast["frameMs"], FilteredDifference(ours, theirs));
            table.Note = $"{bench.Objects:N0} objects at 1280x720, on {fast.Device}.";
            table.Add(
                view, fast["frameMs"], brute["frameMs"], ratio, fast["trianglesDrawn"], brute["trianglesDrawn"], difference,
                bench.Judge($"{gain} times, 3 levels", ratio >= gain && difference <= 3));
            bench.Chart.Add($"Frame time on {fast.Device}, in ms", view, fast["frameMs"]);
            bench.Chart.Add($"Frame time on {fast.Device}, in ms", $"{view}, brute force", brute["frameMs"], isOurs: false);
        }

        var first = bench.AddTable("From the start of the process to its end, for one frame", "Demo", "Seconds");
        first.Add("cube", Bench.Game("Demos.dll", "cube --frames 1", bench.Device ?? "lavapipe").Seconds);
        first.Add("stress, with generating the town", bench.Stress($"--objects {bench.Objects} --frames 1", "lavapipe").Seconds);
    }

    public static void DrawAMillion(Bench bench)
    {
        var count = bench.Sized(1_000_000);
        var table = bench.AddTable(
            $"{count:N0} objects, drawn at 1280x720", "Device", "Frame, ms", "Visible objects", "Triangles", "Peak memory, MB");
        foreach (var device in bench.Device is { } chosen ? [chosen] : (string[])["lavapipe", "SwiftShader"])
        {
            bench.Try($"Drawing {count:N0} objects on {device}", () =>
            {
                var run = Bench.Game(
                    "Demos.dll", $"stress --objects {count} --frames 2", device, Bench.Output($"million-{table.RowCount + 1}.png"));
                if (run["objects"] != count || run["visibleObjects"] == 0)
                    throw new CaseFailedException($"It has {run["objects"]} objects, and shows {run["visibleObjects"]}.");
                table.Add(run.Device, run["frameMs"], run["visibleObjects"], run["trianglesDrawn"], run.PeakBytes / 1e6);
            });
        }
    }

    /// <summary>The mean over all colour channels, in levels of 255, after a box filter.</summary>
    private static double FilteredDifference(string firstPath, string secondPath)
    {
        var (first, second) = (Load(firstPath), Load(secondPath));
        var (columns, rows) = (first.Width / Box, first.Height / Box);
        var sums = new int[columns * rows * 3];
        for (var y = 0; y < rows * Box; y++)
        {
            for (var i = 0; i < columns * Box * 3; i++)
                sums[(y / Box * columns + i / 3 / Box) * 3 + i % 3] +=
                    first.Data[y * first.Width * 3 + i] - second.Data[y * first.Width * 3 + i];
        }
        return sums.Average(Math.Abs) / (Box * Box);

        static ImageResult Load(string path) => ImageResult.FromMemory(File.ReadAllBytes(path), ColorComponents.RedGreenBlue);
    }
}
