using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Systems;

public class VisibilityTests
{
    [Test]
    public void TagsFollowRandomEditsOfATree([Range(1, 8)] int seed)
    {
        var (world, random, entities) = (new World(), new Random(seed), new List<Entity>());
        using var system = new VisibilitySystem(world);
        for (var edit = 0; edit < 1500; edit++)
        {
            entities.RemoveAll(entity => !world.IsAlive(entity));
            while (entities.Count < 30)
                entities.Add(world.Create(Transform.Identity));
            var (a, b) = (entities[random.Next(30)], entities[random.Next(30)]);
            switch (random.Next(20))
            {
                case < 10 when a != b && !Ancestors(b).Contains(a): world.SetParent(a, b); break;
                case < 16 when world.Has<Hidden>(a): world.Remove<Hidden>(a); break;
                case 15: world.Add<Hidden>(a); break;
                case 16 or 17: world.ClearParent(a); break;
                case 18: world.Destroy(a); break;
            }

            if (random.Next(6) != 0)
                continue;
            system.Update();
            var wrong = entities.Where(world.IsAlive)
                .Where(entity => world.Has<HiddenByAncestor>(entity) != Ancestors(entity).Any(world.Has<Hidden>));
            Assert.That(wrong, Is.Empty, $"after edit {edit}");
        }

        IEnumerable<Entity> Ancestors(Entity entity) => world.GetParent(entity) is { } parent ? Ancestors(parent).Prepend(parent) : [];
    }

    [Test]
    public void HidingAnAncestorHidesMeshesAndLightsButNotCamerasAndLosesNothing()
    {
        using var stage = new Stage(TestDevices.Quickest);
        var (world, red) = (stage.World, stage.Unlit(1, 0, 0));
        var (root, middle) = (world.Create(Transform.Identity), world.Create(Transform.Identity));
        stage.Add(Shapes.Quad(4), stage.Renderer.AddMaterial(new PbrMaterial()), Transform.At(0, 0, -1));
        world.SetParent(middle, root);
        world.SetParent(stage.Add(Shapes.Quad(), red), middle);
        world.SetParent(world.Create(Transform.Identity, new DirectionalLight { CastsShadows = false }), middle);
        world.SetParent(stage.AddFrontCamera(), middle);
        stage.Renderer.RemoveMaterial(red);
        var shown = stage.Draw();
        Assert.That((shown.Center, shown[2, 2].G > 200), Is.EqualTo((Rgb.Red, true)));

        world.Add<Hidden>(root);
        Assert.That(stage.Draw(frames: 4).Pixels.Distinct(), Is.EqualTo([Rgb.Black]));
        Assert.That((stage.Renderer.Statistics.Views, stage.Renderer.Statistics.VisibleObjects), Is.EqualTo((1, 1)));

        world.Remove<Hidden>(root);
        Assert.That(stage.Draw().CountDifferent(shown), Is.Zero);
        Assert.That(() => world.Add<HiddenByAncestor>(root), Throws.InvalidOperationException.With.Message.Contains("Add Hidden"));
    }
}
