using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Tells the slots of the culling input that keep changing from those that hold still, whose shadows can be kept. Nobody has to say
/// which is which: a slot that changes twice in a period counts as moving, until a whole period passes in which it does not.
/// </summary>
internal sealed class MotionHistory(Uploader uploader) : IDisposable
{
    public const int PeriodFrames = 120;

    private ulong[] _changedInPeriod = [];
    private int _frames;

    /// <summary>A bit for each slot.</summary>
    public TrackedBuffer<ulong> Moving { get; } = new(uploader, "moving objects");

    /// <summary>The slots that count as moving.</summary>
    public int Count { get; private set; }

    /// <summary>It changes when a still slot does, and when a slot becomes still.</summary>
    public long StillVersion { get; private set; }

    /// <param name="changed">A bit for each slot that changed in this frame; it may be empty.</param>
    public void Update(ReadOnlySpan<ulong> changed, int slotCount)
    {
        Moving.Reserve((slotCount + 63) / 64);
        if (_changedInPeriod.Length < Moving.Count)
            Array.Resize(ref _changedInPeriod, Moving.Count * 2);

        for (var word = 0; word < Math.Min(changed.Length, Moving.Count); word++)
        {
            if ((changed[word] & ~Moving[word]) is not 0 and var disturbed)
            {
                StillVersion++;
                Toggle(word, disturbed & _changedInPeriod[word]);
            }

            _changedInPeriod[word] |= changed[word];
        }

        if (++_frames % PeriodFrames == 0)
            EndPeriod();
        Moving.Flush();
    }

    public void Dispose() => Moving.Dispose();

    private void EndPeriod()
    {
        for (var word = 0; word < Moving.Count && Count > 0; word++)
            Toggle(word, Moving[word] & ~_changedInPeriod[word]);
        Array.Clear(_changedInPeriod);
    }

    private void Toggle(int word, ulong bits)
    {
        if (bits == 0)
            return;

        Count += BitOperations.PopCount(Moving[word] ^ bits) - BitOperations.PopCount(Moving[word]);
        Moving.Edit(word) ^= bits;
        StillVersion++;
    }
}
