using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Demos.Streaming;

/// <summary>
/// A policy that leaves the choices to another, and draws what it hears as a strip with a tick for each island:
/// green while in use, blue while only resident, and red while waiting.
/// </summary>
internal sealed class ResidencyMap(EvictionPolicy inner) : EvictionPolicy, IOverlayRoutine, IDisposable
{
    private const uint Wanted = 1, Resident = 2;

    private static readonly PipelineDescription Ticks =
        new(Shader.Embedded(typeof(ResidencyMap), "residency-map.vert"), Shader.Embedded(typeof(ResidencyMap), "residency-map.frag"));

    private readonly uint[] _states = new uint[Archipelago.Count];
    private Dictionary<MeshHandle, int> _islands = [];
    private BufferPoolRing? _ring;
    private Pipeline? _pipeline;

    public override long BudgetBytes => inner.BudgetBytes;

    public void Show(Renderer renderer, MeshHandle[] islands)
    {
        _islands = islands.Index().ToDictionary(island => island.Item, island => island.Index);
        (_ring, _pipeline) = (renderer.CreateBufferPoolRing("residency map"), renderer.Device.GetPipeline(Ticks));
        renderer.Overlays.Add(this);
    }

    public override void OnUsed(MeshHandle mesh, long frame, bool isResident)
    {
        inner.OnUsed(mesh, frame, isResident);
        _states[_islands[mesh]] = Wanted | (isResident ? Resident : 0);
    }

    public override void OnRemoved(MeshHandle mesh) => inner.OnRemoved(mesh);

    public override bool TryChoose(long frame, bool needsRoom, out MeshHandle victim)
    {
        if (!inner.TryChoose(frame, needsRoom, out victim))
            return false;
        _states[_islands[victim]] = 0;
        return true;
    }

    public void AddTo(RenderGraph graph, GraphTexture target)
    {
        _ring!.Advance();
        var states = _ring.Prepare(BufferPool.PaddedSize([PoolRequest.Of<uint>(_states.Length)])).Allocate<uint>(_states);
        foreach (ref var state in _states.AsSpan())
            state &= ~Wanted;

        graph.AddRasterPass("residency map").Reads(states.Range.Buffer).DrawsTo(target)
            .Record((pipeline: _pipeline!, states), static (map, commands) =>
            {
                commands.SetPipeline(map.pipeline);
                commands.PushConstants(new Parameters(map.states.Address, map.states.Count));
                commands.Draw(vertexCount: 6, instanceCount: map.states.Count);
            });
    }

    public void Dispose() => _ring?.Dispose();

    private readonly record struct Parameters(ulong Address, int Count);
}
