using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>Puts objects in order from far to near, by the centres of their bounds.</summary>
internal sealed class DepthSorter
{
    private readonly List<ulong> _keys = [];
    private readonly List<int> _slots = [];

    /// <summary>
    /// Gives their slots, which are valid until the next call, and fills in the runs of those that can be drawn together.
    /// </summary>
    public ReadOnlySpan<int> Sort(View view, in ObjectFilter filter, List<DrawRun> runs)
    {
        var resources = view.Scene.Resources;
        var storage = resources.Storage;
        var backwards = view.ViewToWorld.Z.AsVector3();
        _keys.Clear();
        _slots.Clear();
        foreach (var archetype in storage.Archetypes)
        {
            for (int i = 0, count = filter.Matches(archetype) ? archetype.Count : 0; i < count; i++)
            {
                var slot = archetype.SlotAt(i);
                ref readonly var input = ref storage.Inputs[slot];
                var nearness = Vector3.Dot(input.Transform.Apply(resources.MeshTable.Meshes[input.Mesh].Bounds.Center), backwards);

                // Ties go by handle, which stays as it is while slots move.
                _keys.Add((ulong)InOrder(nearness) << 32 | (uint)storage.OwnerOf(slot));
                _slots.Add(slot);
            }
        }

        var slots = CollectionsMarshal.AsSpan(_slots);
        CollectionsMarshal.AsSpan(_keys).Sort(slots);
        runs.Clear();
        for (var i = 0; i < slots.Length; i++)
        {
            var group = resources.Batches.GroupOf(storage.Inputs[slots[i]].BatchIndex);
            if (runs is [.., var last] && last.Group == group)
                runs[^1] = last with { Count = last.Count + 1 };
            else
                runs.Add(new DrawRun(group, i, 1));
        }
        return slots;
    }

    /// <summary>A float's bits, changed so that they sort as the floats do.</summary>
    private static uint InOrder(float value) =>
        BitConverter.SingleToUInt32Bits(value) ^ (float.IsNegative(value) ? uint.MaxValue : 1u << 31);
}
