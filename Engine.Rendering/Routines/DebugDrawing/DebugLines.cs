using System.Runtime.InteropServices;
using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// Lines in the world that last for the next frame, hidden by what is in front of them. Colours are linear, with alpha.
/// Use it on the thread that draws.
/// </summary>
public sealed class DebugLines : IRenderRoutine
{
    private static readonly PipelineDescription Lines =
        new(Shader.Embedded(typeof(DebugLines), "lines.vert"), Shader.Embedded(typeof(DebugLines), "lines.frag"))
        {
            Topology = Topology.Lines,
            Blend = BlendMode.Alpha,
            Depth = DepthMode.Test,
            VertexLayout = new VertexLayout(VertexFormat.Vector3, VertexFormat.Vector4),
        };

    private readonly List<LineVertex> _vertices = [];
    private readonly BufferPoolRing _ring;
    private PoolView<LineVertex> _uploaded;

    internal DebugLines(BufferPoolRing ring) => _ring = ring;

    /// <summary>Adds a line.</summary>
    public void Line(Vector3 from, Vector3 to, Vector4 color) => _vertices.AddRange(new LineVertex(from, color), new LineVertex(to, color));

    /// <summary>Adds the edges of a box that is square to the world's axes.</summary>
    public void Box(Vector3 min, Vector3 max, Vector4 color) =>
        Box(Matrix4x4.CreateScale(max - min) * Matrix4x4.CreateTranslation((min + max) / 2), color);

    /// <summary>Adds the edges of a cube of side 1 around the origin, as a transform places it.</summary>
    public void Box(in Matrix4x4 transform, Vector4 color) => Edges(new Vector3(-0.5f), new Vector3(0.5f), transform, color);

    /// <summary>Adds the edges of what a camera sees.</summary>
    /// <param name="aspect">Its picture's width over its height.</param>
    /// <param name="maxDistance">Where to end it, in metres, if its far plane is further.</param>
    public void Frustum(in Camera camera, in Matrix4x4 transform, float aspect, Vector4 color, float maxDistance = 100)
    {
        var bounded = camera with { Far = Math.Min(camera.Far, maxDistance) };
        bounded.ThrowIfInvalid(nameof(camera));
        Matrix4x4.Invert(bounded.GetProjection(aspect), out var clipToView);
        Edges(new Vector3(-1, -1, 0), Vector3.One, clipToView * transform, color);
    }

    /// <inheritdoc/>
    public void AddTo(RenderGraph graph, View view)
    {
        if (_vertices.Count == 0)
            return;
        if (_uploaded.Count != _vertices.Count)
        {
            _ring.Advance();
            var pool = _ring.Prepare(BufferPool.PaddedSize([PoolRequest.Of<LineVertex>(_vertices.Count)]), shrinkAbove: 1 << 20);
            _uploaded = pool.Allocate<LineVertex>(CollectionsMarshal.AsSpan(_vertices));
        }
        graph.AddRasterPass("debug lines")
            .Reads(view.Uniforms).Reads(_uploaded.Range.Buffer)
            .DrawsTo(view.Color).DrawsTo(view.Depth)
            .Record((view, vertices: _uploaded), static (state, commands) =>
            {
                commands.SetPipeline(state.view.Device.GetPipeline(Lines));
                commands.SetResources(0, state.view.Uniforms);
                commands.SetVertexBuffer(state.vertices);
                commands.Draw(state.vertices.Count);
            });
    }

    internal void EndFrame()
    {
        _vertices.Clear();
        _uploaded = default;
    }

    private void Edges(Vector3 min, Vector3 max, in Matrix4x4 transform, Vector4 color)
    {
        Span<Vector3> corners = stackalloc Vector3[8];
        for (var i = 0; i < 8; i++)
        {
            var corner = Vector4.Transform(Vector3.Lerp(min, max, new Vector3(i & 1, i >> 1 & 1, i >> 2)), transform);
            corners[i] = corner.AsVector3() / corner.W;

            // Two corners share an edge where their numbers differ in one bit.
            for (var bit = 1; bit <= i; bit *= 2)
            {
                if ((i & bit) != 0)
                    Line(corners[i ^ bit], corners[i], color);
            }
        }
    }

    private readonly record struct LineVertex(Vector3 Position, Vector4 Color);
}
