namespace Engine;

/// <summary>The body of an <c>InlineQuery</c>. Implement it on a struct, whose fields carry what goes in and out.</summary>
public interface IForEach<T0>
{
    /// <inheritdoc cref="ForEach{T0}"/>
    void Update(ref T0 a);
}

/// <inheritdoc cref="IForEach{T0}"/>
public interface IForEach<T0, T1>
{
    /// <inheritdoc cref="ForEach{T0}"/>
    void Update(ref T0 a, ref T1 b);
}

/// <inheritdoc cref="IForEach{T0}"/>
public interface IForEach<T0, T1, T2>
{
    /// <inheritdoc cref="ForEach{T0}"/>
    void Update(ref T0 a, ref T1 b, ref T2 c);
}

/// <inheritdoc cref="IForEach{T0}"/>
public interface IForEach<T0, T1, T2, T3>
{
    /// <inheritdoc cref="ForEach{T0}"/>
    void Update(ref T0 a, ref T1 b, ref T2 c, ref T3 d);
}

/// <summary>The body of an <c>InlineEntityQuery</c>. Implement it on a struct, whose fields carry what goes in and out.</summary>
public interface IForEachWithEntity<T0>
{
    /// <inheritdoc cref="ForEachWithEntity{T0}"/>
    void Update(Entity entity, ref T0 a);
}

/// <inheritdoc cref="IForEachWithEntity{T0}"/>
public interface IForEachWithEntity<T0, T1>
{
    /// <inheritdoc cref="ForEachWithEntity{T0}"/>
    void Update(Entity entity, ref T0 a, ref T1 b);
}

/// <inheritdoc cref="IForEachWithEntity{T0}"/>
public interface IForEachWithEntity<T0, T1, T2>
{
    /// <inheritdoc cref="ForEachWithEntity{T0}"/>
    void Update(Entity entity, ref T0 a, ref T1 b, ref T2 c);
}

/// <inheritdoc cref="IForEachWithEntity{T0}"/>
public interface IForEachWithEntity<T0, T1, T2, T3>
{
    /// <inheritdoc cref="ForEachWithEntity{T0}"/>
    void Update(Entity entity, ref T0 a, ref T1 b, ref T2 c, ref T3 d);
}
