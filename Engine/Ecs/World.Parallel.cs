namespace Engine;

/// <summary>The body of <see cref="World.ParallelChunks"/>. Implement it on a struct, whose fields carry what goes in.</summary>
public interface IChunkJob
{
    /// <summary>Called for each chunk once, on any thread and in any order.</summary>
    void Update(Chunk chunk);
}

public sealed partial class World
{
    private readonly Dictionary<Type, object> _parallelRuns = [];
    private bool _isParallel;

    /// <summary>
    /// Runs a job on every matching chunk, on the thread pool and the calling thread, and returns when all are done. A job may read and
    /// write its own chunk, and read components of other entities that no thread writes. Structural changes and other queries throw
    /// meanwhile. If a job throws, chunks that have not begun are left out, and this call throws that exception.
    /// </summary>
    /// <param name="job">Each chunk gets a fresh copy.</param>
    public void ParallelChunks<TJob>(in QueryDescription query, in TJob job) where TJob : struct, IChunkJob
    {
        List<Archetype> archetypes = Matching(query);
        if (!_parallelRuns.TryGetValue(typeof(TJob), out object? run))
            _parallelRuns[typeof(TJob)] = run = new ParallelRun<TJob>();

        var queryLock = new QueryLock(this);
        _isParallel = true;
        try
        {
            ((ParallelRun<TJob>)run).Run(archetypes, job);
        }
        finally
        {
            _isParallel = false;
            queryLock.Release();
        }
    }

    private List<Archetype> Matching(in QueryDescription query)
    {
        ThrowIfParallel();
        return Archetypes.Matching(query);
    }

    private void ThrowIfParallel()
    {
        if (_isParallel)
            throw new InvalidOperationException("A query cannot start inside ParallelChunks. Gather what the job needs before the call.");
    }
}
