using System.Runtime.CompilerServices;

namespace Engine.Rendering.Gpu;

/// <summary>Layouts by their shape and sets by their contents, so that passes just name what they bind. Thread-safe.</summary>
internal sealed class ResourceSetCache(GraphicsDevice device) : IDisposable
{
    private const int SubmissionsKeptUnused = 128;

    private readonly Lock _lock = new();
    private readonly List<ResourceLayout> _layouts = [];
    private readonly Dictionary<Key, ResourceSet> _sets = new(new KeyComparer());
    private long _nextSweep = SubmissionsKeptUnused;

    public int Count => _sets.Count;

    public ResourceLayout GetLayout(LayoutSlot[] slots, bool isBindless = false)
    {
        lock (_lock)
        {
            var layout = _layouts.Find(known => known.IsBindless == isBindless && known.Slots.AsSpan().SequenceEqual(slots));
            if (layout is null)
                _layouts.Add(layout = new ResourceLayout(device, slots, isBindless));
            return layout;
        }
    }

    /// <param name="bindings">One for each of the layout's slots, in their order.</param>
    public ResourceSet Get(ResourceLayout layout, ReadOnlySpan<Binding> bindings)
    {
        var now = device.Queue.Submitted;
        lock (_lock)
        {
            if (now >= _nextSweep)
                Sweep(now);
            if (!_sets.GetAlternateLookup<KeyView>().TryGetValue(new KeyView(layout, bindings), out var set))
                set = Add(layout, bindings);
            set.LastUsed = now;
            return set;
        }
    }

    public void Dispose() => _sets.Clear();

    private ResourceSet Add(ResourceLayout layout, ReadOnlySpan<Binding> bindings)
    {
        var set = new ResourceSet(layout);
        try
        {
            for (var i = 0; i < bindings.Length; i++)
                set.Write(layout.Slots[i], 0, bindings[i]);
        }
        catch
        {
            set.Dispose();
            throw;
        }
        _sets.Add(new Key(layout, bindings.ToArray()), set);
        return set;
    }

    // Age alone also clears out the sets of disposed resources, which nothing can ask for again.
    private void Sweep(long now)
    {
        _nextSweep = now + SubmissionsKeptUnused;
        foreach (var (key, set) in _sets)
        {
            if (set.LastUsed + SubmissionsKeptUnused < now && _sets.Remove(key))
                set.Dispose();
        }
    }

    private readonly record struct Key(ResourceLayout Layout, Binding[] Bindings);

    private readonly ref struct KeyView(ResourceLayout layout, ReadOnlySpan<Binding> bindings)
    {
        public ResourceLayout Layout { get; } = layout;

        public ReadOnlySpan<Binding> Bindings { get; } = bindings;
    }

    private sealed class KeyComparer : IEqualityComparer<Key>, IAlternateEqualityComparer<KeyView, Key>
    {
        public bool Equals(Key x, Key y) => Equals(new KeyView(x.Layout, x.Bindings), y);

        public int GetHashCode(Key key) => GetHashCode(new KeyView(key.Layout, key.Bindings));

        public Key Create(KeyView view) => new(view.Layout, view.Bindings.ToArray());

        public bool Equals(KeyView view, Key key) => view.Layout == key.Layout && view.Bindings.SequenceEqual(key.Bindings);

        public int GetHashCode(KeyView view)
        {
            var hash = RuntimeHelpers.GetHashCode(view.Layout);
            foreach (ref readonly var binding in view.Bindings)
                hash = hash * 31 + RuntimeHelpers.GetHashCode(binding.Resource) + (int)binding.Offset;
            return hash;
        }
    }
}
