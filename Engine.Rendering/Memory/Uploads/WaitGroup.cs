namespace Engine.Rendering.Gpu;

/// <summary>Counts work in progress, so that one thread can wait for all of it.</summary>
internal sealed class WaitGroup
{
    private int _count;

    public void Add() => Interlocked.Increment(ref _count);

    public void Done() => Interlocked.Decrement(ref _count);

    /// <summary>Spins and then yields: each piece of work is one copy of a few megabytes at most.</summary>
    public void Wait()
    {
        var spinner = new SpinWait();
        while (Volatile.Read(ref _count) > 0)
            spinner.SpinOnce();
    }
}
