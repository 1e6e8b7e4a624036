using System.Runtime.CompilerServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Resources;

/// <summary>Stages with little memory and a front camera, and flat things to put on them.</summary>
internal static class Small
{
    public static RendererOptions Options { get; } = new() { MegabufferBytes = 1 << 20, StagingBytes = 64 << 10 };

    public static Transform Left => Transform.At(-0.5f, 0, 0);

    public static Transform Right => Transform.At(0.5f, 0, 0);

    public static Stage Stage(TestDevice device = null, RendererOptions options = null)
    {
        var stage = new Stage(device ?? TestDevices.Quickest, 32, 32, options ?? Options);
        stage.AddFrontCamera();
        return stage;
    }

    /// <summary>On a device of its own, whose limits and faults the test may set.</summary>
    public static Stage Private(TestDevice device = null, RendererOptions options = null, Action<GraphicsDevice> prepare = null)
    {
        var stage = new Stage((device ?? TestDevices.Quickest).Options, 32, 32, options ?? Options, prepare);
        stage.AddFrontCamera();
        return stage;
    }

    /// <summary>The call site of the line that this is on, as errors give it.</summary>
    public static string Here([CallerFilePath] string file = "", [CallerLineNumber] int line = 0) => $"{Path.GetFileName(file)}:{line}";

    /// <summary>A square of side 1 with vertex colours, in as many more vertices as it takes to reach a size.</summary>
    public static Mesh Square(Rgb color, int bytes = 0)
    {
        var quad = Shapes.Quad();
        Vector3[] positions = [.. quad.Positions, .. new Vector3[bytes / 40]];
        var linear = new Vector4(color.R / 255f, color.G / 255f, color.B / 255f, 1);
        return new MeshBuilder(positions).WithIndices(quad.Indices).WithColors([.. positions.Select(_ => linear)]).Build();
    }

    public static byte[] Texels(Rgb color, int count = 1) =>
        [.. Enumerable.Repeat<byte[]>([(byte)color.R, (byte)color.G, (byte)color.B, 255], count).SelectMany(texel => texel)];

    public static TextureData Image(Rgb color, int side = 1) => new(side, side, Texels(color, side * side));

    public static TextureHandle Solid(this Stage stage, Rgb color, int side = 1) => stage.Renderer.AddTexture(Image(color, side));

    public static MaterialHandle Textured(this Stage stage, TextureHandle texture) =>
        stage.Renderer.AddMaterial(new UnlitMaterial { ColorTexture = texture });

    public static MaterialHandle White(this Stage stage) => stage.Unlit(1, 1, 1);

    /// <summary>Takes a square of side 1 to a cell of a grid that fills the picture, counted in rows from the top left.</summary>
    public static Transform TilePlace(int index, int side) =>
        Transform.At((index % side * 2 + 1f) / side - 1, 1 - (index / side * 2 + 1f) / side, 0) with { Scale = new Vector3(2f / side) };

    public static Entity AddTile(this Stage stage, int index, int side, MaterialHandle material) =>
        stage.Add(Shapes.Quad(), material, TilePlace(index, side));

    public static Rgb Tile(this Picture picture, int index, int side) =>
        picture[(index % side * 2 + 1) * picture.Width / side / 2, (index / side * 2 + 1) * picture.Height / side / 2];

    /// <summary>What shows at <see cref="Left"/> and at <see cref="Right"/>.</summary>
    public static (Rgb Left, Rgb Right) Halves(this Picture picture) =>
        (picture[picture.Width / 4, picture.Height / 2], picture[picture.Width * 3 / 4, picture.Height / 2]);

    public static byte[] Read(this Stage stage, TextureHandle texture, int mip = 0)
    {
        stage.Renderer.WaitIdle();
        return Readback.Read((Texture)stage.Renderer.GetBinding(texture).Resource, mip);
    }

    /// <summary>The resources of all kinds that are alive, removed or not.</summary>
    public static int Alive(this Stage stage)
    {
        var all = stage.Renderer.ResourceStatistics;
        return all.Meshes.Count + all.Textures.Count + all.CubeTextures.Count + all.Materials.Count
            + all.Skeletons.Count + all.Objects.Count;
    }
}
