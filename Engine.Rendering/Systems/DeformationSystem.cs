namespace Engine.Rendering;

/// <summary>
/// Keeps an object and a skeleton for each drawable entity with a <see cref="SkinBinding"/>, <see cref="MorphWeights"/> or a
/// <see cref="MorphSource"/>. It visits only those whose components, joints or weights have changed.
/// </summary>
internal sealed class DeformationSystem : IDisposable
{
    private const string Role = nameof(SkinBinding);

    private readonly World _world;
    private readonly Renderer _renderer;
    private readonly EntityProblems _problems;
    private readonly ObjectOwners _owners;
    private readonly ChangeTracker _described;
    private readonly ChangeTracker _posed;
    private readonly Followers<Figure> _followers;
    private readonly Dictionary<Entity, Figure> _figures = [];
    private readonly List<(Entity Entity, RenderObject Description)> _descriptions = [];
    private readonly JointPalette _palette = new();

    public DeformationSystem(World world, Renderer renderer, EntityProblems problems, ObjectOwners owners)
    {
        _owners = owners;
        (_world, _renderer, _problems, _followers) = (world, renderer, problems, new Followers<Figure>(world));
        var deformed = ObjectSystem.Drawable.WithAny<SkinBinding, MorphWeights, MorphSource>();
        _described = world.Track(deformed, [.. ObjectSystem.Describing, ComponentType.Of<SkinBinding>(), ComponentType.Of<MorphSource>()]);
        _posed = world.Track(deformed, ComponentType.Of<Transform>(), ComponentType.Of<WorldTransform>(), ComponentType.Of<MorphWeights>());
    }

    public void Extract(Frame frame)
    {
        _followers.CollectChanges();
        foreach (var entity in _described.Removed)
            Remove(entity, leavesObject: _owners.IsDrawable(entity));
        CollectDescriptions();
        CollectPoses();
        _followers.EndFrame();

        foreach (var figure in _followers.Due)
        {
            figure.IsDue = false;
            if (!figure.IsGone)
                Update(frame, figure);
        }
        _followers.Due.Clear();
    }

    public void Dispose()
    {
        foreach (var entity in _figures.Keys.ToArray())
            Remove(entity, leavesObject: false);
        _described.Dispose();
        _posed.Dispose();
        _followers.Dispose();
    }

    private void CollectDescriptions()
    {
        foreach (var changed in _described)
        {
            foreach (var (start, count) in changed)
            {
                for (var row = start; row < start + count; row++)
                    _descriptions.Add((changed.Chunk.Entities[row], ObjectSystem.Describe(changed.Chunk, row)));
            }
        }
        _described.Clear();

        // After the query, since binding tags the joints.
        foreach (var (entity, description) in _descriptions)
        {
            var figure = Bind(entity);
            (figure.Description, figure.IsDescribed) = (description, false);
            _followers.MakeDue(figure);
        }
        _descriptions.Clear();
    }

    private void CollectPoses()
    {
        foreach (var changed in _posed)
        {
            foreach (var (start, count) in changed)
            {
                foreach (var entity in changed.Chunk.Entities.Slice(start, count))
                    _followers.MakeDue(_figures[entity]);
            }
        }
        _posed.Clear();
    }

    private Figure Bind(Entity entity)
    {
        _world.TryGet(entity, out SkinBinding skin);
        var source = _world.TryGet(entity, out MorphSource named) ? named.Entity : entity;
        if (_figures.TryGetValue(entity, out var old) && old.Skin.Joints == skin.Joints && old.WeightSource == source)
            return old;

        Entity[] needed = source == entity ? [.. skin.Joints] : [.. skin.Joints, source];
        var figure = _figures[entity] = new Figure(entity, skin, source, Array.FindAll(needed, _world.IsAlive));
        foreach (var followed in figure.Followed)
            _followers.Follow(figure, followed);
        figure.Object = _owners.ObjectOf(entity);
        if (old is not null)
        {
            (figure.Skeleton, figure.Shape) = (old.Skeleton, old.Shape);
            Unbind(old);
        }
        return figure;
    }

