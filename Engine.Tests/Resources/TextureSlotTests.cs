using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

public class TextureSlotTests
{
    private static IEnumerable<TestDevice> Bindless => TestDevices.All.Where(device => device.Profile == RenderProfile.Bindless);

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void NoFrameShowsTheTextureThatHadASlotBefore(TestDevice device)
    {
        using var stage = Stage(device);
        var material = stage.White();
        stage.Add(Shapes.Quad(), material);

        // Each frame has a target of its own, so that none is waited for.
        var targets = Enumerable.Range(0, 12).Select(_ => new OffscreenTarget(stage.Device, 3, 3)).ToList();
        foreach (var (frame, target) in targets.Index())
        {
            var texture = stage.Solid(new Rgb(frame * 20, 0, 0));
            stage.Renderer.UpdateMaterial(material, new UnlitMaterial { ColorTexture = texture });
            stage.Renderer.RemoveTexture(texture);
            stage.Systems.Draw(target);
        }
        var reds = targets.Select(target => new Picture(3, 3, target.ReadPixels()).Center.R);
        Assert.That(reds, Is.EqualTo(Enumerable.Range(0, 12).Select(frame => frame * 20)).Within(1));
        Assert.That(stage.Renderer.Resources.Textures.End, Is.AtMost(6), "Slots were reused.");
        targets.ForEach(target => target.Dispose());
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ReplacingATextureChangesEveryUserInEveryFrame(TestDevice device)
    {
        using var stage = Stage(device);
        var texture = stage.Solid(Rgb.Red);
        var shared = stage.Textured(texture);
        MaterialHandle[] materials = [shared, shared, stage.Textured(texture), stage.Textured(stage.Solid(Rgb.Blue))];
        for (var i = 0; i < 4; i++)
            stage.AddTile(i, 2, materials[i]);
        stage.Draw(2);
        stage.Renderer.UpdateTexture(texture, Image(Rgb.Green, side: 5));
        for (var frame = 0; frame < 3; frame++)
        {
            var picture = stage.Draw();
            Assert.That(Enumerable.Range(0, 4).Select(i => picture.Tile(i, 2)), Is.EqualTo([Rgb.Green, Rgb.Green, Rgb.Green, Rgb.Blue]));
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void TheArraysStartAt256And8AndGrow(TestDevice device)
    {
        using var stage = Stage(device);
        var arrays = stage.Renderer.Resources.TextureArrays;
        stage.AddTile(0, 2, stage.Textured(stage.Solid(Rgb.Red)));
        stage.AddTile(1, 2, stage.Renderer.AddMaterial(new CubeFace(Vector3.UnitX, default)));
        stage.Systems.Draw(stage.Target);
        Assert.That((arrays.FlatCapacity, arrays.CubeCapacity), Is.EqualTo((256, 8)));

        var flat = Enumerable.Range(0, 255).Select(i => stage.Solid(new Rgb(0, i + 1, 0))).ToList();
        var cubes = Enumerable.Range(0, 8)
            .Select(i => stage.Renderer.AddCubeTexture(new(1, 1, Texels(i == 7 ? Rgb.Blue : Rgb.Red, 6)))).ToList();
        stage.AddTile(2, 2, stage.Textured(flat[^1]));
        stage.AddTile(3, 2, stage.Renderer.AddMaterial(new CubeFace(Vector3.UnitX, cubes[^1])));
        for (var frame = 0; frame < 2; frame++)
        {
            var picture = stage.Draw();
            Assert.That(Enumerable.Range(0, 4).Select(i => picture.Tile(i, 2)), Is.EqualTo([Rgb.Red, Rgb.White, Rgb.Green, Rgb.Blue]));
        }
        Assert.That((arrays.FlatCapacity, arrays.CubeCapacity),
            Is.EqualTo(device.Profile == RenderProfile.Bindless ? (512, 16) : (256, 8)));
    }

    [TestCaseSource(nameof(Bindless))]
    public void PastTheDevicesLimitATextureIsRefusedAndNothingIsLost(TestDevice device)
    {
        using var stage = Private(device, Options with { TextureSlots = 2 }, prepared =>
        {
            prepared.Limits.MaxBindlessTextures = 500_000;
            Assert.That(TextureArrays.Limits(prepared), Is.EqualTo((131_072, 131_072)));
            prepared.Limits.MaxBindlessTextures = 24;
        });
        var textures = Enumerable.Range(1, 20).Select(_ => stage.Solid(Rgb.Green)).ToList();
        stage.Add(Shapes.Quad(), stage.Textured(textures[^1]), Left);
        stage.Draw(3);
        var used = stage.Device.UsedBytes;
        var (error, here) = (Assert.Throws<LimitExceededException>(() => stage.Renderer.AddTexture(Image(Rgb.Red))), Here());
        Assert.That((error.Limit, error.Message.Contains(here), stage.Renderer.Resources.TextureArrays.FlatCapacity),
            Is.EqualTo((21, true, 21)));
        stage.Draw();
        Assert.That(stage.Device.UsedBytes, Is.EqualTo(used));

        stage.Renderer.RemoveTexture(textures[0]);
        stage.Draw(3);
        stage.Add(Shapes.Quad(), stage.Textured(stage.Solid(Rgb.Blue)), Right);
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Green, Rgb.Blue)));
    }

