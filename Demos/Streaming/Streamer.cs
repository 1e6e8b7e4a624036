using System.Runtime.InteropServices;
using Engine;
using Engine.Hosting;
using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Demos.Streaming;

/// <summary>A ribbon that flies ahead of the camera. Its vertices and its stripes are both changed in place.</summary>
internal sealed class Streamer
{
    private const int Segments = 48, Stripes = 12, BlockSide = 4;
    private const float Length = 22;

    // BC1 blocks of one colour each: a 5-6-5 colour in the low bits, and sixteen indices of zero that choose it.
    private const ulong Red = 0xD8E3, Cream = 0xFF99;

    private readonly Renderer _renderer;
    private readonly Vector3[] _points = new Vector3[(Segments + 1) * 2];
    private readonly MeshHandle _mesh;
    private readonly TextureHandle _stripes;
    private readonly Entity _entity;
    private readonly World _world;

    public Streamer(Game game)
    {
        (_world, _renderer) = (game.World, game.Renderer);
        int[] corners = [0, 1, 2, 2, 1, 3];
        int[] strip = [.. Enumerable.Range(0, Segments).SelectMany(i => corners.Select(corner => i * 2 + corner))];
        Vector2[] along = [.. _points.Select((_, i) => new Vector2(i / 2 / (float)Segments, i % 2))];
        _mesh = _renderer.AddMesh(new MeshBuilder(_points).WithIndices(strip).WithTexCoords(along).Build(), "streamer");

        ulong[] blocks = [.. Enumerable.Range(0, Stripes).Select(i => i % 2 == 0 ? Red : Cream)];
        var bytes = MemoryMarshal.AsBytes(blocks.AsSpan()).ToArray();
        _stripes = _renderer.AddTexture(new TextureData(Stripes * BlockSide, BlockSide, bytes, PixelFormat.Bc1Srgb), "stripes");
        var cloth = _renderer.AddMaterial(new UnlitMaterial { ColorTexture = _stripes, DoubleSided = true });
        _entity = _world.Create(Transform.Identity, _mesh, cloth);
    }

    /// <param name="metres">How far along the route its tail is.</param>
    public void Update(float metres, GameTime time)
    {
        var tail = Archipelago.Route(metres);
        _world.Set(_entity, Transform.At(tail));
        for (var i = 0; i <= Segments; i++)
        {
            var (along, wave) = (i / (float)Segments, (metres + i * Length / Segments) * 0.22f);
            var middle = Archipelago.Route(metres + along * Length) - tail + new Vector3(2.2f * MathF.Sin(wave), MathF.Cos(wave) - 3, 0);
            var across = new Vector3(MathF.Cos(wave), MathF.Sin(wave), 0) * (0.08f + 0.5f * along);
            (_points[i * 2], _points[i * 2 + 1]) = (middle - across, middle + across);
        }
        _renderer.UpdateMesh<Vector3>(_mesh, MeshPart.Positions, first: 0, _points);

        // Its head blinks.
        ReadOnlySpan<ulong> head = [(int)(time.Total * 2) % 2 == 0 ? Cream : Red];
        _renderer.UpdateTexture(_stripes, new PixelRect((Stripes - 1) * BlockSide, 0, BlockSide, BlockSide), MemoryMarshal.AsBytes(head));
    }
}
