using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Resources;

/// <summary>Handles, the queue and the megabuffer, each beside a plain model of it.</summary>
public class ModelTests
{
    private static readonly CallSite Site = new("Level.cs", 1);

    private static IEnumerable<int> SomeSeeds => Seeds.Take(3);

    [TestCaseSource(nameof(SomeSeeds))]
    public void HandlesAreDenseAndNeverMistakenForEachOther(int seed)
    {
        const int Limit = 24;
        var (random, table) = (new Random(seed), new HandleTable<int>("Thing", owner: 1, Limit));
        List<Handle> all = [], live = [], removing = [], removed = [];
        var mostHeld = 0;
        for (var step = 0; step < 4000; step++)
        {
            var held = live.Count + removing.Count + removed.Count;
            switch (random.Next(4))
            {
                case 0 when held == Limit:
                    Assert.Throws<LimitExceededException>(() => table.Add(0, null, Site));
                    break;
                case 0:
                    var handle = table.Add(all.Count, null, Site);
                    mostHeld = Math.Max(mostHeld, held + 1);
                    Assert.That(handle.Index < mostHeld && !all.Contains(handle));
                    Assert.That(live.Concat(removing).Concat(removed).All(other => other.Index != handle.Index));
                    all.Add(handle);
                    live.Add(handle);
                    break;
                case 1:
                    MoveOne(live, removing, handle => table.Remove(handle, Site));
                    break;
                case 2:
                    MoveOne(removing, removed, handle => table.FinishRemoval(handle.Index));
                    break;
                default:
                    MoveOne(removed, [], handle => table.Free(handle.Index));
                    break;
            }

            Assert.That(table.Count, Is.EqualTo(live.Count));
            foreach (var handle in all.TakeLast(40))
            {
                var isLive = live.Contains(handle);
                Assert.That(table.Problem(handle, Site) is null == isLive && (!isLive || all[table[handle]] == handle));
                Assert.That(table.Problem(handle, Site, allowRemoving: true) is null == (isLive || removing.Contains(handle)));
            }
        }

        void MoveOne(List<Handle> from, List<Handle> to, Action<Handle> call)
        {
            if (from.Count == 0)
                return;
            to.Add(from[random.Next(from.Count)]);
            from.Remove(to[^1]);
            call(to[^1]);
        }
    }

    [TestCaseSource(nameof(SomeSeeds))]
    public void TheQueueAppliesEachInstructionOnceAndInOrderThoughSomeThrow(int seed)
    {
        var (random, queue, model) = (new Random(seed), new InstructionQueue(), new Queue<(int Line, byte[] Data)>());
        var sink = new Sink((instruction, data) =>
        {
            var expected = model.Dequeue();
            Assert.That(instruction.Site.Line == expected.Line && data.SequenceEqual(expected.Data));
            if (random.Next(20) == 0)
                throw new InvalidDataException();
        });
        for (var line = 0; line < 3000; line++)
        {
            var data = new byte[random.Next(40)];
            random.NextBytes(data);
            var split = random.Next(data.Length + 1);
            queue.Push(new Instruction { Site = Site with { Line = line } }, data.AsSpan(..split), data.AsSpan(split..));
            model.Enqueue((line, data));
            try
            {
                if (random.Next(10) > 0)
                    continue;
                queue.Drain(sink);
                Assert.That(model, Is.Empty);
            }
            catch (InvalidDataException)
            {
                // The next drain must go on after it.
            }
        }
    }

    [Test]
    public void TheQueueKeepsTheOrderOfEachThreadWhileItIsDrained()
    {
        const int Threads = 8, Each = 5000;
        var (queue, applied) = (new InstructionQueue(), new int[Threads]);
        var sink = new Sink((instruction, data) => Assert.That(BitConverter.ToInt32(data) == applied[instruction.Site.Line]++));
        Workers.Run(Threads, thread =>
        {
            for (var i = 0; i < Each; i++)
            {
                lock (queue.Lock)
                    queue.Push(new Instruction { Site = Site with { Line = thread } }, BitConverter.GetBytes(i));
            }
        }, meanwhile: () => queue.Drain(sink));
        queue.Drain(sink);
        Assert.That(applied, Has.All.EqualTo(Each));
    }

    [TestCaseSource(nameof(SomeSeeds))]
    public void TheMegabufferKeepsEveryByteAndGrowsOnlyWhenFull(int seed)
    {
        using var stage = Small.Stage();
        var (random, uploader) = (new Random(seed), stage.Renderer.Uploader);
        using var megabuffer = new Megabuffer(uploader, 256);
        var model = new List<(MegabufferRange Range, byte[] Bytes)>();
        var capacity = 256;
        for (var step = 0; step < 1500; step++)
        {
            var bytes = new byte[4 + 4 * random.Next(1 << random.Next(11))];
            random.NextBytes(bytes);
            while (model.Sum(item => item.Bytes.Length) + bytes.Length > 16_384)
            {
                var index = random.Next(model.Count);
                model[index].Range.Free();
                model.RemoveAt(index);
            }
            model.Add((megabuffer.Allocate(bytes.Length, "bytes"), bytes));
            uploader.Write(model[^1].Range, 0, bytes, mayOverlap: false);

            var used = model.Sum(item => item.Bytes.Length);
            capacity = Math.Max(capacity, (int)BitOperations.RoundUpToPowerOf2((uint)used));
            Assert.That((megabuffer.Used, megabuffer.Buffer.Size), Is.EqualTo((used, capacity)));
            if (step % 25 != 0)
                continue;
            uploader.Flush();
            var device = Readback.Read(megabuffer.Buffer);
            Assert.That(model.TrueForAll(item => device.AsSpan((int)item.Range.Offset).StartsWith(item.Bytes)), $"Step {step}");
        }
        Assert.That(megabuffer.Compactions, Is.Positive);
        model[0].Range.Free();
        Assert.Throws<InvalidOperationException>(model[0].Range.Free);
        uploader.Flush();
    }

    private sealed class Sink(Action<Instruction, ReadOnlySpan<byte>> apply) : IInstructionSink
    {
        public void Apply(in Instruction instruction, ReadOnlySpan<byte> data) => apply(instruction, data);
    }
}
