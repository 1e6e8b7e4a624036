using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>The objects of one material type and key. They fill whole pages of the shared culling input, with no gaps.</summary>
internal sealed class ObjectArchetype(MaterialArchetype material, MaterialKey key, int order)
{
    public const int PageSlots = 64;

    public MaterialArchetype Material => material;

    public MaterialKey Key => key;

    /// <summary>Puts archetypes in a steady order.</summary>
    public int Order => order;

    public List<int> Pages { get; } = [];

    public int Count { get; set; }

    public int SlotAt(int position) => Pages[position / PageSlots] * PageSlots + position % PageSlots;
}

/// <summary>The culling input of all objects, stored by archetype, and the way from an object's handle to its slot in it.</summary>
internal sealed class ObjectStorage(Uploader uploader) : IDisposable
{
    private readonly Dictionary<(MaterialArchetype, MaterialKey), ObjectArchetype> _archetypes = [];
    private readonly RangeAllocator _pages = new();
    private ulong[] _places = [];
    private int[] _owners = [];

    public TrackedBuffer<CullingInput> Inputs { get; } = new(uploader, "objects");

    /// <summary>Apart from the inputs, since it seldom changes when they do.</summary>
    public TrackedBuffer<Vector4> Data { get; } = new(uploader, "object data");

    public MotionHistory Motion { get; } = new(uploader);

    public List<ObjectArchetype> Archetypes { get; } = [];

    /// <summary>
    /// While it is set, it is told of each object that leaves a slot, so that a slot that is read back late can still be named.
    /// </summary>
    public List<(int Slot, Handle Object)>? Departures { get; set; }

    /// <summary>The slots that culling must look at.</summary>
    public int SlotCount => (int)_pages.End * ObjectArchetype.PageSlots;

    /// <summary>By handle index: the handle with its index replaced by the slot, so that one load both checks it and finds it.</summary>
    public ReadOnlySpan<ulong> Places => _places;

    public int SlotOf(int index) => (int)(_places[index] & Handle.IndexMask);

    public int OwnerOf(int slot) => _owners[slot];

    public Handle HandleOf(int index) => new(_places[index] & ~Handle.IndexMask | (uint)index);

    public ObjectArchetype GetArchetype(MaterialEntry material)
    {
        if (_archetypes.TryGetValue((material.Archetype, material.Key), out var archetype))
            return archetype;
        Archetypes.Add(archetype = new ObjectArchetype(material.Archetype, material.Key, Archetypes.Count));
        return _archetypes[(material.Archetype, material.Key)] = archetype;
    }

    public void Add(Handle handle, ObjectArchetype archetype, in CullingInput input, Vector4 data)
    {
        if (archetype.Count % ObjectArchetype.PageSlots == 0)
        {
            archetype.Pages.Add(_pages.AllocateGrowing(1));
            Inputs.Reserve(SlotCount);
            Data.Reserve(SlotCount);
            if (_owners.Length < SlotCount)
                Array.Resize(ref _owners, SlotCount * 2);
        }
        if (handle.Index >= _places.Length)
            Array.Resize(ref _places, Math.Max(64, handle.Index * 2));
        Put(handle, archetype.SlotAt(archetype.Count++), input, data);
    }

    /// <summary>The archetype's last object fills the gap.</summary>
    public void Remove(int index, ObjectArchetype archetype)
    {
        var (slot, last) = (SlotOf(index), archetype.SlotAt(--archetype.Count));
        Departures?.AddRange((slot, HandleOf(index)), (last, HandleOf(_owners[last])));
        if (slot != last)
            Put(HandleOf(_owners[last]), slot, Inputs[last], Data[last]);
        Inputs.Edit(last).Layers = 0;
        _places[index] = 0;
        if (archetype.Count % ObjectArchetype.PageSlots == 0)
        {
            _pages.Free(archetype.Pages[^1], 1);
            archetype.Pages.RemoveAt(archetype.Pages.Count - 1);
        }
    }

    public void SetData(int slot, Vector4 data)
    {
        if (Data[slot] != data)
            Data.Edit(slot) = data;
    }

    public void Flush()
    {
        Motion.Update(Inputs.DirtyRows, Inputs.Count);
        Inputs.Flush();
        Data.Flush();
    }

    public void Dispose()
    {
        Motion.Dispose();
        Inputs.Dispose();
        Data.Dispose();
    }

    private void Put(Handle handle, int slot, in CullingInput input, Vector4 data)
    {
        _places[handle.Index] = handle.Bits & ~Handle.IndexMask | (uint)slot;
        _owners[slot] = handle.Index;
        Inputs.Edit(slot) = input;
        SetData(slot, data);
    }
}
