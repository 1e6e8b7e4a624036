using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using static Engine.Tests.Resources.Small;

namespace Engine.Tests.Resources;

public class MaterialStorageTests
{
    private const int Users = 5;

    [Test]
    public void AChangeUploadsThatMaterialAloneAndTouchesNoObject()
    {
        using var stage = Crowd(out var few, out _);
        stage.Draw();
        var (idle, placements) = (stage.Renderer.Statistics.UploadedBytes, stage.Renderer.Resources.Objects.Placements);
        stage.Renderer.UpdateMaterial(few, new UnlitMaterial { Color = new(0, 1, 0, 1) });
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Green, Rgb.Blue)));
        Assert.That(stage.Renderer.Statistics.UploadedBytes - idle, Is.EqualTo(MaterialLayout.Of<UnlitMaterial>(stage.Device).Words * 4));
        Assert.That(stage.Renderer.Resources.Objects.Placements, Is.EqualTo(placements));
    }

    [TestCase("key")]
    [TestCase("type")]
    [TestCase("index")]
    public void AChangeOfPlaceCostsWhatItsOwnObjectsDo(string change)
    {
        using var stage = Crowd(out var few, out var unused);
        var (renderer, placements) = (stage.Renderer, stage.Renderer.Resources.Objects.Placements);
        if (change == "key")
            renderer.UpdateMaterial(few, new UnlitMaterial { Color = new(1, 0, 0, 1), DoubleSided = true });
        else if (change == "type")
            renderer.UpdateMaterial(few, new PbrMaterial { BaseColor = Vector4.UnitW, Emissive = Vector3.UnitX });
        else
            renderer.RemoveMaterial(unused);

        // A new material takes the row that was left, so an object that was not patched would show it.
        stage.Systems.Draw(stage.Target);
        var uploaded = renderer.Statistics.UploadedBytes;
        stage.White();
        Assert.That(stage.Draw().Halves(), Is.EqualTo((Rgb.Red, Rgb.Blue)));
        Assert.That(renderer.Resources.Objects.Placements - placements, Is.EqualTo(Users));
        Assert.That(uploaded - renderer.Statistics.UploadedBytes, Is.LessThan(2 * 64 * 80), "At most two pages of objects.");
    }

    [Test]
    public void EachTypesMaterialsStayTightlyPacked()
    {
        using var stage = Stage();
        var random = new Random(Seeds.First);
        var materials = Enumerable.Range(0, 50).Select(_ => stage.White()).ToList();
        stage.Renderer.AddMaterial(new PbrMaterial());
        for (var round = 0; round < 30; round++)
        {
            var index = random.Next(materials.Count);
            stage.Renderer.RemoveMaterial(materials[index]);
            stage.Systems.Draw(stage.Target);
            materials[index] = stage.White();
        }
        stage.Draw();
        var rows = stage.Renderer.Resources.Materials.Archetypes.Select(type => (type.Layout.Type, type.Members.Count, type.Data.Count));
        Assert.That(rows, Is.EqualTo(new[] { (typeof(UnlitMaterial), 50, 50), (typeof(PbrMaterial), 1, 1) }));
    }

    [Test]
    public void ALaterRendererOnADeviceBuildsNoPipelineAgain()
    {
        using var device = GraphicsDevice.Create(TestDevices.Quickest.Options);
        using var target = new OffscreenTarget(device, 8, 8);
        var first = PipelinesAfterALevel();
        Assert.That((first > 0, PipelinesAfterALevel()), Is.EqualTo((true, first)));

        int PipelinesAfterALevel()
        {
            using var renderer = new Renderer(device) { Sky = Sky.Solid(Vector3.Zero) };
            var world = new World();
            using var systems = new RenderSystems(world, renderer);
            world.Create(Transform.At(0, 0, 3), Support.Stage.Plain(Camera.Perspective()));
            world.Create(Transform.Identity, renderer.AddMesh(Shapes.Cube()), renderer.AddMaterial(new UnlitMaterial()));
            systems.Draw(target);
            return device.Pipelines.Count;
        }
    }

    /// <summary>A few red objects on the left, whose material is the last of many, and very many blue ones on the right.</summary>
    private static Stage Crowd(out MaterialHandle few, out MaterialHandle unused)
    {
        var stage = Stage();
        var (mesh, many) = (stage.Renderer.AddMesh(Shapes.Quad()), stage.Unlit(0, 0, 1));
        unused = Enumerable.Range(0, 200).Select(_ => stage.White()).ToList()[0];
        few = stage.Unlit(1, 0, 0);
        stage.World.CreateMany(new Entity[Users], Left, mesh, few);
        stage.World.CreateMany(new Entity[600], Right, mesh, many);
        stage.Draw();
        return stage;
    }
}
