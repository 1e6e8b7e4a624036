using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Systems;

public class SkippedEntityTests
{
    [Test]
    public void AFigureThatAloneHoldsItsResourcesComesBackAfterABadPose([Values] bool startsBad)
    {
        using var stage = new Stage(TestDevices.Quickest, 8, 8);
        var (world, quad) = (stage.World, Shapes.Quad());
        var mesh = new MeshBuilder(quad.Positions).WithIndices(quad.Indices)
            .WithJoints(new JointIndices[4]).WithWeights([.. Enumerable.Repeat(Vector4.UnitX, 4)]).Build();
        var (figure, joint) = (stage.Add(mesh, stage.Unlit(1, 0, 0)), world.Create(Transform.Identity));
        world.Add(figure, new SkinBinding([joint]));
        stage.Renderer.RemoveMesh(world.Read<MeshHandle>(figure));
        stage.Renderer.RemoveMaterial(world.Read<MaterialHandle>(figure));
        stage.AddFrontCamera();
        if (!startsBad)
            stage.Draw(frames: 3);

        world.Set(joint, Transform.At(float.NaN, 0, 0));
        Assert.That(stage.Draw(frames: 4).Center, Is.EqualTo(Rgb.Black));
        world.Set(joint, Transform.Identity);
        Assert.That((stage.Draw().Center, stage.Log.Messages.Length), Is.EqualTo((Rgb.Red, 1)));
    }

    [Test]
    public void AnEntityThatAloneHoldsItsMeshComesBackAfterABadMaterial()
    {
        using var stage = new Stage(TestDevices.Quickest, 8, 8);
        var square = stage.Add(Shapes.Quad(), stage.Unlit(1, 0, 0));
        stage.Renderer.RemoveMesh(stage.World.Read<MeshHandle>(square));
        stage.AddFrontCamera();
        stage.Draw(frames: 3);

        stage.World.Set(square, default(MaterialHandle));
        Assert.That(stage.Draw(frames: 4).Center, Is.EqualTo(Rgb.Black));
        stage.World.Set(square, stage.Unlit(0, 1, 0));
        Assert.That((stage.Draw().Center, stage.Log.Messages.Length), Is.EqualTo((Rgb.Green, 1)));
    }

    [Test]
    public void AMaterialsValueInPlaceOfItsHandleIsReportedOnce()
    {
        using var stage = new Stage(TestDevices.Quickest, 8, 8);
        stage.World.Create(Transform.Identity, stage.Renderer.AddMesh(Shapes.Quad()), new PbrMaterial());
        stage.AddFrontCamera();
        stage.Draw(frames: 2);
        Assert.That(stage.Log.Messages, Has.Exactly(1).Items.And.All.Contains("AddMaterial"));
    }

    [Test]
    public void ACameraThatIsNotEnabledDrawsNothing()
    {
        using var stage = new Stage(TestDevices.Quickest, 8, 8);
        stage.Add(Shapes.Quad(), stage.Unlit(1, 0, 0));
        stage.AddFrontCamera();
        var above = stage.AddCamera(Transform.At(9, 0, 9), Camera.Orthographic(2) with { Order = 1 });
        Assert.That(stage.Draw().Center, Is.EqualTo(Rgb.Black));
        stage.World.Get<Camera>(above).Enabled = false;
        Assert.That((stage.Draw().Center, stage.Renderer.Statistics.Views), Is.EqualTo((Rgb.Red, 1)));
    }
}
