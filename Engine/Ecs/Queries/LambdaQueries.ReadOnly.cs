using System.Runtime.CompilerServices;

namespace Engine;

// A lambda with `in` parameters also converts to a `ref` delegate, with a warning; the priority makes these overloads win instead.
public static partial class LambdaQueries
{
    /// <summary>
    /// Calls back for each entity that matches and has the components that the callback takes. With every parameter <c>in</c>, there
    /// are no writes to look for, which saves a pass over watched components. Structural changes throw until the query ends.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public static void Query<T0>(this World world, in QueryDescription query, ReadEach<T0> visit) where T0 : struct
    {
        foreach (var rows in new RowQuery<T0, Unused, Unused, Unused>(world, query, mayWrite: false))
            for (int i = 0; i < rows.Count; i++)
                visit(in rows.A(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ReadEach{T0})"/>
    [OverloadResolutionPriority(1)]
    public static void Query<T0, T1>(this World world, in QueryDescription query, ReadEach<T0, T1> visit)
        where T0 : struct where T1 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, Unused, Unused>(world, query, mayWrite: false))
            for (int i = 0; i < rows.Count; i++)
                visit(in rows.A(i), in rows.B(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ReadEach{T0})"/>
    [OverloadResolutionPriority(1)]
    public static void Query<T0, T1, T2>(this World world, in QueryDescription query, ReadEach<T0, T1, T2> visit)
        where T0 : struct where T1 : struct where T2 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, Unused>(world, query, mayWrite: false))
            for (int i = 0; i < rows.Count; i++)
                visit(in rows.A(i), in rows.B(i), in rows.C(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ReadEach{T0})"/>
    [OverloadResolutionPriority(1)]
    public static void Query<T0, T1, T2, T3>(this World world, in QueryDescription query, ReadEach<T0, T1, T2, T3> visit)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, T3>(world, query, mayWrite: false))
            for (int i = 0; i < rows.Count; i++)
                visit(in rows.A(i), in rows.B(i), in rows.C(i), in rows.D(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ReadEach{T0})"/>
    [OverloadResolutionPriority(1)]
    public static void Query<T0>(this World world, in QueryDescription query, ReadEachWithEntity<T0> visit) where T0 : struct
    {
        foreach (var rows in new RowQuery<T0, Unused, Unused, Unused>(world, query, mayWrite: false))
            for (int i = 0; i < rows.Count; i++)
                visit(rows.Entity(i), in rows.A(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ReadEach{T0})"/>
    [OverloadResolutionPriority(1)]
    public static void Query<T0, T1>(this World world, in QueryDescription query, ReadEachWithEntity<T0, T1> visit)
        where T0 : struct where T1 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, Unused, Unused>(world, query, mayWrite: false))
            for (int i = 0; i < rows.Count; i++)
                visit(rows.Entity(i), in rows.A(i), in rows.B(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ReadEach{T0})"/>
    [OverloadResolutionPriority(1)]
    public static void Query<T0, T1, T2>(this World world, in QueryDescription query, ReadEachWithEntity<T0, T1, T2> visit)
        where T0 : struct where T1 : struct where T2 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, Unused>(world, query, mayWrite: false))
            for (int i = 0; i < rows.Count; i++)
                visit(rows.Entity(i), in rows.A(i), in rows.B(i), in rows.C(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ReadEach{T0})"/>
    [OverloadResolutionPriority(1)]
    public static void Query<T0, T1, T2, T3>(this World world, in QueryDescription query, ReadEachWithEntity<T0, T1, T2, T3> visit)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, T3>(world, query, mayWrite: false))
            for (int i = 0; i < rows.Count; i++)
                visit(rows.Entity(i), in rows.A(i), in rows.B(i), in rows.C(i), in rows.D(i));
    }
}
