namespace Engine.Benchmarks;

/// <summary>The stress demo with nothing submitted: by its own clock, and from outside as a long run less a short one.</summary>
internal static class CpuCases
{
    private const int ShortRun = 2000;

    public static void Run(Bench bench)
    {
        var times = bench.AddTable(
            "CPU time a frame", "Case", "ms", "Floors", "ms from outside", "Floor, ms", "Uploaded, bytes", "Allocated, bytes", "Target");
        var still = Measure(bench, bench.Objects, "--moving 0");
        times.Note = $"{bench.Objects:N0} objects and {still.Long["views"]} views, recorded for {still.Long.Device}.";
        Add("Nothing moves", still, "0.5 floors", still.Floors <= 0.5);

        var (few, all) = (Measure(bench, bench.Objects, "--moving 1"), Measure(bench, bench.Objects, "--moving 100"));
        Add("1% moves", few, "1 floor, 3% of a full upload",
            few.Floors <= 1 && few.Long["uploadedBytes"] <= 0.03 * all.Long["uploadedBytes"]);
        Add("Everything moves", all, "3 floors", all.Floors <= 3);
        bench.Try("Moving in parallel", () =>
            Add("Everything moves, in parallel", Measure(bench, bench.Objects, "--moving 100 --parallel"), null, true));

        var most = bench.Sized(1_000_000);
        var million = Measure(bench, most, "--moving 0");
        Add($"{most:N0} still objects", million, $"1.5 times {bench.Objects:N0}", million.Long["cpuMs"] <= 1.5 * still.Long["cpuMs"]);

        var memory = bench.AddTable($"Memory for each further object, from {bench.Objects:N0} to {most:N0}", "Measure", "Bytes", "Target");
        var (small, large) = (bench.Scene($"objects {bench.Objects} --cpu-only"), bench.Scene($"objects {most} --cpu-only"));
        AddMemory("Live managed heap and device memory", large["heldBytes"] - small["heldBytes"]);
        AddMemory("Peak resident set of the whole demo", million.Short.PeakBytes - still.Short.PeakBytes);

        void Add(string name, Timing timing, string? target, bool isMet)
        {
            var run = timing.Long;
            var verdict = target is null ? "" : bench.Judge($"{target}, no allocation", isMet && run["allocatedBytes"] == 0);
            times.Add(name, run["cpuMs"], run["cpuMs"] / run["copyFloorMs"], timing.OutsideMs, run["copyFloorMs"], run["uploadedBytes"],
                run["allocatedBytes"], verdict);
            bench.Chart.Add("The engine's CPU time a frame, in ms", name, run["cpuMs"]);
        }

        void AddMemory(string name, double bytes) =>
            memory.Add(name, bytes / (most - bench.Objects), bench.Judge("600", bytes <= 600.0 * (most - bench.Objects)));
    }

    private static Timing Measure(Bench bench, int objects, string options)
    {
        var command = $"--cpu-only --objects {objects} {options} --frames";
        var brief = bench.Stress($"{command} {ShortRun}");

        // The further frames must last longer than starting up does, or the jitter of that would drown them.
        var seconds = bench.IsQuick ? 1 : Math.Max(4, brief.Seconds * 1.5);
        var further = (int)Math.Clamp(seconds * 1000 / brief["cpuMs"], ShortRun, 1_000_000);
        return new Timing(brief, bench.Stress($"{command} {ShortRun + further}"));
    }

    private sealed record Timing(Outcome Short, Outcome Long)
    {
        public double OutsideMs => (Long.Seconds - Short.Seconds) * 1000 / (Long["frames"] - Short["frames"]);

        /// <summary>By the slower of the two clocks, since a target must hold by both.</summary>
        public double Floors => Math.Max(Long["cpuMs"], OutsideMs) / Long["copyFloorMs"];
    }
}
