namespace Engine.Tests.Support;

/// <summary>Threads of their own that start together, which the thread pool would not give on a small machine.</summary>
internal static class Workers
{
    /// <param name="meanwhile">Repeated on this thread until they have all ended.</param>
    public static void Run(int count, Action<int> work, Action meanwhile = null)
    {
        using var start = new Barrier(count);
        var all = Task.WhenAll(Enumerable.Range(0, count).Select(index => Task.Factory.StartNew(() =>
        {
            start.SignalAndWait();
            work(index);
        }, TaskCreationOptions.LongRunning)));
        try
        {
            while (meanwhile is not null && !all.IsCompleted)
                meanwhile();
        }
        finally
        {
            Assert.That(Task.WaitAny([all], ChildProcess.Patience), Is.Zero, "The threads did not end.");
        }
        all.GetAwaiter().GetResult();
    }
}
