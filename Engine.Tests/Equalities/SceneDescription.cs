using System.Collections.Immutable;
using Engine.Rendering;

namespace Engine.Tests.Equalities;

/// <summary>
/// A scene as plain values, each under a number that is never used again; 0 is none. A <see cref="ScenePlayer"/> makes a renderer show it.
/// </summary>
internal sealed record SceneDescription
{
    public ImmutableSortedDictionary<int, ResourceSpec> Resources { get; init; } = ImmutableSortedDictionary<int, ResourceSpec>.Empty;

    public ImmutableSortedDictionary<int, Node> Nodes { get; init; } = ImmutableSortedDictionary<int, Node>.Empty;

    public Sky Sky { get; init; } = new();

    public int SkyTexture { get; init; }

    public int Panorama { get; init; }

    public IEnumerable<KeyValuePair<int, Node>> Cameras => Nodes.Where(node => node.Value.Has<Camera>());

    public SceneDescription With(int id, ResourceSpec resource) => this with { Resources = Resources.SetItem(id, resource) };

    public SceneDescription With(int id, Node node) => this with { Nodes = Nodes.SetItem(id, node) };

    /// <summary>A node and all that are below it.</summary>
    public IEnumerable<int> Subtree(int id) => Nodes.Where(node => node.Value.Parent == id).SelectMany(child => Subtree(child.Key)).Append(id);
}

/// <summary>An entity. Components that hold no handle, such as lights, cameras and layers, need nothing but <see cref="With"/>.</summary>
internal sealed record Node(Transform Transform)
{
    public int Parent { get; init; }

    public int Mesh { get; init; }

    public int Material { get; init; }

    public int Skeleton { get; init; }

    public ImmutableDictionary<Type, IComponent> Components { get; init; } = ImmutableDictionary<Type, IComponent>.Empty;

    public bool Has<T>() => Components.ContainsKey(typeof(T));

    public Node With<T>(T component) where T : struct =>
        this with { Components = Components.SetItem(typeof(T), new Component<T>(component)) };

    public Node Without<T>() => this with { Components = Components.Remove(typeof(T)) };
}

internal interface IComponent
{
    void Put(World world, Entity entity);

    void Take(World world, Entity entity);
}

internal sealed record Component<T>(T Value) : IComponent where T : struct
{
    public void Put(World world, Entity entity)
    {
        if (world.Has<T>(entity))
            world.Set(entity, Value);
        else
            world.Add(entity, Value);
    }

    public void Take(World world, Entity entity) => world.Remove<T>(entity);
}
