namespace Engine;

/// <summary>The chunks that match a query, for <c>foreach</c>. Structural changes throw until the loop ends.</summary>
public readonly struct ChunkQuery
{
    private readonly World _world;
    private readonly List<Archetype> _archetypes;

    internal ChunkQuery(World world, List<Archetype> archetypes) => (_world, _archetypes) = (world, archetypes);

    /// <summary>Visits the chunks as they are now; the query can be kept and enumerated again.</summary>
    public Enumerator GetEnumerator() => new(_world, _archetypes);

    /// <summary>Locks the world against structural changes until disposed, which <c>foreach</c> does.</summary>
    public ref struct Enumerator
    {
        private readonly List<Archetype> _archetypes;
        private World.QueryLock _lock;
        private int _archetype;
        private int _nextChunk;

        internal Enumerator(World world, List<Archetype> archetypes)
        {
            _archetypes = archetypes;
            _lock = new World.QueryLock(world);
        }

        /// <inheritdoc cref="IEnumerator{T}.Current"/>
        public Chunk Current { get; private set; }

        /// <inheritdoc cref="System.Collections.IEnumerator.MoveNext"/>
        public bool MoveNext()
        {
            // By index, because a command buffer may append an archetype, still empty, while the loop runs.
            for (; _archetype < _archetypes.Count; _archetype++, _nextChunk = 0)
            {
                Archetype archetype = _archetypes[_archetype];
                if (_nextChunk < archetype.ChunkCount)
                {
                    Current = new Chunk(archetype, _nextChunk++);
                    return true;
                }
            }

            return false;
        }

        /// <summary>Allows structural changes again.</summary>
        public void Dispose() => _lock.Release();
    }
}
