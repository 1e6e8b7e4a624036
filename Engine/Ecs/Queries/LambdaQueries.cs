namespace Engine;

/// <summary>Queries that call a lambda for each entity: the most convenient kind.</summary>
public static partial class LambdaQueries
{
    /// <summary>
    /// Calls back for each entity that matches and has the components that the callback takes. Exactly the rows whose bytes it
    /// changes are marked. Structural changes throw until the query ends.
    /// </summary>
    public static void Query<T0>(this World world, in QueryDescription query, ForEach<T0> visit) where T0 : struct
    {
        foreach (var rows in new RowQuery<T0, Unused, Unused, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                visit(ref rows.A(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ForEach{T0})"/>
    public static void Query<T0, T1>(this World world, in QueryDescription query, ForEach<T0, T1> visit)
        where T0 : struct where T1 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, Unused, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                visit(ref rows.A(i), ref rows.B(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ForEach{T0})"/>
    public static void Query<T0, T1, T2>(this World world, in QueryDescription query, ForEach<T0, T1, T2> visit)
        where T0 : struct where T1 : struct where T2 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                visit(ref rows.A(i), ref rows.B(i), ref rows.C(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ForEach{T0})"/>
    public static void Query<T0, T1, T2, T3>(this World world, in QueryDescription query, ForEach<T0, T1, T2, T3> visit)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, T3>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                visit(ref rows.A(i), ref rows.B(i), ref rows.C(i), ref rows.D(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ForEach{T0})"/>
    public static void Query<T0>(this World world, in QueryDescription query, ForEachWithEntity<T0> visit) where T0 : struct
    {
        foreach (var rows in new RowQuery<T0, Unused, Unused, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                visit(rows.Entity(i), ref rows.A(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ForEach{T0})"/>
    public static void Query<T0, T1>(this World world, in QueryDescription query, ForEachWithEntity<T0, T1> visit)
        where T0 : struct where T1 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, Unused, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                visit(rows.Entity(i), ref rows.A(i), ref rows.B(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ForEach{T0})"/>
    public static void Query<T0, T1, T2>(this World world, in QueryDescription query, ForEachWithEntity<T0, T1, T2> visit)
        where T0 : struct where T1 : struct where T2 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                visit(rows.Entity(i), ref rows.A(i), ref rows.B(i), ref rows.C(i));
    }

    /// <inheritdoc cref="Query{T0}(World, in QueryDescription, ForEach{T0})"/>
    public static void Query<T0, T1, T2, T3>(this World world, in QueryDescription query, ForEachWithEntity<T0, T1, T2, T3> visit)
        where T0 : struct where T1 : struct where T2 : struct where T3 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, T3>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                visit(rows.Entity(i), ref rows.A(i), ref rows.B(i), ref rows.C(i), ref rows.D(i));
    }
}
