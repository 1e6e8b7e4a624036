using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Memory;

public class RangeAllocatorTests
{
    private static IEnumerable<int> SomeSeeds => Seeds.Take(4);

    [TestCaseSource(nameof(SomeSeeds))]
    public void ItBehavesAsARowOfFlags(int seed)
    {
        var random = new Random(seed);
        var (allocator, taken, ranges) = (new RangeAllocator(64), new bool[64], new List<(int Start, int Size)>());
        for (var step = 0; step < 5000; step++)
        {
            if (random.Next(200) == 0)
            {
                Array.Resize(ref taken, taken.Length + random.Next(80));
                allocator.Grow(taken.Length);
            }
            else if (ranges.Count > 0 && random.Next(100) < 45)
            {
                var index = random.Next(ranges.Count);
                allocator.Free(ranges[index].Start, ranges[index].Size);
                Array.Fill(taken, false, ranges[index].Start, ranges[index].Size);
                ranges.RemoveAt(index);
            }
            else
            {
                Allocate(1 + random.Next(1 << random.Next(7)), 1 << random.Next(5));
            }

            var gaps = Enumerable.Range(0, taken.Length).Count(i => !taken[i] && (i == 0 || taken[i - 1]));
            var expected = (taken.AsSpan().Count(true), gaps, Array.LastIndexOf(taken, true) + 1);
            Assert.That(((int)allocator.Used, allocator.FreeRangeCount, (int)allocator.End), Is.EqualTo(expected));
        }

        void Allocate(int size, int alignment)
        {
            bool Fits(int start) => start % alignment == 0 && start + size <= taken.Length && !taken.AsSpan(start, size).Contains(true);
            var found = allocator.TryAllocate(size, out var start, alignment);
            Assert.That(found ? Fits((int)start) : !Enumerable.Range(0, taken.Length).Any(Fits),
                $"{size} at {alignment}: {found}, {start}");
            if (!found)
                return;
            Array.Fill(taken, true, (int)start, size);
            ranges.Add(((int)start, size));
        }
    }

    [Test]
    public void ASpaceCanBeLargerThanFourGigabytes()
    {
        var allocator = new RangeAllocator(12L << 30);
        allocator.TryAllocate(5L << 30, out _);
        Assert.That((allocator.TryAllocate(7L << 30, out var start), start), Is.EqualTo((true, 5L << 30)));
        Assert.That(allocator.TryAllocate(1, out _), Is.False);
    }
}
