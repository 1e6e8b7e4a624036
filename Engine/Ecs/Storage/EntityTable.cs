using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>
/// Hands out entities and knows where each is stored. A slot is free, reserved (handed out, but in no archetype yet) or alive.
/// </summary>
internal sealed class EntityTable
{
    private const int NoSlot = -1;

    private Slot[] _slots = new Slot[64];
    private int _firstFree = NoSlot;

    /// <summary>One more than the highest index ever handed out.</summary>
    public int IndexLimit { get; private set; }

    public Entity Reserve()
    {
        int index = _firstFree;
        if (index != NoSlot)
        {
            _firstFree = _slots[index].RowOrNextFree;
            return new Entity(index, _slots[index].Generation);
        }

        if (IndexLimit == _slots.Length)
            Array.Resize(ref _slots, IndexLimit * 2);
        _slots[IndexLimit].Generation = 1;
        return new Entity(IndexLimit++, 1);
    }

    public void Place(Entity entity, Archetype archetype, int row)
    {
        Debug.Assert(_slots[entity.Index].Generation == entity.Generation);
        _slots[entity.Index] = new Slot { Archetype = archetype, RowOrNextFree = row, Generation = entity.Generation };
    }

    public void Free(Entity entity)
    {
        Debug.Assert(_slots[entity.Index].Generation == entity.Generation);

        // Generation 0 belongs to the default entity.
        int generation = entity.Generation == -1 ? 1 : unchecked(entity.Generation + 1);
        _slots[entity.Index] = new Slot { RowOrNextFree = _firstFree, Generation = generation };
        _firstFree = entity.Index;
    }

    public bool IsAlive(Entity entity) => IsAliveOrReserved(entity) && _slots[entity.Index].Archetype is not null;

    public bool IsAliveOrReserved(Entity entity) => entity.Index < IndexLimit && _slots[entity.Index].Generation == entity.Generation;

    /// <summary>Throws unless the entity is alive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Location Locate(Entity entity)
    {
        Slot[] slots = _slots;
        if ((uint)entity.Index < (uint)slots.Length)
        {
            ref Slot slot = ref slots[entity.Index];
            if (slot.Generation == entity.Generation && slot.Archetype is not null)
                return new Location(slot.Archetype, slot.RowOrNextFree);
        }

        throw WhyNotAlive(entity);
    }

    private InvalidOperationException WhyNotAlive(Entity entity) =>
        IsAliveOrReserved(entity) ? EcsErrors.AwaitsPlayback(entity) : EcsErrors.NotAlive(entity);

    private struct Slot
    {
        public Archetype? Archetype;
        public int RowOrNextFree;
        public int Generation;
    }
}
