using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>
/// All entities that have one exact set of components. Rows are numbered through the chunks without gaps, so every chunk but the
/// last is full.
/// </summary>
internal sealed class Archetype
{
    // Long enough to hide the cost of starting a loop; short enough that a chunk of transforms and its snapshot stay in cache.
    public const int ChunkShift = 9;
    public const int ChunkRows = 1 << ChunkShift;

    private readonly Column[] _columns;
    private readonly Column?[] _columnsById;
    private ChangeSet[] _changeSets = [];
    private int _capacity;

    public Archetype(ComponentType[] types)
    {
        Types = types;
        DestroyHooks = [.. types.Select(type => type.DestroyHook).OfType<IDestroyHook>()];
        _columns = [.. types.Select(type => type.CreateColumn())];
        _columnsById = new Column?[types.Length == 0 ? 0 : types.Max(type => type.Id) + 1];
        for (int i = 0; i < types.Length; i++)
            _columnsById[types[i].Id] = _columns[i];
    }

    public ComponentType[] Types { get; }

    public IDestroyHook[] DestroyHooks { get; }

    public Column<Entity> Entities { get; } = new();

    /// <summary>By component id, the archetype that differs from this one in that component alone.</summary>
    public Dictionary<int, Archetype> Neighbours { get; } = [];

    public int Count { get; private set; }

    public int ChunkCount => ChunksFor(Count);

    public static int ChunksFor(int rows) => (rows + ChunkRows - 1) >> ChunkShift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Column? Find(int id)
    {
        Column?[] columns = _columnsById;
        return (uint)id < (uint)columns.Length ? columns[id] : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Column<T>? Find<T>() where T : struct => Unsafe.As<Column<T>>(Find(ComponentType<T>.StaticId));

    /// <summary>Appends rows for new entities, marked for every tracker, and returns the first. The caller fills them in.</summary>
    public int AddRows(int count)
    {
        int firstRow = Extend(count);
        foreach (ChangeSet changes in _changeSets)
            changes.Mark(firstRow, count);
        return firstRow;
    }

    /// <summary>Removes the row of a destroyed entity. The last row takes its place.</summary>
    public void RemoveRow(int row)
    {
        foreach (ChangeSet changes in _changeSets)
            changes.Tracker.OnDestroyed(Entities[row]);
        SwapRemove(row);
    }

    /// <summary>Moves a row to the neighbour across a component, and returns its number there. The last row takes its place.</summary>
    public int MoveRow(int row, Archetype target, ComponentType difference)
    {
        Entity entity = Entities[row];
        int targetRow = target.Extend(1);
        target.Entities[targetRow] = entity;
        for (int i = 0; i < _columns.Length; i++)
        {
            if (target.Find(Types[i].Id) is { } targetColumn)
                _columns[i].CopyRow(row, targetColumn, targetRow);
        }

        foreach (ChangeSet after in target._changeSets)
        {
            if (ChangesFor(after.Tracker) is not { } before || before.IsMarked(row) || after.Tracker.Watches(difference))
                after.Mark(targetRow);
        }

        foreach (ChangeSet before in _changeSets)
        {
            if (target.ChangesFor(before.Tracker) is null)
                before.Tracker.OnStoppedMatching(entity);
        }

        SwapRemove(row);
        return targetRow;
    }

    /// <summary>Starts recording changes for a tracker. The rows that exist are new to it, so they begin marked.</summary>
    public ChangeSet Attach(ChangeTracker tracker)
    {
        var changes = new ChangeSet(tracker, this);
        changes.Reserve(_capacity);
        changes.Mark(0, Count);
        _changeSets = [.. _changeSets, changes];
        for (int i = 0; i < _columns.Length; i++)
        {
            if (tracker.Watches(Types[i]))
                _columns[i].Watchers = [.. _columns[i].Watchers, changes];
        }

        return changes;
    }

    public void Detach(ChangeSet changes)
    {
        _changeSets = [.. _changeSets.Where(other => other != changes)];
        foreach (Column column in _columns)
            column.Watchers = [.. column.Watchers.Where(other => other != changes)];
    }

    private ChangeSet? ChangesFor(ChangeTracker tracker)
    {
        foreach (ChangeSet changes in _changeSets)
        {
            if (changes.Tracker == tracker)
                return changes;
        }

        return null;
    }

    private int Extend(int count)
    {
        while (_capacity - Count < count)
            Grow();
        Count += count;
        return Count - count;
    }

    // Many archetypes hold a handful of entities, so the first chunk starts small. Later ones are whole, and are never copied.
    private void Grow()
    {
        int chunk = _capacity >> ChunkShift;
        int length = chunk == 0 ? Math.Max(4, _capacity * 2) : ChunkRows;
        Entities.Allocate(chunk, length);
        foreach (Column column in _columns)
            column.Allocate(chunk, length);

        _capacity = (chunk << ChunkShift) + length;
        foreach (ChangeSet changes in _changeSets)
            changes.Reserve(_capacity);
    }

    private void SwapRemove(int row)
    {
        int lastRow = --Count;
        Entities.SwapRemove(row, lastRow);
        foreach (Column column in _columns)
            column.SwapRemove(row, lastRow);
        foreach (ChangeSet changes in _changeSets)
            changes.SwapRemove(row, lastRow);
    }
}
