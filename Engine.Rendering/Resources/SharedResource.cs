using System.Diagnostics;

namespace Engine.Rendering;

/// <summary>A resource that lives as long as it has users. Its handle is one of them until it is removed.</summary>
internal abstract class SharedResource
{
    public Handle Handle { get; set; }

    public int Index => Handle.Index;

    public int Users { get; set; }
}

internal interface ISharedResources
{
    void Release(int index);
}

/// <summary>Counts the users of one kind of resource. Use it on the thread that draws.</summary>
internal abstract class SharedResourceManager<T>(ResourceKind kind, Retirement retirement) : ISharedResources
    where T : SharedResource, new()
{
    // An entry stays with its index, so that a resource that takes a freed index allocates none.
    private T?[] _entries = [];

    /// <summary>Those that have users.</summary>
    public int Count { get; private set; }

    protected Retirement Retirement => retirement;

    public T this[int index] => _entries[index]!;

    public T? Find(int index) => index < _entries.Length && _entries[index] is { Users: > 0 } entry ? entry : null;

    public T? Find(Handle handle) => Find(handle.Index) is { } entry && entry.Handle == handle ? entry : null;

    public T Hold(int index)
    {
        Debug.Assert(this[index].Users > 0);
        this[index].Users++;
        return this[index];
    }

    public void Release(int index)
    {
        if (--this[index].Users > 0)
            return;
        Destroy(this[index]);
        retirement.Retire(kind, index);
        Count--;
    }

    protected IEnumerable<T> All => _entries.OfType<T>().Where(entry => entry.Users > 0);

    protected T Create(Handle handle)
    {
        if (handle.Index >= _entries.Length)
            Array.Resize(ref _entries, Math.Max(16, handle.Index * 2));
        var entry = _entries[handle.Index] ??= new T();
        (entry.Handle, entry.Users) = (handle, 1);
        Count++;
        return entry;
    }

    protected abstract void Destroy(T entry);
}
