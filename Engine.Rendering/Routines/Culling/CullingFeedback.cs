using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>What culling decided for an object.</summary>
internal enum Verdict { FullDetail, Reduced, Outside, TooSmall, Occluded }

/// <summary>
/// Brings what culling found in one frame in flight back to the CPU, with no stall; <c>Feedback</c> in <c>culling.glsl</c>.
/// </summary>
internal sealed class CullingFeedback(GraphicsDevice device) : IDisposable
{
    private const int CounterWords = 7;

    private DeviceBuffer? _readback;
    private int _words;

    /// <summary>Whether its frame was submitted. Read it only once that frame is finished.</summary>
    public bool HasResults { get; set; }

    public long Triangles => (long)Words[1] << 32 | Words[0];

    /// <summary>A bit for each mesh on demand whose finer levels were wanted.</summary>
    public ReadOnlySpan<uint> UsedMeshes => HasResults ? Words[CounterWords..] : [];

    private ReadOnlySpan<uint> Words => MemoryMarshal.Cast<byte, uint>(_readback!.Map(0, _words * 4));

    /// <summary>In the main view.</summary>
    public int CountOf(Verdict verdict) => (int)Words[2 + (int)verdict];

    public GraphBuffer Begin(RenderGraph graph, int useBitCount)
    {
        HasResults = false;
        var words = CounterWords + (useBitCount + 31) / 32;
        if (_readback is null || _readback.Size < words * 4)
        {
            var larger = new DeviceBuffer(device, "culling read-back", words * 8L, MemoryKind.Readback);
            _readback?.Dispose();
            _readback = larger;
        }
        _words = words;
        var buffer = graph.CreateBuffer("culling feedback", sizeInBytes: words * 4L);
        graph.AddCopyPass("clear feedback").Writes(buffer).Record(buffer, static (buffer, commands) => commands.Fill(buffer.Range, 0));
        return buffer;
    }

    public void End(RenderGraph graph, GraphBuffer buffer)
    {
        graph.Import(_readback!).FinalAccess = Access.HostRead;
        graph.AddCopyPass("read feedback").Reads(buffer).Writes(_readback!)
            .Record((buffer, readback: _readback!), static (state, commands) => commands.Copy(state.buffer.Range, state.readback));
    }

    public void Dispose() => _readback?.Dispose();
}
