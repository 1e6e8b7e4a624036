using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Engine.Benchmarks;

/// <summary>The BenchmarkDotNet classes. They run in this process, which spares generating and restoring a project for them.</summary>
internal static class MicroCases
{
    public static void Run(Bench bench)
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithEvaluateOverhead(false).WithUnrollFactor(1)
            .WithIterationTime(TimeInterval.FromMilliseconds(bench.IsQuick ? 30 : 150))
            .WithWarmupCount(bench.IsQuick ? 3 : 8).WithIterationCount(bench.IsQuick ? 3 : 11);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Bench.Output("micro"));

        var table = bench.AddTable("Parts", "Class", "Case", "Microseconds", "Of the baseline", "Allocated, bytes", "Target");
        foreach (var type in (Type[])[typeof(QueryBenchmarks), typeof(AllocatorBenchmarks), typeof(ExtractionBenchmarks)])
        {
            Console.WriteLine($"{type.Name} ...");
            var reports = BenchmarkRunner.Run(type, config).Reports;
            if (reports.IsEmpty || reports.Any(report => report.ResultStatistics is null))
                throw new CaseFailedException($"{type.Name} gave no result. Its log is in {Bench.Output("micro")}.");

            var baseline = reports.FirstOrDefault(report => report.BenchmarkCase.Descriptor.Baseline)?.ResultStatistics!.Median;
            foreach (var report in reports)
            {
                var (test, median) = (report.BenchmarkCase, report.ResultStatistics!.Median);
                var name = test.Descriptor.WorkloadMethod.Name;
                table.Add(
                    type.Name, $"{name} {test.Parameters.ValueInfo}".Trim(), median / 1000, median / baseline,
                    (double?)report.GcStats.GetBytesAllocatedPerOperation(test),
                    name == nameof(QueryBenchmarks.Chunks) ? bench.Judge("1.2", median <= 1.2 * baseline) : "");
            }
        }
    }
}
