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

    /// <summary>What each rig plays, which may be null.</summary>
    public ImmutableDictionary<Rig, AnimationClip> Clips { get; init; } = ImmutableDictionary<Rig, AnimationClip>.Empty;

    public double Time { get; init; }

    /// <summary>The target's, in pixels.</summary>
    public (int Width, int Height) Size { get; init; } = (96, 64);

    public (Vector3 From, Vector3 To, Vector4 Color)[] Lines { get; init; } = [];

    public Pointer[] Pointers { get; init; } = [];

    public IEnumerable<KeyValuePair<int, Node>> Cameras => Nodes.Where(node => node.Value.Has<Camera>());

    public SceneDescription With(int id, ResourceSpec resource) => this with { Resources = Resources.SetItem(id, resource) };

    public SceneDescription With(int id, Node node) => this with { Nodes = Nodes.SetItem(id, node) };

    /// <summary>Without its debug lines and its meshes of lines.</summary>
    public SceneDescription WithoutLines() => this with
    {
        Lines = [],
        Nodes =
            Nodes.RemoveRange(Nodes.Keys.Where(id => Resources.GetValueOrDefault(Nodes[id].Mesh) is MeshSpec { Shape: SceneShapes.Wire })),
    };

    /// <summary>A node and all that are below it.</summary>
    public IEnumerable<int> Subtree(int id) =>
        Nodes.Where(node => node.Value.Parent == id).SelectMany(child => Subtree(child.Key)).Append(id);
}

/// <summary>An entity. Components that hold no handle, such as lights, cameras and layers, need nothing but <see cref="With"/>.</summary>
internal sealed record Node(Transform Transform)
{
    public int Parent { get; init; }

    public int Mesh { get; init; }

    public int Material { get; init; }

    public int Skeleton { get; init; }

    /// <summary>The render texture of its camera.</summary>
    public int Target { get; init; }

    public ImmutableDictionary<Type, IComponent> Components { get; init; } = ImmutableDictionary<Type, IComponent>.Empty;

    public bool Has<T>() => Components.ContainsKey(typeof(T));

    public Node With<T>(T component) where T : struct => Linked(new Component<T>(component));

    public Node Linked<T>(ComponentSpec<T> component) where T : struct =>
        this with { Components = Components.SetItem(typeof(T), component) };

    public Node Without<T>() => this with { Components = Components.Remove(typeof(T)) };
}

/// <summary>A pixel to pick, in fractions of the picture.</summary>
internal readonly record struct Pointer(Vector2 Place, Layers Layers);
