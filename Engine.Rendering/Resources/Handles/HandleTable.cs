using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// What callers have been told about one kind of resource: which handles are valid, and where each was added and removed.
/// It runs ahead of the managers, which learn the same from the instruction queue. Guarded by that queue's lock.
/// </summary>
/// <param name="firstIndex">Indices below it are never given out.</param>
internal abstract class HandleTable(string kind, int owner, int limit, int firstIndex)
{
    private readonly Stack<int> _free = new();
    private Entry[] _entries = [];
    private int _end = firstIndex;

    private enum Life : byte
    {
        Free,
        Live,

        /// <summary>Removed, but an entity that was created before that can still take hold of it.</summary>
        Removing,

        /// <summary>Removed, and kept only by its users or by frames in flight.</summary>
        Removed,
    }

    /// <summary>The handles that have not been removed.</summary>
    public int Count { get; private set; }

    protected Handle Add(string? name, CallSite site)
    {
        if (!_free.TryPop(out var index))
        {
            if (_end >= limit)
                throw new LimitExceededException($"{kind} slots: the one added at {site}", _end + 1, limit, "slots");
            if ((index = _end++) >= _entries.Length)
                Array.Resize(ref _entries, Math.Max(16, index * 2));
        }
        ref var entry = ref _entries[index];
        (entry.Name, entry.AddedAt, entry.Life) = (name, site, Life.Live);
        entry.Generation = entry.Generation % Handle.GenerationMask + 1;
        Count++;
        return new Handle(index, owner, entry.Generation);
    }

    /// <summary>Whether its index has not been given out since, be it removed or not.</summary>
    public bool IsLatest(Handle handle) =>
        handle.Owner == owner && handle.Index < _end && _entries[handle.Index].Generation == handle.Generation;

    /// <summary>What is wrong with using a handle, or null.</summary>
    /// <param name="user">Null where the caller names the user itself.</param>
    public string? Problem(Handle handle, CallSite? user, bool allowRemoving = false)
    {
        if (IsLatest(handle)
            && (_entries[handle.Index].Life == Life.Live || (allowRemoving && _entries[handle.Index].Life == Life.Removing)))
            return null;

        var used = user is null ? "" : $" and used at {user}";
        if (handle.IsDefault)
            return $"{kind} handle is a default value{used}. Use one that the renderer returned.";
        if (handle.Owner != owner || handle.Index >= _end)
            return $"{kind} {handle} belongs to another renderer{used}. Add it to this one too.";
        ref var entry = ref _entries[handle.Index];
        var past = entry.RemovedGeneration == handle.Generation
            ? $"{Label(handle.Index, entry.RemovedName)} was removed at {entry.RemovedAt}"
            : $"{kind} {handle} was removed long ago";
        return $"{past}{used}. Keep it until its last use, or add it again.";
    }

    public void ThrowIfInvalid(Handle handle, CallSite user)
    {
        if (Problem(handle, user) is { } problem)
            throw new ArgumentException(problem);
    }

    public void Remove(Handle handle, CallSite site)
    {
        ThrowIfInvalid(handle, site);
        ref var entry = ref _entries[handle.Index];
        (entry.Life, entry.RemovedAt, entry.RemovedName, entry.RemovedGeneration) = (Life.Removing, site, entry.Name, entry.Generation);
        Count--;
    }

    /// <summary>From now on nothing can take hold of it.</summary>
    public void FinishRemoval(int index) => _entries[index].Life = Life.Removed;

    /// <summary>Lets the index be given out again.</summary>
    public virtual void Free(int index)
    {
        _entries[index].Life = Life.Free;
        _free.Push(index);
    }

    public string Describe(int index) => $"{Label(index, _entries[index].Name)}, added at {_entries[index].AddedAt}";

    public IEnumerable<string> DescribeLive() =>
        Enumerable.Range(0, _entries.Length).Where(i => _entries[i].Life == Life.Live).Select(Describe);

    private string Label(int index, string? name) => name is null ? $"{kind} {index}" : $"{kind} {index} (\"{name}\")";

    private struct Entry
    {
        public string? Name;
        public string? RemovedName;
        public CallSite AddedAt;
        public CallSite RemovedAt;
        public uint Generation;
        public uint RemovedGeneration;
        public Life Life;
    }
}

/// <typeparam name="T">What calls need to know of a resource without waiting for a frame.</typeparam>
internal sealed class HandleTable<T>(string kind, int owner, int limit, int firstIndex = 0) : HandleTable(kind, owner, limit, firstIndex)
{
    private T[] _values = [];

    public ref T this[Handle handle] => ref _values[handle.Index];

    public Handle Add(in T value, string? name, CallSite site)
    {
        var handle = Add(name, site);
        if (handle.Index >= _values.Length)
            Array.Resize(ref _values, Math.Max(16, handle.Index * 2));
        this[handle] = value;
        return handle;
    }

    public ref T Require(Handle handle, CallSite user)
    {
        ThrowIfInvalid(handle, user);
        return ref this[handle];
    }

    public override void Free(int index)
    {
        _values[index] = default!;
        base.Free(index);
    }
}
