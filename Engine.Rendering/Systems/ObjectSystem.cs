using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>Keeps an object for each entity with a transform, a mesh and a material. It visits only the rows that have changed.</summary>
internal sealed class ObjectSystem : IDisposable
{
    /// <summary>Runs shorter than this are gathered, so that scattered changes share a call.</summary>
    private const int ShortRun = 16;

    private readonly Renderer _renderer;
    private readonly EntityProblems _problems;
    private readonly ObjectOwners _owners;
    private readonly ChangeTracker _described;
    private readonly ChangeTracker _moved;
    private readonly ParallelMoves _parallel;
    private readonly Moves<Transform> _roots = new();
    private readonly Moves<Matrix4x4> _children = new();
    private ObjectHandle[] _objectOfEntity = [];

    public ObjectSystem(World world, Renderer renderer, EntityProblems problems, ObjectOwners owners)
    {
        (_renderer, _problems, _owners) = (renderer, problems, owners);
        var rigid = Drawable.WithNone<SkinBinding, MorphWeights, MorphSource>();
        _parallel = new ParallelMoves(world, rigid, renderer.Resources);
        _described = world.Track(rigid, Describing);
        _moved = world.Track(rigid, ComponentType.Of<Transform>(), ComponentType.Of<WorldTransform>());
    }

    /// <summary>Of these, the <see cref="DeformationSystem"/> takes the skinned and the morphed.</summary>
    public static QueryDescription Drawable { get; } = new QueryDescription().WithAll<Transform, MeshHandle, MaterialHandle>();

    /// <summary>What <see cref="Describe"/> reads, besides the transform.</summary>
    public static ComponentType[] Describing { get; } =
    [
        ComponentType.Of<MeshHandle>(), ComponentType.Of<MaterialHandle>(), ComponentType.Of<SkeletonHandle>(),
        ComponentType.Of<Layers>(), ComponentType.Of<ObjectData>(), ComponentType.Of<Hidden>(), ComponentType.Of<HiddenByAncestor>(),
    ];

    public static RenderObject Describe(Chunk chunk, int row) =>
        new(chunk.Read<MeshHandle>()[row], chunk.Read<MaterialHandle>()[row])
        {
            Transform = WorldMatrix(chunk, row),
            Skeleton = chunk.Has<SkeletonHandle>() ? chunk.Read<SkeletonHandle>()[row] : default,

            // A hidden object stays, since it may be all that keeps its mesh and material alive.
            Layers = IsHidden(chunk) ? Layers.None : chunk.Has<Layers>() ? chunk.Read<Layers>()[row] : Layers.Default,
            Data = chunk.Has<ObjectData>() ? chunk.Read<ObjectData>()[row].Value : default,
        };

    public static bool IsHidden(Chunk chunk) => chunk.Has<Hidden>() || chunk.Has<HiddenByAncestor>();

    public static Matrix4x4 WorldMatrix(Chunk chunk, int row) =>
        chunk.Has<WorldTransform>() ? chunk.Read<WorldTransform>()[row].Matrix : chunk.Read<Transform>()[row].ToMatrix();

    public void Extract(Frame frame, bool inParallel)
    {
        foreach (var entity in _described.Removed)
            Leave(entity);
        foreach (var changed in _described)
        {
            foreach (var (start, count) in changed)
            {
                for (var row = start; row < start + count; row++)
                    SetObject(frame, changed.Chunk, row);
            }
        }
        _described.Clear();

        if (inParallel)
            _parallel.Run(_moved, _objectOfEntity);
        foreach (var changed in _moved)
        {
            if (inParallel && _parallel.TakeResult(changed.Chunk))
                continue;
            if (changed.Chunk.Has<WorldTransform>())
                _children.Add(frame, changed, MemoryMarshal.Cast<WorldTransform, Matrix4x4>(changed.Chunk.Read<WorldTransform>()),
                    _objectOfEntity);
            else
                _roots.Add(frame, changed, changed.Chunk.Read<Transform>(), _objectOfEntity);
        }
        _roots.Flush(frame);
        _children.Flush(frame);
        _moved.Clear();
    }

