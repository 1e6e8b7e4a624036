using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>Gives a scheduled graph's resources their memory, and takes it back after the frame.</summary>
internal sealed class TransientResources(Uploader uploader, TexturePool textures) : IDisposable
{
    private readonly IdleResources<long, DeviceBuffer> _buffers = new(int.MaxValue);
    private readonly List<DeviceResource> _rented = [];

    // Those whose last pass has gone by. They stay rented, since their passes are not recorded yet.
    private readonly List<DeviceResource> _free = [];

    public void Assign(RenderGraph graph)
    {
        foreach (var pass in graph.Scheduled)
        {
            foreach (var (node, _) in pass.Uses)
            {
                if (node.Physical is not null)
                    continue;

                // Initial data lands before the first pass, so such a buffer cannot follow another in the same memory.
                node.Physical = (node.HasContents ? null : Reuse(node)) ?? Rent(node);
                if (node.HasContents)
                    uploader.Write((DeviceBuffer)node.Physical, graph.DataOf(node));
            }
            foreach (var (node, _) in pass.Uses)
            {
                if (!node.IsImported && node.Lifetime.Last == pass)
                    _free.Add(node.Physical!);
            }
        }
    }

    public void Release()
    {
        // Backwards, so that the next frame rents each for the same purpose.
        for (var i = _rented.Count - 1; i >= 0; i--)
        {
            if (_rented[i] is Texture texture)
                textures.Return(texture);
            else if (_rented[i] is DeviceBuffer buffer)
                _buffers.Put(buffer.Size, buffer);
        }
        _rented.Clear();
        _free.Clear();
        _buffers.EndFrame();
        textures.EndFrame();
    }

    public void Dispose() => _buffers.Clear();

    private long RoundedSize(ResourceNode node) =>
        Math.Max(node.Size,
            Math.Clamp((long)BitOperations.RoundUpToPowerOf2((ulong)node.Size), 256, uploader.Device.Limits.MaxBufferBytes));

    private DeviceResource? Reuse(ResourceNode node)
    {
        foreach (var free in _free)
        {
            if (free is Texture texture
                ? texture.Description == node.Texture
                : !node.IsTexture && ((DeviceBuffer)free).Size == RoundedSize(node))
            {
                _free.Remove(free);
                return free;
            }
        }
        return null;
    }

    private DeviceResource Rent(ResourceNode node)
    {
        _rented.Add(node.IsTexture
            ? textures.Rent(node.Name, node.Texture)
            : _buffers.Take(RoundedSize(node)) ?? uploader.Device.CreateBuffer(node.Name, RoundedSize(node)));
        return _rented[^1];
    }
}
