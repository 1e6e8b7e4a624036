using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>
/// Parents and children. A child's <see cref="Transform"/> is relative to its parent, and it is destroyed with its parent.
/// An entity with no transform can take part, and counts as the identity.
/// </summary>
public static class Hierarchy
{
    /// <summary>
    /// Makes an entity the last child of another, unless it is its child already. Its <see cref="Transform"/> keeps its value, and is
    /// now relative to the new parent. This is a structural change; one that would close a cycle throws and changes nothing.
    /// </summary>
    public static void SetParent(this World world, Entity child, Entity parent)
    {
        world.ThrowIfQuerying();
        Entity? oldParent = world.GetParent(child);
        if (oldParent == parent)
            return;

        Matrix4x4 parentMatrix = LastWorldMatrix(world.Locate(parent));
        if (child == parent || IsAncestor(world, child, parent))
            throw Cycle(child, parent);

        if (oldParent is null)
        {
            world.AddAsOwner(child, new WorldTransform(LocalMatrix(world.Locate(child)) * parentMatrix));
            world.Add(child, new ParentLink());
        }
        else
        {
            HierarchyLinks.Unlink(world, child);
        }

        HierarchyLinks.Link(world, child, parent);
    }

    /// <summary>
    /// Detaches an entity from its parent, if it has one. Its <see cref="Transform"/> keeps its value, and is now in world space.
    /// This is a structural change.
    /// </summary>
    public static void ClearParent(this World world, Entity child)
    {
        world.ThrowIfQuerying();
        if (!world.Has<ParentLink>(child))
            return;

        HierarchyLinks.Unlink(world, child);
        world.Remove<ParentLink>(child);
        world.RemoveAsOwner<WorldTransform>(child);
    }

    /// <summary>Null for an entity that has no parent.</summary>
    public static Entity? GetParent(this World world, Entity child) => world.TryGet(child, out ParentLink link) ? link.Parent : null;

    /// <summary>The direct children, in the order in which they were attached, for <c>foreach</c>.</summary>
    public static ChildQuery GetChildren(this World world, Entity parent) => new(world, parent);

    /// <summary>
    /// From the entity's own space to the world, worked out from its ancestors' transforms as they are now. For many entities, reading
    /// <see cref="WorldTransform"/> after <see cref="TransformSystem.Update"/> is cheaper.
    /// </summary>
    public static Matrix4x4 GetWorldMatrix(this World world, Entity entity)
    {
        Location node = world.Locate(entity);
        Matrix4x4 matrix = LocalMatrix(node);
        while (node.Has<ParentLink>())
        {
            node = world.Locate(node.Unmarked<ParentLink>().Parent);
            matrix *= LocalMatrix(node);
        }

        return matrix;
    }

    /// <summary>
    /// Records <see cref="SetParent(World, Entity, Entity)"/>. If the parent has been destroyed by then, so is the child, just as if
    /// the two commands had come in the other order.
    /// </summary>
    public static void SetParent(this CommandBuffer commands, Entity child, Entity parent)
    {
        commands.ThrowIfDead(parent);
        if (child == parent)
            throw Cycle(child, parent);
        commands.Call(static (world, child, parent) => JoinOrFollow(world, child, parent), child, parent);
    }

    /// <summary>Records <see cref="ClearParent(World, Entity)"/>.</summary>
    public static void ClearParent(this CommandBuffer commands, Entity child) =>
        commands.Call(static (world, child, _) => world.ClearParent(child), child);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Matrix4x4 LocalMatrix(Location node) =>
        node.Has<Transform>() ? node.Unmarked<Transform>().ToMatrix() : Matrix4x4.Identity;

    /// <summary>The world matrix without climbing: current for a root, and as of the last update for any other.</summary>
    internal static Matrix4x4 LastWorldMatrix(Location node) =>
        node.Has<WorldTransform>() ? node.Unmarked<WorldTransform>().Matrix : LocalMatrix(node);

    private static void JoinOrFollow(World world, Entity child, Entity parent)
    {
        if (world.Entities.IsAliveOrReserved(parent))
            world.SetParent(child, parent);
        else
            world.Destroy(child);
    }

    private static bool IsAncestor(World world, Entity candidate, Entity entity)
    {
        // Attaching a leaf, which is how most trees are built, needs no climb.
        if (!world.Has<ChildLinks>(candidate))
            return false;

        while (entity != default && entity != candidate)
            entity = HierarchyLinks.ParentOf(world.Locate(entity));
        return entity == candidate;
    }

    private static InvalidOperationException Cycle(Entity child, Entity parent) =>
        new(child == parent
            ? $"{child} cannot be its own parent: that would be a cycle."
            : $"{child} cannot become a child of its descendant {parent}: that would be a cycle. Call ClearParent on the latter first.");
}
