namespace Engine;

/// <summary>Queries whose body is a struct, which the compiler inlines into the loop: no call for each entity, and no closure.</summary>
public static class InlineQueries
{
    /// <summary>
    /// Runs the job for each entity that matches and has the components that the job takes. Exactly the rows whose bytes it changes
    /// are marked. Structural changes throw until the query ends.
    /// </summary>
    public static void InlineQuery<TJob, T0>(this World world, in QueryDescription query, ref TJob job)
        where TJob : struct, IForEach<T0> where T0 : struct
    {
        foreach (var rows in new RowQuery<T0, Unused, Unused, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                job.Update(ref rows.A(i));
    }

    /// <inheritdoc cref="InlineQuery{TJob, T0}"/>
    public static void InlineQuery<TJob, T0, T1>(this World world, in QueryDescription query, ref TJob job)
        where TJob : struct, IForEach<T0, T1> where T0 : struct where T1 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, Unused, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                job.Update(ref rows.A(i), ref rows.B(i));
    }

    /// <inheritdoc cref="InlineQuery{TJob, T0}"/>
    public static void InlineQuery<TJob, T0, T1, T2>(this World world, in QueryDescription query, ref TJob job)
        where TJob : struct, IForEach<T0, T1, T2> where T0 : struct where T1 : struct where T2 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                job.Update(ref rows.A(i), ref rows.B(i), ref rows.C(i));
    }

    /// <inheritdoc cref="InlineQuery{TJob, T0}"/>
    public static void InlineQuery<TJob, T0, T1, T2, T3>(this World world, in QueryDescription query, ref TJob job)
        where TJob : struct, IForEach<T0, T1, T2, T3> where T0 : struct where T1 : struct where T2 : struct where T3 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, T3>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                job.Update(ref rows.A(i), ref rows.B(i), ref rows.C(i), ref rows.D(i));
    }

    /// <inheritdoc cref="InlineQuery{TJob, T0}"/>
    public static void InlineEntityQuery<TJob, T0>(this World world, in QueryDescription query, ref TJob job)
        where TJob : struct, IForEachWithEntity<T0> where T0 : struct
    {
        foreach (var rows in new RowQuery<T0, Unused, Unused, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                job.Update(rows.Entity(i), ref rows.A(i));
    }

    /// <inheritdoc cref="InlineQuery{TJob, T0}"/>
    public static void InlineEntityQuery<TJob, T0, T1>(this World world, in QueryDescription query, ref TJob job)
        where TJob : struct, IForEachWithEntity<T0, T1> where T0 : struct where T1 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, Unused, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                job.Update(rows.Entity(i), ref rows.A(i), ref rows.B(i));
    }

    /// <inheritdoc cref="InlineQuery{TJob, T0}"/>
    public static void InlineEntityQuery<TJob, T0, T1, T2>(this World world, in QueryDescription query, ref TJob job)
        where TJob : struct, IForEachWithEntity<T0, T1, T2> where T0 : struct where T1 : struct where T2 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, Unused>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                job.Update(rows.Entity(i), ref rows.A(i), ref rows.B(i), ref rows.C(i));
    }

    /// <inheritdoc cref="InlineQuery{TJob, T0}"/>
    public static void InlineEntityQuery<TJob, T0, T1, T2, T3>(this World world, in QueryDescription query, ref TJob job)
        where TJob : struct, IForEachWithEntity<T0, T1, T2, T3> where T0 : struct where T1 : struct where T2 : struct where T3 : struct
    {
        foreach (var rows in new RowQuery<T0, T1, T2, T3>(world, query, mayWrite: true))
            for (int i = 0; i < rows.Count; i++)
                job.Update(rows.Entity(i), ref rows.A(i), ref rows.B(i), ref rows.C(i), ref rows.D(i));
    }
}
