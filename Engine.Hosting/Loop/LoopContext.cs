using System.Collections.Concurrent;

namespace Engine.Hosting;

/// <summary>Brings what a system awaits back to the game's thread, at the start of a frame.</summary>
internal sealed class LoopContext : SynchronizationContext, IDisposable
{
    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State)> _posted = new();
    private readonly SynchronizationContext? _outer = Current;

    /// <summary>It is this thread's context until it is disposed.</summary>
    public LoopContext() => SetSynchronizationContext(this);

    public override SynchronizationContext CreateCopy() => this;

    public override void Post(SendOrPostCallback d, object? state) => _posted.Enqueue((d, state));

    public override void Send(SendOrPostCallback d, object? state)
    {
        if (Current != this)
            throw new NotSupportedException("Another thread cannot wait for the game's, which may have ended. Use Post.");
        d(state);
    }

    /// <summary>What is posted meanwhile waits for the next frame, so that <see cref="Task.Yield"/> lets one pass.</summary>
    public void RunPosted()
    {
        for (var left = _posted.Count; left > 0 && _posted.TryDequeue(out var next); left--)
            next.Callback(next.State);
    }

    /// <summary>What is still waiting never goes on, since the game that it would change is over.</summary>
    public void Dispose() => SetSynchronizationContext(_outer);
}
