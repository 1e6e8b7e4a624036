using System.Runtime.InteropServices;

namespace Engine.Rendering.Gpu;

/// <summary>Resources that wait to be used again, by what makes them interchangeable. Not thread-safe.</summary>
internal sealed class IdleResources<TKey, TResource>(int maxPerKey) where TKey : notnull where TResource : DeviceResource
{
    /// <summary>
    /// A window that is dragged to a new size leaves a set of targets for each size on the way, so they must not stay long.
    /// </summary>
    private const int FramesKept = 8;

    private readonly Dictionary<TKey, List<(TResource Resource, long Since)>> _idle = [];
    private long _frame;

    public IEnumerable<TResource> All => _idle.Values.SelectMany(list => list).Select(idle => idle.Resource);

    public bool Contains(TKey key, TResource resource)
    {
        foreach (var idle in CollectionsMarshal.AsSpan(_idle.GetValueOrDefault(key)))
        {
            if (idle.Resource == resource)
                return true;
        }
        return false;
    }

    /// <summary>The one that was put last, so that a steady frame gets the same resources, and finds their sets in the cache.</summary>
    public TResource? Take(TKey key)
    {
        if (!_idle.TryGetValue(key, out var list) || list.Count == 0)
            return null;
        var (resource, _) = list[^1];
        list.RemoveAt(list.Count - 1);
        return resource.IsDisposed ? Take(key) : resource;
    }

    /// <summary>Keeps a resource, or disposes it and says so if its key is full.</summary>
    public bool Put(TKey key, TResource resource)
    {
        var list = CollectionsMarshal.GetValueRefOrAddDefault(_idle, key, out _) ??= [];
        if (list.Count >= maxPerKey)
        {
            resource.Dispose();
            return false;
        }
        list.Add((resource, _frame));
        return true;
    }

    public void EndFrame()
    {
        _frame++;
        foreach (var (key, list) in _idle)
        {
            while (list.Count > 0 && list[0].Since < _frame - FramesKept)
            {
                list[0].Resource.Dispose();
                list.RemoveAt(0);
                if (list.Count == 0)
                    _idle.Remove(key);
            }
        }
    }

    public void Clear()
    {
        foreach (var resource in All)
            resource.Dispose();
        _idle.Clear();
    }
}
