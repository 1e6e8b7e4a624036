namespace Engine;

// Children form a doubly linked list, so that linking allocates nothing and takes the same time in a family of any size.
// The default entity ends a list. Both components are internal, which is what keeps users from breaking the links.

/// <summary>On every entity that has a parent. It is marked as changed when the parent changes, but not when a sibling does.</summary>
internal struct ParentLink : IDestroyHook
{
    public Entity Parent;
    public Entity PreviousSibling;
    public Entity NextSibling;

    public readonly void BeforeDestroy(World world, Entity entity) => HierarchyLinks.Unlink(world, entity);
}

/// <summary>On every entity that has at least one child.</summary>
internal struct ChildLinks : IDestroyHook
{
    public Entity First;
    public Entity Last;

    public readonly void BeforeDestroy(World world, Entity entity) => HierarchyLinks.DestroyDescendants(world, entity);
}

internal static class HierarchyLinks
{
    /// <summary>The default entity if there is no parent.</summary>
    public static Entity ParentOf(Location node) => node.Has<ParentLink>() ? node.Unmarked<ParentLink>().Parent : default;

    /// <summary>The default entity if there are no children.</summary>
    public static Entity FirstChildOf(Location node) => node.Has<ChildLinks>() ? node.Unmarked<ChildLinks>().First : default;

    /// <summary>Makes an entity the parent's last child. It must have a <see cref="ParentLink"/>, and be in no list.</summary>
    public static void Link(World world, Entity child, Entity parent)
    {
        if (!world.Has<ChildLinks>(parent))
            world.Add(parent, new ChildLinks());

        ref ChildLinks children = ref world.Locate(parent).Unmarked<ChildLinks>();
        world.Set(child, new ParentLink { Parent = parent, PreviousSibling = children.Last });
        if (children.Last == default)
            children.First = child;
        else
            LinkOf(world, children.Last).NextSibling = child;
        children.Last = child;
    }

    /// <summary>Takes a child out of its parent's list. The caller replaces or removes its <see cref="ParentLink"/>.</summary>
    public static void Unlink(World world, Entity child)
    {
        ParentLink link = LinkOf(world, child);
        ref ChildLinks children = ref world.Locate(link.Parent).Unmarked<ChildLinks>();
        if (link.PreviousSibling == default)
            children.First = link.NextSibling;
        else
            LinkOf(world, link.PreviousSibling).NextSibling = link.NextSibling;

        if (link.NextSibling == default)
            children.Last = link.PreviousSibling;
        else
            LinkOf(world, link.NextSibling).PreviousSibling = link.PreviousSibling;

        // Without the component the transform system stops following the parent.
        if (children.First == default)
            world.Remove<ChildLinks>(link.Parent);
    }

    /// <summary>Destroys leaves and climbs back along the links, so that no depth needs a stack. Every list here is doomed.</summary>
    public static void DestroyDescendants(World world, Entity root)
    {
        Entity node = root;
        while (true)
        {
            Entity child = FirstChildOf(world.Locate(node));
            if (child != default)
            {
                node = child;
                continue;
            }

            if (node == root)
                return;

            ParentLink link = LinkOf(world, node);
            world.DestroyWithoutHooks(node);
            node = link.Parent;
            world.Locate(node).Unmarked<ChildLinks>().First = link.NextSibling;
        }
    }

    private static ref ParentLink LinkOf(World world, Entity child) => ref world.Locate(child).Unmarked<ParentLink>();
}
