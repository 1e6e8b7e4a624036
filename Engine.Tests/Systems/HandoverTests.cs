using Engine.Rendering;
using Engine.Tests.Animation;
using Engine.Tests.Support;

namespace Engine.Tests.Systems;

/// <summary>Rigid and deformed entities belong to different systems, and an entity can go from one to the other.</summary>
public class HandoverTests
{
    [Test]
    public void AnEntityKeepsItsRemovedMeshAndMaterialAsItIsPosedAndUnposed()
    {
        using var stage = new Stage(TestDevices.Quickest);
        stage.AddFrontCamera();
        var world = stage.World;
        var (mesh, white) = (stage.Renderer.AddMesh(Puppets.Square().Skinned().Shifted(0.5f, 0).Build()), stage.Unlit(1, 1, 1));
        var (entity, joint) = (world.Create(Transform.Identity, mesh, white), world.Create(Transform.At(0, 0.5f, 0)));
        stage.Renderer.RemoveMesh(mesh);
        stage.Renderer.RemoveMaterial(white);
        stage.AssertSquaresAt((0, 0));

        world.Add(entity, new MorphWeights([1f]));
        stage.AssertSquaresAt((0.5f, 0));
        world.Remove<MorphWeights>(entity);
        stage.AssertSquaresAt((0, 0));
        world.Add(entity, new SkinBinding([joint, joint]));
        stage.AssertSquaresAt((0, 0.5f));

        // Through the rigid ones and back within a frame.
        world.Remove<SkinBinding>(entity);
        world.Add(entity, new MorphWeights([-1f]));
        stage.AssertSquaresAt((-0.5f, 0));
        Assert.That(stage.Log.Messages, Is.Empty);

        world.Destroy(entity);
        stage.Draw(3);
        var left = stage.Renderer.ResourceStatistics;
        Assert.That((left.Objects.Count, left.Skeletons.Count, left.Meshes.Count, left.Materials.Count), Is.EqualTo((0, 0, 0, 0)));
    }

    [Test]
    public void AnEntityThatChangesSystemWithABadHandleIsReportedOnceAndItsObjectGoesWithIt([Values] bool startsPosed)
    {
        using var stage = new Stage(TestDevices.Quickest);
        stage.AddFrontCamera();
        var entity = stage.AddWhite(Puppets.Square().Shifted(0.5f, 0), new MorphWeights(1));
        if (!startsPosed)
            stage.World.Remove<MorphWeights>(entity);
        stage.AssertSquaresAt((0, 0));

        stage.World.Set(entity, default(MaterialHandle));
        if (startsPosed)
            stage.World.Remove<MorphWeights>(entity);
        else
            stage.World.Add(entity, new MorphWeights(1));
        stage.AssertSquaresAt();
        stage.AssertSquaresAt();
        Assert.That((stage.Log.Messages.Length, stage.Renderer.ResourceStatistics.Objects.Count), Is.EqualTo((1, 1)));

        stage.World.Destroy(entity);
        stage.Draw(3);
        Assert.That(stage.Renderer.ResourceStatistics.Objects.Count, Is.Zero);
    }
}
