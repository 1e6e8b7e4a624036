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
    private readonly PoolView<uint> _draw;
    private Constants _constants;

    public ParticleRoutine(Renderer renderer, int count)
    {
        var size = BufferPool.PaddedSize([PoolRequest.Of<Particle>(count), PoolRequest.Of<uint>(count), PoolRequest.Of<uint>(4)]);
        _pool = renderer.CreateBufferPool("particles", size);
        var random = new Random(1);
        var particles = _pool.Allocate<Particle>(
            [.. Enumerable.Range(0, count).Select(_ => new Particle(default, -3.5f * random.NextSingle(), default, (uint)random.Next()))]);
        var living = _pool.Allocate<uint>(count);

        // The vertex count, the instance count, the first vertex and the first instance.
        _draw = _pool.Allocate<uint>([3, 0, 0, 0]);
        _constants = new Constants(particles.Address, living.Address, _draw.Address, count, Seconds: 0);
    }

    /// <summary>Adds time for the next frame to simulate.</summary>
    public void Advance(float seconds) => _constants.Seconds += seconds;

    public void AddTo(RenderGraph graph, View view)
    {
        // Only the frame's first camera finds time left to simulate.
        if (_constants.Seconds > 0)
        {
            graph.AddComputePass("simulate particles")
                .Writes(_pool.Buffer)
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
            .Reads(_pool.Buffer).Reads(view.Uniforms)
            .DrawsTo(view.Color).DrawsTo(view.Depth)
            .Record((view, draw: _draw, constants: _constants), static (state, commands) =>
            {
                commands.SetPipeline(state.view.Device.GetPipeline(Sparks));
                commands.SetResources(0, state.view.Uniforms);
                commands.PushConstants(state.constants);
                commands.DrawIndirect(state.draw);
            });
    }

    public void Dispose() => _pool.Dispose();

    private static Shader Load(string name) => Shader.Embedded(typeof(ParticleRoutine), name);

    private readonly record struct Particle(Vector3 Position, float Age, Vector3 Velocity, uint Seed);

    private record struct Constants(ulong Particles, ulong Living, ulong Draw, int Count, float Seconds);
}
