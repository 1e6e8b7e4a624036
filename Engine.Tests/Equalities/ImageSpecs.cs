using System.Runtime.InteropServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Equalities;

/// <summary>Four quarters, of which the last is clear and the first changes in place. A cube has them on every face.</summary>
/// <param name="Size">A multiple of 16 if it is compressed, so that each quarter of both its levels is whole blocks.</param>
internal abstract record ImageSpec(int Size, PixelFormat Format, int Seed, int CornerSeed) : ResourceSpec
{
    public SamplerDescription Sampler { get; init; }

    /// <summary>The GPU makes the mips of the other formats.</summary>
    protected int GivenLevels => Format == PixelFormat.Bc1Srgb ? 2 : 1;

    private int BlockSide => Format == PixelFormat.Bc1Srgb ? 4 : 1;

    protected PixelRect Corner(int mip) => new(0, 0, Size / 2 >> mip, Size / 2 >> mip);

    protected byte[] CornerBytes(int mip) => Square(Corner(mip).Width, _ => Block(CornerSeed, isClear: false));

    protected bool HasSameRest(ResourceSpec old) =>
        old is ImageSpec image && image with { CornerSeed = CornerSeed } == this with { IsRemoved = false };

    protected TextureData Data(int faces)
    {
        var bytes = Enumerable.Range(0, GivenLevels * faces).SelectMany(i => Square(Size >> i / faces, quarter =>
            Block(quarter == 0 ? CornerSeed : Seed + quarter + i % faces * 4, isClear: quarter == 3)));
        return new TextureData(Size, Size, bytes.ToArray(), Format) { MipLevels = GivenLevels, Sampler = Sampler };
    }

    private byte[] Square(int texels, Func<int, byte[]> blockOfQuarter)
    {
        var side = texels / BlockSide;
        return [.. Enumerable.Range(0, side * side).SelectMany(i => blockOfQuarter(i % side * 2 / side + i / side * 2 / side * 2))];
    }

    private byte[] Block(int seed, bool isClear)
    {
        byte[] color = [(byte)(seed * 97 | 32), (byte)(seed * 57 | 32), (byte)(seed * 23 | 32), (byte)(isClear ? 0 : 255)];
        var indices = (byte)(isClear ? 255 : 0);
        return Format switch
        {
            PixelFormat.Rgba16Float => MemoryMarshal.AsBytes(color.Select(level => (Half)(level / 255f)).ToArray().AsSpan()).ToArray(),
            PixelFormat.Bc1Srgb => [color[0], color[1], color[0], color[1], indices, indices, indices, indices],
            _ => color,
        };
    }
}

internal sealed record TextureSpec(int Size, PixelFormat Format, int Seed, int CornerSeed) : ImageSpec(Size, Format, Seed, CornerSeed)
{
    public override object Add(ScenePlayer player) => player.Renderer.AddTexture(Data(1));

    public override void Update(ScenePlayer player, object handle, ResourceSpec old)
    {
        if (!HasSameRest(old))
        {
            player.Renderer.UpdateTexture((TextureHandle)handle, Data(1));
            return;
        }
        for (var mip = 0; mip < GivenLevels; mip++)
            player.Renderer.UpdateTexture((TextureHandle)handle, Corner(mip), CornerBytes(mip), mip);
    }

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveTexture((TextureHandle)handle);
}

internal sealed record CubeSpec(int Size, PixelFormat Format, int Seed, int CornerSeed) : ImageSpec(Size, Format, Seed, CornerSeed)
{
    public override object Add(ScenePlayer player) => player.Renderer.AddCubeTexture(Data(6));

    public override void Update(ScenePlayer player, object handle, ResourceSpec old)
    {
        if (!HasSameRest(old))
        {
            player.Renderer.UpdateCubeTexture((CubeTextureHandle)handle, Data(6));
            return;
        }
        for (var i = 0; i < 6 * GivenLevels; i++)
            player.Renderer.UpdateCubeTexture((CubeTextureHandle)handle, i % 6, Corner(i / 6), CornerBytes(i / 6), i / 6);
    }

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveCubeTexture((CubeTextureHandle)handle);
}

internal sealed record RenderTextureSpec(int Size) : ResourceSpec
{
    public override object Add(ScenePlayer player) => player.Renderer.AddRenderTexture(Size, Size);

    public override void Update(ScenePlayer player, object handle, ResourceSpec old) =>
        throw new InvalidOperationException("Only cameras change a render texture.");

    public override void Remove(Renderer renderer, object handle) => renderer.RemoveTexture((TextureHandle)handle);
}
