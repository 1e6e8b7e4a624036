namespace Engine;

/// <summary>
/// Shares chunks among threads. Change tracking needs no lock for that: a chunk has words of marks to itself, and the flags above
/// them are only ever raised.
/// </summary>
internal sealed class ParallelRun<TJob> : ParallelLoop where TJob : struct, IChunkJob
{
    private readonly List<Chunk> _chunks = [];
    private TJob _job;

    public void Run(List<Archetype> archetypes, in TJob job)
    {
        _chunks.Clear();
        foreach (Archetype archetype in archetypes)
        {
            for (int i = 0; i < archetype.ChunkCount; i++)
                _chunks.Add(new Chunk(archetype, i));
        }

        _job = job;
        try
        {
            RunTurns(_chunks.Count);
        }
        finally
        {
            _job = default;
        }
    }

    protected override void Turn(int index)
    {
        TJob copy = _job;
        copy.Update(_chunks[index]);
    }
}