    public void Dispose()
    {
        _described.Dispose();
        _moved.Dispose();
        foreach (var handle in _renderer.IsDisposed ? [] : _objectOfEntity)
            RemoveObject(handle);
        _objectOfEntity = [];
    }

    private void SetObject(Frame frame, Chunk chunk, int row)
    {
        var entity = chunk.Entities[row];
        if (entity.Index >= _objectOfEntity.Length)
            Array.Resize(ref _objectOfEntity, Math.Max(64, entity.Index * 2));
        ref var handle = ref _objectOfEntity[entity.Index];
        handle = _owners.ObjectOf(entity);
        if (!frame.TrySetObject(ref handle, Describe(chunk, row), out var problem))
            frame.HideObject(ref handle, Describe(chunk, row));
        _owners.Set(handle, entity);
        _problems.Report(entity, nameof(RenderObject), problem);
    }

    private void Leave(Entity entity)
    {
        _problems.Forget(entity, nameof(RenderObject));
        if (entity.Index >= _objectOfEntity.Length)
            return;
        ref var handle = ref _objectOfEntity[entity.Index];
        if (handle != _owners.ObjectOf(entity) || !_owners.IsDrawable(entity))
            RemoveObject(handle);
        handle = default;
    }

    private void RemoveObject(ObjectHandle handle)
    {
        if (handle == default)
            return;
        _renderer.RemoveObject(handle);
        _owners.Unset(handle);
    }

    /// <summary>Turns changed rows into spans for the frame. A long run's transforms go straight from their chunk.</summary>
    private sealed class Moves<T> where T : unmanaged
    {
        private const int Capacity = 512;

        private readonly ObjectHandle[] _runHandles = new ObjectHandle[Capacity];
        private readonly ObjectHandle[] _handles = new ObjectHandle[Capacity];
        private readonly T[] _transforms = new T[Capacity];
        private int _count;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(Frame frame, ChangedChunk changed, ReadOnlySpan<T> transforms, ObjectHandle[] objectOfEntity)
        {
            var entities = changed.Chunk.Entities;
            foreach (var (start, count) in changed)
            {
                if (count is >= ShortRun and <= Capacity && TryLookUp(entities.Slice(start, count), objectOfEntity))
                {
                    Move(frame, _runHandles.AsSpan(0, count), transforms.Slice(start, count));
                    continue;
                }
                for (var row = start; row < start + count; row++)
                {
                    if (_count == Capacity)
                        Flush(frame);
                    (_handles[_count], _transforms[_count]) = (objectOfEntity[entities[row].Index], transforms[row]);
                    _count += _handles[_count] == default ? 0 : 1;
                }
            }
        }

        public void Flush(Frame frame)
        {
            var count = _count;
            _count = 0;
            if (count > 0)
                Move(frame, _handles.AsSpan(0, count), _transforms.AsSpan(0, count));
        }

        private static void Move(Frame frame, ReadOnlySpan<ObjectHandle> objects, ReadOnlySpan<T> transforms)
        {
            if (typeof(T) == typeof(Transform))
                frame.MoveObjects(objects, MemoryMarshal.Cast<T, Transform>(transforms));
            else
                frame.MoveObjects(objects, MemoryMarshal.Cast<T, Matrix4x4>(transforms));
        }

        /// <summary>Fails if an entity was skipped for a bad handle, and so has no object.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool TryLookUp(ReadOnlySpan<Entity> entities, ObjectHandle[] objectOfEntity)
        {
            var handles = _runHandles.AsSpan(0, entities.Length);
            for (var i = 0; i < handles.Length; i++)
                handles[i] = objectOfEntity[entities[i].Index];
            return !MemoryMarshal.Cast<ObjectHandle, ulong>(handles).Contains(0ul);
        }
    }
}
