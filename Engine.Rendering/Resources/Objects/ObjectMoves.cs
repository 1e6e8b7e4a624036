using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>
/// The hot loops, which write transforms into the culling input. They call nothing, so all that they need stays in registers.
/// </summary>
internal static class ObjectMoves
{
    /// <summary>After this many objects out of order, it is worth looking for a run again.</summary>
    private const int Stretch = 32;

    /// <summary>
    /// Gives the number that it moved. It stops at a bad handle, or at a change of handedness, which needs another batch.
    /// </summary>
    /// <typeparam name="T"><see cref="Transform"/> or <see cref="Matrix4x4"/>.</typeparam>
    /// <param name="isConcurrent">Whether other threads are moving other objects meanwhile, which may share a word of dirty bits.</param>
    public static int WhileBatchesHold<T>(
        ObjectStorage storage, ReadOnlySpan<ObjectHandle> handles, ReadOnlySpan<T> transforms, bool isConcurrent = false)
        where T : unmanaged
    {
        var inputs = storage.Inputs.EditMany(out var dirty);
        var done = 0;
        while (done < handles.Length)
        {
            int moved, count = RunLength(storage.Places, handles[done..]);
            if (count > 0)
            {
                var slot = storage.SlotOf(handles[done].Id.Index);
                moved = MoveRun(inputs.Slice(slot, count), transforms.Slice(done, count));
                MarkRun(dirty, slot, slot + moved);
            }
            else
            {
                count = Math.Min(Stretch, handles.Length - done);
                moved = MoveEach(storage.Places, inputs, dirty, handles.Slice(done, count), transforms.Slice(done, count), isConcurrent);
            }

            done += moved;
            if (moved < count)
                break;
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Affine ToAffine<T>(in T value, out bool mirrored) where T : unmanaged
    {
        if (typeof(T) == typeof(Transform))
        {
            ref var transform = ref Unsafe.As<T, Transform>(ref Unsafe.AsRef(in value));
            mirrored = transform.Scale.X * transform.Scale.Y * transform.Scale.Z < 0;
            return Affine.From(transform);
        }

        var affine = Affine.From(Unsafe.As<T, Matrix4x4>(ref Unsafe.AsRef(in value)));
        mirrored = affine.IsMirrored;
        return affine;
    }

    /// <summary>
    /// How many live handles, in whole vectors, have both consecutive indices and consecutive slots, as those made together do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int RunLength(ReadOnlySpan<ulong> allPlaces, ReadOnlySpan<ObjectHandle> handles)
    {
        var first = handles[0].Id;
        if (first.IsDefault || first.Index >= allPlaces.Length)
            return 0;

        var places = allPlaces[first.Index..];
        var bits = MemoryMarshal.Cast<ObjectHandle, ulong>(handles);
        var (mask, step) = (new Vector<ulong>(Handle.IndexMask), new Vector<ulong>((ulong)Vector<ulong>.Count));
        var indices = Vector<ulong>.Indices + new Vector<ulong>((ulong)first.Index);
        var slots = Vector<ulong>.Indices + new Vector<ulong>(places[0] & Handle.IndexMask);
        var count = 0;
        for (; count + Vector<ulong>.Count <= Math.Min(bits.Length, places.Length);
            count += Vector<ulong>.Count, indices += step, slots += step)
        {
            var (given, known) = (new Vector<ulong>(bits[count..]), new Vector<ulong>(places[count..]));
            if ((given & mask) != indices || known != (Vector.AndNot(given, mask) | slots))
                break;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveRun<T>(Span<CullingInput> inputs, ReadOnlySpan<T> transforms) where T : unmanaged
    {
        for (var i = 0; i < inputs.Length; i++)
        {
            if (!TryMove(ref inputs[i], transforms[i]))
                return i;
        }

        return inputs.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveEach<T>(
        ReadOnlySpan<ulong> places, Span<CullingInput> inputs, Span<ulong> dirty,
        ReadOnlySpan<ObjectHandle> handles, ReadOnlySpan<T> transforms, bool isConcurrent)
        where T : unmanaged
    {
        for (var i = 0; i < handles.Length; i++)
        {
            var handle = handles[i].Id;
            if ((uint)handle.Index >= places.Length || handle.IsDefault || (places[handle.Index] ^ handle.Bits) > Handle.IndexMask)
                return i;

            var slot = (int)(places[handle.Index] & Handle.IndexMask);
            if (!TryMove(ref inputs[slot], transforms[i]))
                return i;
            if (isConcurrent)
                Interlocked.Or(ref dirty[slot >> 6], 1ul << slot);
            else
                dirty[slot >> 6] |= 1ul << slot;
        }

        return handles.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryMove<T>(ref CullingInput input, in T transform) where T : unmanaged
    {
        // Harmless where the test fails: the object is then placed afresh, with this very transform.
        input.Transform = ToAffine(transform, out var mirrored);
        return mirrored == input.Batch >= CullingInput.MirroredBit;
    }

    private static void MarkRun(Span<ulong> dirty, int start, int end)
    {
        while (start < end)
        {
            var length = Math.Min(64 - (start & 63), end - start);
            if (length == 64)
                dirty[start >> 6] = ulong.MaxValue;
            else
                Interlocked.Or(ref dirty[start >> 6], ulong.MaxValue >> (64 - length) << start);
            start += length;
        }
    }
}
