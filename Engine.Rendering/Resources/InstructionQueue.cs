using System.Buffers;
using System.Runtime.InteropServices;

namespace Engine.Rendering;

internal enum ResourceKind : byte { Mesh, Texture, CubeTexture, Material, Skeleton, Object }

internal enum Operation : byte
{
    Add,

    /// <summary>Replaces all of it.</summary>
    Change,

    /// <summary>Replaces a part: a mesh's bounds, or the transforms of a span of objects.</summary>
    Patch,

    Delete,
}

/// <param name="Subject">What was made at the call, such as a texture or a mesh's place in the megabuffer.</param>
internal readonly record struct Instruction(Operation Operation, ResourceKind Kind, Handle Target, CallSite Site, object? Subject = null);

internal interface IInstructionSink
{
    void Apply(in Instruction instruction, ReadOnlySpan<byte> data);
}

/// <summary>Changes from any thread, in order, until the thread that draws applies them. It allocates nothing once it has grown.</summary>
internal sealed class InstructionQueue
{
    private Page _filling = new();
    private Page _draining = new();
    private int _applied;

    /// <summary>Held from the check of a call's handles to its <see cref="Push"/>, so that nothing is removed in between.</summary>
    public Lock Lock { get; } = new();

    /// <summary>Queues an instruction with a copy of its data, which may come in two parts. Hold <see cref="Lock"/>.</summary>
    public void Push(in Instruction instruction, ReadOnlySpan<byte> data = default, ReadOnlySpan<byte> moreData = default)
    {
        var (bytes, length) = (_filling.Data, data.Length + moreData.Length);

        // Whole words, so that any data can be read in place.
        var padded = (length + 7) & ~7;
        if (length > 0)
        {
            var destination = bytes.GetSpan(padded);
            data.CopyTo(destination);
            moreData.CopyTo(destination[data.Length..]);
        }
        _filling.Instructions.Add((instruction, bytes.WrittenCount, length));
        bytes.Advance(padded);
    }

    /// <summary>Applies all that was pushed before this call, outside the lock. If one throws, the next call goes on after it.</summary>
    public void Drain(IInstructionSink sink)
    {
        ApplyRest(sink);
        if (_filling.Instructions.Count == 0)
            return;
        lock (Lock)
            (_filling, _draining) = (_draining, _filling);
        ApplyRest(sink);
    }

    private void ApplyRest(IInstructionSink sink)
    {
        var instructions = CollectionsMarshal.AsSpan(_draining.Instructions);
        if (instructions.IsEmpty)
            return;
        while (_applied < instructions.Length)
        {
            ref readonly var next = ref instructions[_applied++];
            sink.Apply(next.Instruction, _draining.Data.WrittenSpan.Slice(next.Start, next.Length));
        }
        _draining.Instructions.Clear();
        _draining.Data.ResetWrittenCount();
        _applied = 0;
    }

    private sealed class Page
    {
        public List<(Instruction Instruction, int Start, int Length)> Instructions { get; } = [];

        public ArrayBufferWriter<byte> Data { get; } = new();
    }
}
