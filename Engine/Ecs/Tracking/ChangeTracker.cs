using System.Runtime.InteropServices;

namespace Engine;

/// <summary>
/// What happened to the entities of one query since the last <see cref="Clear"/>. Each consumer makes its own with
/// <see cref="World.Track"/>, and each frame handles <see cref="Removed"/>, enumerates the changes, and clears.
/// </summary>
/// <remarks>An entity has changed if it began to match, or if a watched component was written, added or removed.</remarks>
public sealed class ChangeTracker : IDisposable
{
    private readonly World _world;
    private readonly QueryDescription _query;
    private readonly ComponentType[] _watched;
    private readonly List<ChangeSet> _changeSets = [];
    private readonly List<Entity> _removed = [];

    // Only an entity that left alive can come back and leave again, so plain destruction does not pay for a set.
    private readonly HashSet<Entity> _leftAlive = [];
    private bool _disposed;

    internal ChangeTracker(World world, in QueryDescription query, ComponentType[] watched) =>
        (_world, _query, _watched) = (world, query, watched);

    /// <summary>
    /// The entities that stopped matching or were destroyed, each once. Handle these first: one may have come back since, or its
    /// index may have been reused, and is then among the changes too. One that came and went between two clears is also listed.
    /// </summary>
    public ReadOnlySpan<Entity> Removed
    {
        get
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            return CollectionsMarshal.AsSpan(_removed);
        }
    }

    /// <summary>Visits the chunks that have changed rows. This is a query: structural changes throw until it ends.</summary>
    public Enumerator GetEnumerator()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        return new Enumerator(_world, _changeSets);
    }

    /// <summary>Forgets the changes and removals so far. Other trackers keep theirs.</summary>
    public void Clear()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        foreach (ChangeSet changes in _changeSets)
            changes.Clear();

        // HashSet.Clear costs its capacity, which one busy frame would raise for good.
        for (int i = 0; _leftAlive.Count > 0; i++)
            _leftAlive.Remove(_removed[i]);
        _removed.Clear();
    }

    /// <summary>Stops tracking, so that writes no longer pay for it.</summary>
    public void Dispose()
    {
        _disposed = true;
        _world.Archetypes.Remove(this);
        foreach (ChangeSet changes in _changeSets)
            changes.Archetype.Detach(changes);
        _changeSets.Clear();
    }

    internal bool Watches(ComponentType type) => Array.IndexOf(_watched, type) >= 0;

    internal void AttachIfMatching(Archetype archetype)
    {
        if (_query.Matches(archetype))
            _changeSets.Add(archetype.Attach(this));
    }

    internal void OnStoppedMatching(Entity entity)
    {
        if (_leftAlive.Add(entity))
            _removed.Add(entity);
    }

    internal void OnDestroyed(Entity entity)
    {
        if (_leftAlive.Count == 0 || !_leftAlive.Contains(entity))
            _removed.Add(entity);
    }

    /// <summary>Locks the world against structural changes until disposed, which <c>foreach</c> does.</summary>
    public ref struct Enumerator
    {
        private readonly List<ChangeSet> _changeSets;
        private World.QueryLock _lock;
        private int _set;
        private int _chunk = -1;

        internal Enumerator(World world, List<ChangeSet> changeSets)
        {
            _changeSets = changeSets;
            _lock = new World.QueryLock(world);
        }

        /// <inheritdoc cref="IEnumerator{T}.Current"/>
        public ChangedChunk Current { get; private set; }

        /// <inheritdoc cref="System.Collections.IEnumerator.MoveNext"/>
        public bool MoveNext()
        {
            for (; _set < _changeSets.Count; _set++)
            {
                _chunk = _changeSets[_set].NextChunk(_chunk + 1);
                if (_chunk >= 0)
                {
                    Current = new ChangedChunk(_changeSets[_set], _chunk);
                    return true;
                }
            }

            return false;
        }

        /// <summary>Allows structural changes again.</summary>
        public void Dispose() => _lock.Release();
    }
}
