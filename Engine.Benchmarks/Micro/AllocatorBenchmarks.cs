using BenchmarkDotNet.Attributes;
using Engine.Rendering.Gpu;

namespace Engine.Benchmarks;

/// <summary>One range at random is freed, and one of a random size takes its place, so the space stays fragmented.</summary>
public class AllocatorBenchmarks
{
    private const int Steps = 1000;

    private readonly Random _random = new(1);
    private readonly RangeAllocator _allocator = new(1L << 40);
    private (long Start, long Size)[] _ranges = [];

    [Params(1000, 100_000)]
    public int LiveRanges { get; set; }

    [GlobalSetup]
    public void Fill() => _ranges = [.. Enumerable.Range(0, LiveRanges).Select(_ => Allocate())];

    [Benchmark(OperationsPerInvoke = Steps)]
    public void FreeAndAllocate()
    {
        for (var step = 0; step < Steps; step++)
        {
            ref var range = ref _ranges[_random.Next(_ranges.Length)];
            _allocator.Free(range.Start, range.Size);
            range = Allocate();
        }
    }

    private (long, long) Allocate()
    {
        long size = 4 * _random.Next(1, 2 << _random.Next(16));
        return _allocator.TryAllocate(size, out var start) ? (start, size) : throw new InvalidOperationException("The space is full.");
    }
}
