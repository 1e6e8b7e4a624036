namespace Engine;

/// <summary>The direct children of an entity, for <c>foreach</c>. As in any query, structural changes throw until the loop ends.</summary>
public readonly struct ChildQuery
{
    private readonly World _world;
    private readonly Entity _parent;

    internal ChildQuery(World world, Entity parent) => (_world, _parent) = (world, parent);

    /// <summary>Visits the children as they are now. The parent must be alive.</summary>
    public Enumerator GetEnumerator() => new(_world, HierarchyLinks.FirstChildOf(_world.Locate(_parent)));

    /// <summary>A copy, over which a loop is free to make structural changes.</summary>
    public List<Entity> ToList()
    {
        List<Entity> children = [];
        foreach (Entity child in this)
            children.Add(child);
        return children;
    }

    /// <summary>Locks the world against structural changes until disposed, which <c>foreach</c> does.</summary>
    public ref struct Enumerator
    {
        private readonly World _world;
        private World.QueryLock _lock;
        private Entity _next;

        internal Enumerator(World world, Entity first)
        {
            (_world, _next) = (world, first);
            _lock = new World.QueryLock(world);
        }

        /// <inheritdoc cref="IEnumerator{T}.Current"/>
        public Entity Current { get; private set; }

        /// <inheritdoc cref="System.Collections.IEnumerator.MoveNext"/>
        public bool MoveNext()
        {
            if (_next == default)
                return false;

            Current = _next;
            _next = _world.Read<ParentLink>(_next).NextSibling;
            return true;
        }

        /// <summary>Allows structural changes again.</summary>
        public void Dispose() => _lock.Release();
    }
}
