using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Resources;

/// <summary>The examples of docs/resources.md, which copies them from here.</summary>
public class ManualTests
{
    [Test]
    public void TheExamplesWork()
    {
        var options = new RendererOptions { Eviction = EvictionPolicy.Budget(256 << 20), ReportsLeaks = true };
        using var stage = Small.Stage(options: options);
        var (renderer, world, pixels) = (stage.Renderer, stage.World, Small.Texels(Rgb.Green, 64 * 64));

        MeshHandle mesh = renderer.AddMesh(Shapes.Cube(), "crate");
        TextureHandle wood = renderer.AddTexture(new TextureData(64, 64, pixels));
        MaterialHandle material = renderer.AddMaterial(new UnlitMaterial { ColorTexture = wood });
        Entity crate = world.Create(Transform.Identity, mesh, material);

        // The entity keeps all three alive, and they are freed when it is destroyed.
        renderer.RemoveMesh(mesh);
        renderer.RemoveTexture(wood);
        renderer.RemoveMaterial(material);

        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Green));
        world.Destroy(crate);

        Mesh statue = Shapes.Sphere(), outline = Shapes.Sphere(segments: 4);
        ValueTask<Mesh> LoadStatueAsync() => new(statue);

        MeshHandle fromMemory = renderer.AddMeshOnDemand(statue);
        MeshHandle fromDisk = renderer.AddMeshOnDemand(new MeshLevel(outline, Error: 0.3f), LoadStatueAsync);

        world.Create(Small.Left, fromMemory, stage.White());
        world.Create(Small.Right, fromDisk, stage.White());
        Assert.That(stage.Draw(3).Halves(), Is.EqualTo((Rgb.White, Rgb.White)));

        var sparks = new Vector4[100];
        using BufferPoolRing ring = renderer.CreateBufferPoolRing("sparks");

        // Every frame:
        ring.Advance();
        BufferPool pool = ring.Prepare(BufferPool.PaddedSize([PoolRequest.Of<Vector4>(sparks.Length)]));
        PoolView<Vector4> view = pool.Allocate<Vector4>(sparks);

        Assert.That((view.Count, pool.Used), Is.EqualTo((100, 1600)));
    }
}
