using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>
/// Moves, on all cores, the objects of chunks in which every row has changed. Whatever it does not finish is left to the caller.
/// </summary>
internal sealed class ParallelMoves(World world, QueryDescription query, ResourceManager resources)
{
    // By the index of a chunk's first entity. Each thread writes only the state of its own chunk.
    private State[] _states = [];
    private ObjectHandle[] _objectOfEntity = [];

    private enum State : byte { None, Offered, Moved }

    public void Run(ChangeTracker changes, ObjectHandle[] objectOfEntity)
    {
        _objectOfEntity = objectOfEntity;
        if (_states.Length < objectOfEntity.Length)
            _states = new State[objectOfEntity.Length];

        var offered = 0;
        foreach (var changed in changes)
        {
            var rows = changed.GetEnumerator();
            var isWhole = rows.MoveNext() && rows.Current.Count == changed.Chunk.Count;
            StateOf(changed.Chunk) = isWhole ? State.Offered : State.None;
            offered += isWhole ? 1 : 0;
        }

        // What is queued came first.
        resources.ApplyInstructions();
        if (offered > 1)
            world.ParallelChunks(query, new Job(this));
    }

    /// <summary>Ask once for each changed chunk, after <see cref="Run"/>.</summary>
    public bool TakeResult(Chunk chunk)
    {
        var hasMoved = StateOf(chunk) == State.Moved;
        StateOf(chunk) = State.None;
        return hasMoved;
    }

    private ref State StateOf(Chunk chunk) => ref _states[chunk.Entities[0].Index];

    private void Move(Chunk chunk)
    {
        if (StateOf(chunk) != State.Offered)
            return;

        var entities = chunk.Entities;
        Span<ObjectHandle> handles = stackalloc ObjectHandle[entities.Length];
        for (var i = 0; i < handles.Length; i++)
            handles[i] = _objectOfEntity[entities[i].Index];

        var moved = chunk.Has<WorldTransform>()
            ? ObjectMoves.WhileBatchesHold(
                resources.Storage, handles, MemoryMarshal.Cast<WorldTransform, Matrix4x4>(chunk.Read<WorldTransform>()), isConcurrent: true)
            : ObjectMoves.WhileBatchesHold(resources.Storage, handles, chunk.Read<Transform>(), isConcurrent: true);
        if (moved == handles.Length)
            StateOf(chunk) = State.Moved;
    }

    private readonly struct Job(ParallelMoves owner) : IChunkJob
    {
        public void Update(Chunk chunk) => owner.Move(chunk);
    }
}
