using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// The bindless arrays. Each frame in flight has its own set, which is brought up to date only when its turn comes,
/// so no descriptor is written while the GPU may read it.
/// </summary>
internal sealed class TextureArrays(GraphicsDevice device, TextureManager flat, TextureManager cubes, int flatSlots,
    int cubeSlots) : IDisposable
{
    private readonly TextureManager[] _managers = [flat, cubes];
    private readonly int[] _capacities = [flatSlots, cubeSlots];
    private readonly ResourceSet?[] _sets = new ResourceSet?[FrameClock.FramesInFlight];
    private readonly HashSet<(int Array, int Slot)>[] _stale =
        [.. Enumerable.Range(0, FrameClock.FramesInFlight).Select(_ => new HashSet<(int, int)>())];

    public int FlatCapacity => _capacities[0];

    public int CubeCapacity => _capacities[1];

    public long DescriptorWrites { get; private set; }

    /// <summary>The most slots that each array may have: the two share the device's limit, and cubes are by far the fewer.</summary>
    public static (int Flat, int Cube) Limits(GraphicsDevice device)
    {
        const int MaxSlots = 131_072;
        var shared = device.Profile == RenderProfile.Bindless ? device.Limits.MaxBindlessTextures : 2 * MaxSlots;
        var flat = Math.Min(MaxSlots, shared - shared / 8);
        return (flat, Math.Min(MaxSlots, shared - flat));
    }

    /// <summary>The set for a frame whose slot the GPU has finished with; null under the Bound profile, which has no arrays.</summary>
    public ResourceSet? Prepare(int frameSlot)
    {
        var bindless = device.Profile == RenderProfile.Bindless;
        for (var array = 0; array < _managers.Length; array++)
        {
            if (bindless)
                Collect(array);
            _managers[array].ChangedSlots.Clear();
        }
        if (!bindless)
            return null;

        if (_sets[frameSlot] is not { } set || set.Layout.Slots[0].Count != FlatCapacity || set.Layout.Slots[1].Count != CubeCapacity)
        {
            set = CreateSet();
            _sets[frameSlot]?.Dispose();
            _sets[frameSlot] = set;
        }
        else
        {
            foreach (var (array, slot) in _stale[frameSlot])
                Write(set, array, slot);
        }
        _stale[frameSlot].Clear();
        return set;
    }

    public void Dispose()
    {
        foreach (var set in _sets)
            set?.Dispose();
    }

    private void Collect(int array)
    {
        var limit = array == 0 ? Limits(device).Flat : Limits(device).Cube;
        while (_capacities[array] < _managers[array].End)
            _capacities[array] *= 2;
        _capacities[array] = Math.Min(_capacities[array], limit);
        foreach (var slot in _managers[array].ChangedSlots)
        {
            foreach (var stale in _stale)
                stale.Add((array, slot));
        }
    }

    private ResourceSet CreateSet()
    {
        var set = new ResourceSet(ResourceSet.TextureArrayLayout(device, FlatCapacity, CubeCapacity));
        for (var array = 0; array < _managers.Length; array++)
        {
            for (var slot = 0; slot < _capacities[array]; slot++)
                Write(set, array, slot);
        }
        return set;
    }

    private void Write(ResourceSet set, int array, int slot)
    {
        set.Write(set.Layout.Slots[array], slot, _managers[array].ContentsOf(slot).Binding);
        DescriptorWrites++;
    }
}
