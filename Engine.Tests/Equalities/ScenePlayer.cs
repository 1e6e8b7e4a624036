using System.Collections.Concurrent;
using Engine.Rendering;
using Engine.Tests.Support;

namespace Engine.Tests.Equalities;

/// <summary>Takes a stage from one description to the next, with only the calls that their difference needs. It owns the stage.</summary>
internal sealed class ScenePlayer(Stage stage) : IDisposable
{
    /// <summary>Two frames for culling's answer, two for an eviction to make room, and one to spare.</summary>
    private const int SettlingFrames = 5;

    private readonly ConcurrentDictionary<int, object> _handles = new();
    private readonly Dictionary<int, Entity> _entities = [];
    private SceneDescription _shown = new();

    public ScenePlayer(TestDevice device, RendererOptions options = null)
        : this(new Stage(device, 96, 64, options ?? new RendererOptions { MegabufferBytes = 2 << 20, StagingBytes = 1 << 20 }))
    {
    }

    public Stage Stage => stage;

    public Renderer Renderer => stage.Renderer;

    /// <summary>Adds every mesh pinned, so that each frame is final.</summary>
    public bool PinsMeshes { get; init; }

    /// <summary>With more than one, they make the calls for resources while this thread draws frames.</summary>
    public int Threads { get; init; } = 1;

    public T Handle<T>(int id) => id == 0 ? default : (T)_handles[id];

    /// <summary>Makes the calls, and draws no frame of its own.</summary>
    public ScenePlayer Show(SceneDescription scene)
    {
        var changed = scene.Resources.Where(item => item.Value != _shown.Resources.GetValueOrDefault(item.Key)).ToList();

        // Materials name textures, and entities name all; each takes hold of what it names before that is removed.
        ForEach(changed.Where(item => item.Value is not MaterialSpec), Put);
        ForEach(changed.Where(item => item.Value is MaterialSpec), Put);
        ShowNodes(scene);
        Renderer.Sky = scene.Sky with { Cube = Handle<CubeTextureHandle>(scene.SkyTexture), Panorama = Handle<TextureHandle>(scene.Panorama) };
        ForEach(changed.Where(item => item.Value.IsRemoved), (id, resource) => resource.Remove(Renderer, _handles[id]));
        _shown = scene;
        return this;
    }

    /// <summary>The picture once streaming has settled. Nothing may have been logged.</summary>
    public Picture Settle()
    {
        var picture = stage.Draw(PinsMeshes ? 1 : SettlingFrames);
        Assert.That(stage.Log.Messages, Is.Empty);
        return picture;
    }

    public void Dispose() => stage.Dispose();

    private void Put(int id, ResourceSpec resource)
    {
        if (!_shown.Resources.TryGetValue(id, out var old))
            _handles[id] = resource.Add(this);
        else if (old != resource with { IsRemoved = false })
            resource.Update(this, _handles[id], old);
    }

    private void ForEach(IEnumerable<KeyValuePair<int, ResourceSpec>> resources, Action<int, ResourceSpec> call)
    {
        var work = new ConcurrentQueue<KeyValuePair<int, ResourceSpec>>(resources);
        if (Threads > 1)
            Workers.Run(Threads, _ => Drain(), meanwhile: _shown.Cameras.Any() ? () => stage.Systems.Draw(stage.Target) : null);
        else
            Drain();

        void Drain()
        {
            while (work.TryDequeue(out var next))
                call(next.Key, next.Value);
        }
    }

    private void ShowNodes(SceneDescription scene)
    {
        var world = stage.World;
        foreach (var (id, node) in scene.Nodes)
        {
            var old = _shown.Nodes.GetValueOrDefault(id);
            if (old is null)
                _entities[id] = world.Create();
            else if (old.Parent != 0 && old.Parent != node.Parent)
                world.ClearParent(_entities[id]);
            if (!ReferenceEquals(old, node))
                ShowComponents(_entities[id], ComponentsOf(old), ComponentsOf(node));
        }

        // After every old link has gone, so that no cycle forms on the way, and no survivor goes with its old parent.
        foreach (var (id, node) in scene.Nodes)
        {
            if (node.Parent != 0 && node.Parent != _shown.Nodes.GetValueOrDefault(id)?.Parent)
                world.SetParent(_entities[id], _entities[node.Parent]);
        }
        foreach (var id in _shown.Nodes.Keys.Except(scene.Nodes.Keys))
        {
            if (_entities.Remove(id, out var entity) && world.IsAlive(entity))
                world.Destroy(entity);
        }
    }

    private void ShowComponents(Entity entity, List<IComponent> old, List<IComponent> fresh)
    {
        foreach (var component in old.ExceptBy(fresh.Select(kept => kept.GetType()), gone => gone.GetType()))
            component.Take(stage.World, entity);
        foreach (var component in fresh.Except(old))
            component.Put(stage.World, entity);
    }

    private List<IComponent> ComponentsOf(Node node)
    {
        if (node is null)
            return [];
        return
        [
            new Component<Transform>(node.Transform),
            .. node.Components.Values.OrderBy(component => component.GetType().FullName, StringComparer.Ordinal),
            .. Named<MeshHandle>(node.Mesh), .. Named<MaterialHandle>(node.Material), .. Named<SkeletonHandle>(node.Skeleton),
        ];

        IComponent[] Named<T>(int id) where T : struct => id == 0 ? [] : [new Component<T>(Handle<T>(id))];
    }
}
