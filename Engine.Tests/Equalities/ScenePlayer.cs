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
    private readonly Dictionary<Rig, AnimationClip> _playing = [];
    private SceneDescription _shown = new();

    public ScenePlayer(TestDevice device, RendererOptions options = null)
        : this(new Stage(device, 96, 64, options ?? new RendererOptions { MegabufferBytes = 2 << 20, StagingBytes = 1 << 20 }))
    {
    }

    public Stage Stage => stage;

    public Renderer Renderer => stage.Renderer;

    /// <summary>Pins the meshes that would load in this way or an earlier one. With all of them pinned, each frame is final.</summary>
    public Loading PinsUpTo { get; init; }

    /// <summary>With more than one, they make the calls for resources while this thread draws frames.</summary>
    public int Threads { get; init; } = 1;

    public T Handle<T>(int id) => id == 0 ? default : (T)_handles[id];

    public Entity EntityOf(int id) => _entities[id];

    /// <summary>Makes the calls, and draws no frame of its own.</summary>
    public ScenePlayer Show(SceneDescription scene)
    {
        var changed = scene.Resources.Where(item => item.Value != _shown.Resources.GetValueOrDefault(item.Key)).ToList();

        // Materials name textures, and entities name all; each takes hold of what it names before that is removed.
        ForEach(changed.Where(item => item.Value is not MaterialSpec), Put);
        ForEach(changed.Where(item => item.Value is MaterialSpec), Put);
        ShowNodes(scene);
        Renderer.Sky = scene.Sky with
        {
            Cube = Handle<CubeTextureHandle>(scene.SkyTexture),
            Panorama = Handle<TextureHandle>(scene.Panorama),
        };
        if (scene.Size != (stage.Target.Width, stage.Target.Height))
            stage.Target.Resize(scene.Size.Width, scene.Size.Height);
        _shown = scene;
        ForEach(changed.Where(item => item.Value.IsRemoved), (id, resource) => resource.Remove(Renderer, _handles[id]));
        return this;
    }

    /// <summary>Draws a frame, and does not wait for it.</summary>
    public void Draw()
    {
        // Not in Show, since a time that is set is the next frame's, however much passes before it.
        foreach (var (rig, clip) in _shown.Clips.Except(_playing).OrderBy(item => item.Key.Root).ToList())
            rig.Play(this, _playing[rig] = clip, _shown.Time);
        Renderer.Time = _shown.Time;
        foreach (var (from, to, color) in _shown.Lines)
            Renderer.DebugLines.Line(from, to, color);
        stage.Systems.Draw(stage.Target);
    }

    /// <summary>What it shows once streaming has settled. Nothing may have been logged.</summary>
    public Shot Settle()
    {
        for (var frame = 1; frame < SettlingFrames && PinsUpTo != Loading.FromSource; frame++)
            Draw();
        var hits = new List<Hit>();
        foreach (var (place, layers) in _shown.Pointers)
            stage.Systems.Queries.Pick(place * new Vector2(stage.Target.Width, stage.Target.Height), pick => hits.Add(HitOf(pick)), layers);
        Draw();
        var picture = stage.Draw(frames: 0);

        // The device is idle, so the answers need not wait for later frames.
        stage.Systems.Queries.AnswerPicks();
        Assert.That(stage.Log.Messages, Is.Empty);
        Assert.That(hits, Has.Count.EqualTo(_shown.Pointers.Length));
        return new Shot(picture, [.. hits]);

        Hit HitOf(PickResult pick) => new(_entities.FirstOrDefault(node => node.Value == pick.Entity).Key, pick.Position);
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
            Workers.Run(Threads, _ => Drain(), meanwhile: _shown.Cameras.Any() ? Draw : null);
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
        foreach (var id in scene.Nodes.Keys.Except(_shown.Nodes.Keys))
            _entities[id] = world.Create();
        foreach (var (id, node) in scene.Nodes)
        {
            var old = _shown.Nodes.GetValueOrDefault(id);
            if (old is { Parent: not 0 } && old.Parent != node.Parent)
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
            component.Put(this, entity);
    }

    private List<IComponent> ComponentsOf(Node node)
    {
        if (node is null)
            return [];
        return
        [
            new Component<Transform>(node.Transform),
            .. node.Components.Values.Select(Aimed).OrderBy(component => component.GetType().FullName, StringComparer.Ordinal),
            .. Named<MeshHandle>(node.Mesh), .. Named<MaterialHandle>(node.Material), .. Named<SkeletonHandle>(node.Skeleton),
        ];

        IComponent Aimed(IComponent component) =>
            component is Component<Camera> camera
                ? new Component<Camera>(camera.Value with { Target = Handle<TextureHandle>(node.Target) })
                : component;

        IComponent[] Named<T>(int id) where T : struct => id == 0 ? [] : [new Component<T>(Handle<T>(id))];
    }
}
