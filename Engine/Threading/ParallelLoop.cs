using System.Runtime.ExceptionServices;

namespace Engine;

/// <summary>
/// Shares the turns of a loop among threads, and unlike <see cref="Parallel"/> allocates nothing. The caller takes turns too, and waits
/// only for those that others have begun, so a busy pool costs no more than a plain loop. It is reused, and a helper that starts late
/// simply joins whichever run is then open.
/// </summary>
internal abstract class ParallelLoop : IThreadPoolWorkItem
{
    private ExceptionDispatchInfo? _failure;
    private int _count;
    private int _unclaimed;
    private int _unfinished;
    private int _queuedHelpers;

    void IThreadPoolWorkItem.Execute()
    {
        Interlocked.Decrement(ref _queuedHelpers);
        Work();
    }

    /// <summary>After a turn has thrown, those that have not begun are left out, and this throws that exception.</summary>
    protected void RunTurns(int count)
    {
        // The last write opens the run, so all that a helper reads after a claim is this run's.
        (_failure, _count, _unfinished) = (null, count, count);
        Volatile.Write(ref _unclaimed, count);
        for (int wanted = Math.Min(Environment.ProcessorCount, count) - 1 - Volatile.Read(ref _queuedHelpers); wanted > 0; wanted--)
        {
            Interlocked.Increment(ref _queuedHelpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        Work();
        for (var spinner = default(SpinWait); Volatile.Read(ref _unfinished) > 0;)
            spinner.SpinOnce(sleep1Threshold: -1);
        _failure?.Throw();
    }

    protected abstract void Turn(int index);

    private void Work()
    {
        while (Volatile.Read(ref _unclaimed) is > 0 and int left)
        {
            if (Interlocked.CompareExchange(ref _unclaimed, left - 1, left) != left)
                continue;

            try
            {
                if (Volatile.Read(ref _failure) is null)
                    Turn(_count - left);
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(failure), null);
            }

            Interlocked.Decrement(ref _unfinished);
        }
    }
}
