using System.Runtime.ExceptionServices;

namespace Engine;

/// <summary>
/// Shares chunks among threads. Change tracking needs no lock for that: a chunk has words of marks to itself, and the flags above
/// them are only ever raised. The caller takes chunks too, and waits only for those that others have begun, so a busy pool costs
/// no more than a plain loop. It is reused, and a helper that starts late simply joins whichever run is then open.
/// </summary>
internal sealed class ParallelRun<TJob> : IThreadPoolWorkItem where TJob : struct, IChunkJob
{
    private readonly List<Chunk> _chunks = [];
    private TJob _job;
    private ExceptionDispatchInfo? _failure;
    private int _unclaimed;
    private int _unfinished;
    private int _queuedHelpers;

    public void Run(List<Archetype> archetypes, in TJob job)
    {
        _chunks.Clear();
        foreach (Archetype archetype in archetypes)
        {
            for (int i = 0; i < archetype.ChunkCount; i++)
                _chunks.Add(new Chunk(archetype, i));
        }

        // The last write opens the run, so all that a helper reads after a claim is this run's.
        (_job, _failure, _unfinished) = (job, null, _chunks.Count);
        Volatile.Write(ref _unclaimed, _chunks.Count);
        for (int wanted = Math.Min(Environment.ProcessorCount, _chunks.Count) - 1 - Volatile.Read(ref _queuedHelpers); wanted > 0; wanted--)
        {
            Interlocked.Increment(ref _queuedHelpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        Work();
        for (var spinner = default(SpinWait); Volatile.Read(ref _unfinished) > 0;)
            spinner.SpinOnce(sleep1Threshold: -1);
        _job = default;
        _failure?.Throw();
    }

    void IThreadPoolWorkItem.Execute()
    {
        Interlocked.Decrement(ref _queuedHelpers);
        Work();
    }

    private void Work()
    {
        while (Volatile.Read(ref _unclaimed) is > 0 and int left)
        {
            if (Interlocked.CompareExchange(ref _unclaimed, left - 1, left) != left)
                continue;

            try
            {
                TJob copy = _job;
                if (Volatile.Read(ref _failure) is null)
                    copy.Update(_chunks[^left]);
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
            }

            Interlocked.Decrement(ref _unfinished);
        }
    }
}
