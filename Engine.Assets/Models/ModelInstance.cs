using Engine.Rendering;

namespace Engine.Assets;

/// <summary>One of a file's cameras. It draws nothing until you call <c>world.Add(camera.Entity, camera.Lens)</c>.</summary>
/// <param name="Index">Its number among the file's cameras.</param>
/// <param name="Name">Its own name, or else its node's; empty if neither has one.</param>
/// <param name="Entity">Its node, which animations move.</param>
/// <param name="Lens">Its projection. The aspect ratio is always that of the picture.</param>
public readonly record struct ModelCamera(int Index, string Name, Entity Entity, Camera Lens);

/// <summary>The entities of one copy of a model. It owns nothing: to remove the copy, destroy its <see cref="Root"/>.</summary>
public sealed class ModelInstance
{
    private readonly ModelNode[] _nodes;
    private readonly Entity[] _entities;

    internal ModelInstance(
        Entity root, ModelNode[] nodes, Entity[] entities, ModelCamera[] cameras, IReadOnlyList<AnimationClip> animations,
        BoundingSphere bounds) =>
        (Root, _nodes, _entities, Cameras, Animations, Bounds) = (root, nodes, entities, cameras, animations, bounds);

    /// <summary>
    /// The ancestor of all the others: move it to move the copy. With animations, it has an <see cref="AnimationPlayer"/> at rest.
    /// </summary>
    public Entity Root { get; }

    /// <summary>
    /// The entity of each of the file's nodes, by index; the default for those outside the scene. A node with one primitive has its
    /// <see cref="MeshHandle"/> and <see cref="MaterialHandle"/> itself. Several primitives, or instances, are its children.
    /// </summary>
    public IReadOnlyList<Entity> Nodes => _entities;

    /// <summary>The cameras in the scene, by their index.</summary>
    public IReadOnlyList<ModelCamera> Cameras { get; }

    /// <inheritdoc cref="Model.Animations"/>
    public IReadOnlyList<AnimationClip> Animations { get; }

    /// <summary>Around the meshes before any animation, in the space of <see cref="Root"/>. With no meshes its radius is zero.</summary>
    public BoundingSphere Bounds { get; }

    /// <summary>The first node in the scene with this name.</summary>
    /// <exception cref="KeyNotFoundException">There is none. The message lists the names that there are.</exception>
    public Entity GetNode(string name) =>
        Named(Enumerable.Range(0, _nodes.Length).Where(i => _entities[i] != default).Select(i => (_nodes[i].Name, _entities[i])), name,
            "node");

    /// <summary>The first animation with this name.</summary>
    /// <inheritdoc cref="GetNode" path="/exception"/>
    public AnimationClip GetAnimation(string name) => Named(Animations.Select(clip => (clip.Name, clip)), name, "animation");

    private static T Named<T>(IEnumerable<(string Name, T Value)> all, string name, string kind)
    {
        const int MostListed = 20;
        ArgumentException.ThrowIfNullOrEmpty(name);
        foreach (var each in all.Where(each => each.Name == name))
            return each.Value;
        var names = all.Where(each => each.Name != "").Select((each, i) => i < MostListed ? $"\"{each.Name}\"" : "and more")
            .Take(MostListed + 1);
        throw new KeyNotFoundException(
            $"The model has no {kind} named \"{name}\". It has: {string.Join(", ", names.DefaultIfEmpty("none with a name"))}.");
    }
}
