using System.Runtime.CompilerServices;

namespace Engine;

/// <summary>Where an entity's components are, until the next structural change. It skips the check for read-only components.</summary>
internal readonly record struct Location(Archetype Archetype, int Row)
{
    public Entity Entity => Archetype.Entities[Row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has<T>() where T : struct => Archetype.Find<T>() is not null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Unmarked<T>() where T : struct => ref ColumnOf<T>()[Row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Marked<T>() where T : struct
    {
        Column<T> column = ColumnOf<T>();
        column.Mark(Row);
        return ref column[Row];
    }

    /// <summary>Fills in a component of a row that was just added, and so is marked already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Location With<T>(in T component) where T : struct
    {
        Unmarked<T>() = component;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Column<T> ColumnOf<T>() where T : struct => Archetype.Find<T>() ?? throw Missing(Archetype, Row, typeof(T));

    // Static, because a call on this struct, even one never made, would force it out of registers in every caller.
    private static InvalidOperationException Missing(Archetype archetype, int row, Type component) =>
        EcsErrors.Missing(archetype.Entities[row], component);
}
