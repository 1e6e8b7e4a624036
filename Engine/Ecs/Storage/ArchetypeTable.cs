using System.Runtime.InteropServices;

namespace Engine;

/// <summary>Finds a world's archetypes, creating them on first use, and keeps queries and trackers up to date with new ones.</summary>
internal sealed class ArchetypeTable
{
    private readonly Dictionary<int[], Archetype>.AlternateLookup<ReadOnlySpan<int>> _bySortedIds =
        new Dictionary<int[], Archetype>(new IdsComparer()).GetAlternateLookup<ReadOnlySpan<int>>();

    private readonly List<Archetype> _all = [];
    private readonly Dictionary<QueryDescription, List<Archetype>> _matches = [];
    private readonly List<ChangeTracker> _trackers = [];

    public Archetype WithExactly(ReadOnlySpan<ComponentType> types)
    {
        Span<int> ids = stackalloc int[types.Length];
        for (int i = 0; i < types.Length; i++)
            ids[i] = types[i].Id;
        ids.Sort();

        if (!_bySortedIds.TryGetValue(ids, out Archetype? archetype))
            _bySortedIds[ids] = archetype = Create(types.ToArray());
        return archetype;
    }

    /// <summary>The archetype with the component added if <paramref name="source"/> lacks it, and removed if it has it.</summary>
    public Archetype Neighbour(Archetype source, ComponentType difference) =>
        source.Neighbours.TryGetValue(difference.Id, out Archetype? neighbour) ? neighbour : Link(source, difference);

    /// <summary>The list is live: archetypes created later are appended to it.</summary>
    public List<Archetype> Matching(in QueryDescription query)
    {
        if (!_matches.TryGetValue(query, out List<Archetype>? matches))
            _matches[query] = matches = _all.FindAll(query.Matches);
        return matches;
    }

    public void Add(ChangeTracker tracker)
    {
        _trackers.Add(tracker);
        _all.ForEach(tracker.AttachIfMatching);
    }

    public void Remove(ChangeTracker tracker) => _trackers.Remove(tracker);

    private Archetype Link(Archetype source, ComponentType difference)
    {
        List<ComponentType> types = [.. source.Types];
        if (!types.Remove(difference))
            types.Add(difference);
        return source.Neighbours[difference.Id] = WithExactly(CollectionsMarshal.AsSpan(types));
    }

    private Archetype Create(ComponentType[] types)
    {
        if (types.GroupBy(type => type).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw new ArgumentException($"{repeated.Key} is given twice. An entity has at most one component of each type.");

        var archetype = new Archetype(types);
        _all.Add(archetype);
        foreach ((QueryDescription query, List<Archetype> matches) in _matches)
        {
            if (query.Matches(archetype))
                matches.Add(archetype);
        }

        foreach (ChangeTracker tracker in _trackers)
            tracker.AttachIfMatching(archetype);
        return archetype;
    }

    private sealed class IdsComparer : IEqualityComparer<int[]>, IAlternateEqualityComparer<ReadOnlySpan<int>, int[]>
    {
        public int[] Create(ReadOnlySpan<int> ids) => ids.ToArray();

        public bool Equals(int[]? left, int[]? right) => left.AsSpan().SequenceEqual(right);

        public bool Equals(ReadOnlySpan<int> left, int[] right) => left.SequenceEqual(right);

        public int GetHashCode(int[] ids) => GetHashCode(ids.AsSpan());

        public int GetHashCode(ReadOnlySpan<int> ids)
        {
            int hash = 0;
            foreach (int id in ids)
                hash = (hash * 31) + id + 1;
            return hash;
        }
    }
}
