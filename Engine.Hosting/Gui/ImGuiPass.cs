using System.Runtime.CompilerServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using ImGuiNET;
using Microsoft.Extensions.Logging;

namespace Engine.Hosting;

/// <summary>Turns Dear ImGui's draw lists into one raster pass.</summary>
internal sealed unsafe partial class ImGuiPass(Renderer renderer) : IDisposable
{
    private const int BytesWorthKeeping = 1 << 20;

    private static readonly PipelineDescription Triangles =
        new(Shader.Embedded(typeof(ImGuiPass), "imgui.vert"), Shader.Embedded(typeof(ImGuiPass), "imgui.frag"))
        {
            Blend = BlendMode.Alpha,
            VertexLayout = new VertexLayout(VertexFormat.Vector2, VertexFormat.Vector2, VertexFormat.Bytes4),
        };

    private readonly BufferPoolRing _ring = renderer.CreateBufferPoolRing("gui");
    private readonly List<Draw> _draws = new(64);
    private readonly HashSet<nint> _missingTextures = [];

    /// <summary>The handle's own bits, so that there is no table to keep.</summary>
    public static nint IdOf(TextureHandle texture) => Unsafe.BitCast<TextureHandle, nint>(texture);

    public void AddTo(RenderGraph graph, GraphTexture target, ImDrawDataPtr data)
    {
        if (data.TotalIdxCount == 0)
            return;
        _ring.Advance();
        var size = BufferPool.PaddedSize([PoolRequest.Of<ImDrawVert>(data.TotalVtxCount), PoolRequest.Of<ushort>(data.TotalIdxCount)]);
        var pool = _ring.Prepare(size, BytesWorthKeeping);
        var (vertices, indices) = (pool.Allocate<ImDrawVert>(data.TotalVtxCount), pool.Allocate<ushort>(data.TotalIdxCount));
        _draws.Clear();
        for (int i = 0, firstVertex = 0, firstIndex = 0; i < data.CmdListsCount; i++)
        {
            var list = data.NativePtr->CmdLists[i];
            vertices.Write(Items<ImDrawVert>(list->VtxBuffer), firstVertex);
            indices.Write(Items<ushort>(list->IdxBuffer), firstIndex);
            foreach (ref readonly var command in Items<ImDrawCmd>(list->CmdBuffer))
                AddDraw(command, data.FramebufferScale, firstVertex, firstIndex);
            (firstVertex, firstIndex) = (firstVertex + list->VtxBuffer.Size, firstIndex + list->IdxBuffer.Size);
        }

        var picture = target.Description;
        var pipeline = Triangles with { Constant = picture.Format is PixelFormat.Rgba8 or PixelFormat.Bgra8 ? 1u : 0u };
        var scale = 2 * data.FramebufferScale / new Vector2(picture.Width, picture.Height);
        graph.AddRasterPass("gui")
            .Reads(pool.Buffer)
            .DrawsTo(target)
            .Record((renderer.Device, pipeline, scale, vertices, indices, draws: _draws), static (state, commands) =>
            {
                commands.SetPipeline(state.Device.GetPipeline(state.pipeline));
                commands.PushConstants(state.scale);
                commands.SetVertexBuffer(state.vertices);
                commands.SetIndexBuffer<ushort>(state.indices);
                foreach (var draw in state.draws)
                {
                    commands.SetScissor(draw.Clip);
                    commands.SetResources(0, draw.Texture);
                    commands.DrawIndexed(draw.IndexCount, firstIndex: draw.FirstIndex, vertexOffset: draw.FirstVertex);
                }
            });
    }

    public void Dispose() => _ring.Dispose();

    private static ReadOnlySpan<T> Items<T>(ImVector vector) where T : unmanaged => new((void*)vector.Data, vector.Size);

    [LoggerMessage(LogLevel.Error, "An image in the user interface is skipped. Its texture was removed before the frame was drawn, "
        + "or its id is not from GetTextureId. {Problem}")]
    private static partial void LogMissingTexture(ILogger logger, string problem);

    private void AddDraw(in ImDrawCmd command, Vector2 scale, int firstVertex, int firstIndex)
    {
        if (command.ElemCount == 0 || command.UserCallback != 0 || _missingTextures.Contains(command.TextureId))
            return;
        var edges = Vector4.Round(command.ClipRect * new Vector4(scale, scale.X, scale.Y));
        var clip = new PixelRect((int)edges.X, (int)edges.Y, (int)(edges.Z - edges.X), (int)(edges.W - edges.Y));
        try
        {
            var texture = renderer.GetBinding(Unsafe.BitCast<nint, TextureHandle>(command.TextureId));
            _draws.Add(new Draw(texture, clip, (int)command.ElemCount, firstIndex + (int)command.IdxOffset,
                firstVertex + (int)command.VtxOffset));
        }
        catch (ArgumentException stale)
        {
            _missingTextures.Add(command.TextureId);
            LogMissingTexture(renderer.Device.Logger, stale.Message);
        }
    }

    private readonly record struct Draw(Binding Texture, PixelRect Clip, int IndexCount, int FirstIndex, int FirstVertex);
}
