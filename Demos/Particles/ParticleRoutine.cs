using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Demos.Particles;

/// <summary>Moves particles in a compute pass, which also lists the living ones and counts them into an indirect draw.</summary>
internal sealed class ParticleRoutine : IRenderRoutine, IDisposable
{
    private static readonly Shader Simulate = Load("particles.comp");
    private static readonly PipelineDescription Sparks =
        new(Load("particles.vert"), Load("particles.frag")) { Blend = BlendMode.Additive, Depth = DepthMode.Test };

    private readonly BufferPool _pool;
    private readonly BufferPoolRing _lists;
    private PoolView<uint> _draw;
    private Constants _constants;

    public ParticleRoutine(Renderer renderer, int count)
    {
        _pool = renderer.CreateBufferPool("particles", BufferPool.PaddedSize([PoolRequest.Of<Particle>(count)]));
        _lists = renderer.CreateBufferPoolRing("living particles");
        var random = new Random(1);
        var particles = _pool.Allocate<Particle>(
            [.. Enumerable.Range(0, count).Select(_ => new Particle(default, -3.5f * random.NextSingle(), default, (uint)random.Next()))]);
        _constants = new Constants(particles.Address, Living: 0, Draw: 0, count, Seconds: 0);
        TakeNextList();
    }

    /// <summary>Adds time for the next frame to simulate.</summary>
    public void Advance(float seconds) => _constants.Seconds += seconds;

    public void AddTo(RenderGraph graph, View view)
    {
        // Only the frame's first camera finds time left to simulate.
        if (_constants.Seconds > 0)
        {
            TakeNextList();
            graph.AddComputePass("simulate particles")
                .Writes(_pool.Buffer).Writes(_lists.Current.Buffer)
                .Record((view.Device, draw: _draw, constants: _constants), static (state, commands) =>
                {
                    commands.Fill(state.draw.Range.Slice(offset: 4, size: 4), 0);
                    commands.Barrier();
                    commands.SetPipeline(state.Device.GetPipeline(Simulate));
                    commands.PushConstants(state.constants);
                    commands.DispatchThreads(state.constants.Count);
                });
            _constants.Seconds = 0;
        }

        graph.AddRasterPass("draw particles")
            .Reads(_pool.Buffer).Reads(_lists.Current.Buffer).Reads(view.Uniforms)
            .DrawsTo(view.Color).DrawsTo(view.Depth)
            .Record((view, draw: _draw, constants: _constants), static (state, commands) =>
            {
                commands.SetPipeline(state.view.Device.GetPipeline(Sparks));
                commands.SetResources(0, state.view.Uniforms);
                commands.PushConstants(state.constants);
                commands.DrawIndirect(state.draw);
            });
    }

    public void Dispose()
    {
        _pool.Dispose();
        _lists.Dispose();
    }

    private static Shader Load(string name) => Shader.Embedded(typeof(ParticleRoutine), name);

    private void TakeNextList()
    {
        var living = new PoolRequest(_constants.Count, Stride: 4);
        _lists.Advance();
        var pool = _lists.Prepare(BufferPool.PaddedSize([PoolRequest.Of<uint>(4), living]));
        _draw = pool.Allocate<uint>(4);
        (_constants.Draw, _constants.Living) = (_draw.Address, pool.Allocate(living).Address);

        // The vertex count, the instance count, the first vertex and the first instance. A buffer that comes round again still has them.
        if (_lists.TakeClearFlag())
            _draw.Write([3, 0, 0, 0]);
    }

    private readonly record struct Particle(Vector3 Position, float Age, Vector3 Velocity, uint Seed);

    private record struct Constants(ulong Particles, ulong Living, ulong Draw, int Count, float Seconds);
}