    private void Unbind(Figure figure)
    {
        figure.IsGone = true;
        foreach (var followed in figure.Followed)
            _followers.Leave(followed);
    }

    private void Remove(Entity entity, bool leavesObject)
    {
        _problems.Forget(entity, Role);
        if (!_figures.Remove(entity, out var figure))
            return;
        Unbind(figure);
        if (_renderer.IsDisposed)
            return;

        if (figure.Object != default && !leavesObject)
        {
            _renderer.RemoveObject(figure.Object);
            _owners.Unset(figure.Object);
        }
        DropSkeleton(figure);
    }

    private void DropSkeleton(Figure figure)
    {
        if (figure.Skeleton != default)
            _renderer.RemoveSkeleton(figure.Skeleton);
        (figure.Skeleton, figure.Shape, figure.IsDescribed) = (default, default, false);
    }

    private void Update(Frame frame, Figure figure)
    {
        var problem = TryUpdate(frame, figure);
        if (problem is not null)
        {
            frame.HideObject(ref figure.Object, figure.Description);
            DropSkeleton(figure);
        }

        _owners.Set(figure.Object, figure.Entity);
        _problems.Report(figure.Entity, Role, problem);
    }

    private string? TryUpdate(Frame frame, Figure figure)
    {
        if (figure.Description.Skeleton != default)
            return "It has a SkeletonHandle, and also a SkinBinding or morph weights. Keep one: a skeleton can hold the weights too.";
        MorphWeights weights = default;
        var hasWeights = _world.IsAlive(figure.WeightSource) && _world.TryGet(figure.WeightSource, out weights);
        if (!hasWeights && figure.WeightSource != figure.Entity)
            return $"Its MorphSource, {figure.WeightSource}, is dead or has no MorphWeights.";
        if (figure.Skin.Joints.IsEmpty)
            _palette.Clear(JointPalette.WorldMatrix(_world, figure.Entity));
        else if (_palette.Fill(_world, figure.Skin) is { } problem)
            return problem;

        SetPose(figure, _palette.Joints, weights.Values);
        var placement = _palette.Placement;
        if (figure.IsDescribed)
        {
            if (placement != figure.Description.Transform)
                frame.MoveObjects([figure.Object], [placement]);
            figure.Description = figure.Description with { Transform = placement };
            return null;
        }
        figure.Description = figure.Description with { Transform = placement };
        figure.IsDescribed = frame.TrySetObject(ref figure.Object, figure.Description with { Skeleton = figure.Skeleton }, out var refusal);
        return refusal;
    }

    private void SetPose(Figure figure, ReadOnlySpan<Matrix4x4> joints, ReadOnlySpan<float> weights)
    {
        var shape = new PoseShape(joints.Length, weights.Length);
        if (shape != figure.Shape)
        {
            DropSkeleton(figure);
            if (shape != default)
                (figure.Skeleton, figure.Shape) = (_renderer.AddSkeleton(joints, weights, $"the pose of {figure.Entity}"), shape);
        }
        else if (shape != default)
        {
            _renderer.UpdateSkeleton(figure.Skeleton, joints, weights);
        }
    }

    /// <summary>An entity as it is bound. Binding it to other joints or weights makes a new one.</summary>
    private sealed class Figure(Entity entity, SkinBinding skin, Entity weightSource, Entity[] followed) : Follower
    {
        public ObjectHandle Object;

        public Entity Entity => entity;

        public SkinBinding Skin => skin;

        public Entity WeightSource => weightSource;

        public Entity[] Followed => followed;

        public SkeletonHandle Skeleton { get; set; }

        public PoseShape Shape { get; set; }

        public RenderObject Description { get; set; }

        /// <summary>Whether the object has that description and that skeleton.</summary>
        public bool IsDescribed { get; set; }
    }
}