    [TestCaseSource(nameof(Bindless))]
    public void OnlyDirtyDescriptorsAreWrittenAndEachSetOnlyInItsOwnFrame(TestDevice device)
    {
        using var stage = Stage(device);
        var (resources, texture) = (stage.Renderer.Resources, stage.Solid(Rgb.Red));
        stage.Draw(2);
        Assert.That(WritesPerFrame(() => { }), Is.EqualTo("0 0 0"));
        Assert.That(WritesPerFrame(() => stage.Solid(Rgb.Blue)), Is.EqualTo("1 1 0"));
        Assert.That(WritesPerFrame(() => stage.Renderer.UpdateTexture(texture, new PixelRect(0, 0, 1, 1), Texels(Rgb.Blue))),
            Is.EqualTo("0 0 0"));
        Assert.That(WritesPerFrame(() =>
        {
            stage.Renderer.UpdateTexture(texture, Image(Rgb.Green));
            stage.Renderer.RemoveTexture(texture);
        }), Is.EqualTo("1 1 0"));
        Assert.That(resources.Textures.ContentsOf(texture.Id.Index).Texture.Name, Is.EqualTo("null texture"));

        string WritesPerFrame(Action change)
        {
            var (written, counts) = (resources.TextureArrays.DescriptorWrites, new long[3]);
            change();
            for (var frame = 0; frame < counts.Length; written += counts[frame++])
            {
                var inFlight = resources.TextureArraySet;
                stage.Systems.Draw(stage.Target);
                Assert.That(resources.TextureArraySet, Is.Not.SameAs(inFlight));
                counts[frame] = resources.TextureArrays.DescriptorWrites - written;
            }
            return string.Join(' ', counts);
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ACubesFacesLieInTheStatedOrder(TestDevice device)
    {
        using var stage = Stage(device);
        Vector3[] directions = [Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ];
        var cube =
            stage.Renderer.AddCubeTexture(new(4, 4, Enumerable.Range(0, 6).SelectMany(face => Texels(new(face * 50, 0, 0), 16)).ToArray()));
        for (var face = 0; face < 6; face++)
            stage.AddTile(face, 4, stage.Renderer.AddMaterial(new CubeFace(directions[face], cube)));
        stage.Renderer.UpdateCubeTexture(cube, face: 3, new PixelRect(1, 1, 2, 2), Texels(Rgb.Green, 4));
        stage.Renderer.RemoveCubeTexture(cube);
        var picture = stage.Draw(4);
        for (var face = 0; face < 6; face++)
            Assert.That(picture.Tile(face, 4), (face == 3 ? Rgb.Green : new Rgb(face * 50, 0, 0)).Within(1));
    }

    private record struct CubeFace(Vector3 Direction, CubeTextureHandle Cube) : IMaterial
    {
        public static Shader Shader { get; } = Shader.Embedded(typeof(CubeFace), "cube-face.material.glsl");

        public readonly MaterialKey Key => MaterialKey.None;
    }
}
