namespace Engine;

/// <summary>Visits one entity's components, and may write them.</summary>
public delegate void ForEach<T0>(ref T0 a);

/// <inheritdoc cref="ForEach{T0}"/>
public delegate void ForEach<T0, T1>(ref T0 a, ref T1 b);

/// <inheritdoc cref="ForEach{T0}"/>
public delegate void ForEach<T0, T1, T2>(ref T0 a, ref T1 b, ref T2 c);

/// <inheritdoc cref="ForEach{T0}"/>
public delegate void ForEach<T0, T1, T2, T3>(ref T0 a, ref T1 b, ref T2 c, ref T3 d);

/// <summary>Visits one entity and its components, and may write them.</summary>
public delegate void ForEachWithEntity<T0>(Entity entity, ref T0 a);

/// <inheritdoc cref="ForEachWithEntity{T0}"/>
public delegate void ForEachWithEntity<T0, T1>(Entity entity, ref T0 a, ref T1 b);

/// <inheritdoc cref="ForEachWithEntity{T0}"/>
public delegate void ForEachWithEntity<T0, T1, T2>(Entity entity, ref T0 a, ref T1 b, ref T2 c);

/// <inheritdoc cref="ForEachWithEntity{T0}"/>
public delegate void ForEachWithEntity<T0, T1, T2, T3>(Entity entity, ref T0 a, ref T1 b, ref T2 c, ref T3 d);

/// <summary>Reads one entity's components.</summary>
public delegate void ReadEach<T0>(in T0 a);

/// <inheritdoc cref="ReadEach{T0}"/>
public delegate void ReadEach<T0, T1>(in T0 a, in T1 b);

/// <inheritdoc cref="ReadEach{T0}"/>
public delegate void ReadEach<T0, T1, T2>(in T0 a, in T1 b, in T2 c);

/// <inheritdoc cref="ReadEach{T0}"/>
public delegate void ReadEach<T0, T1, T2, T3>(in T0 a, in T1 b, in T2 c, in T3 d);

/// <summary>Reads one entity and its components.</summary>
public delegate void ReadEachWithEntity<T0>(Entity entity, in T0 a);

/// <inheritdoc cref="ReadEachWithEntity{T0}"/>
public delegate void ReadEachWithEntity<T0, T1>(Entity entity, in T0 a, in T1 b);

/// <inheritdoc cref="ReadEachWithEntity{T0}"/>
public delegate void ReadEachWithEntity<T0, T1, T2>(Entity entity, in T0 a, in T1 b, in T2 c);

/// <inheritdoc cref="ReadEachWithEntity{T0}"/>
public delegate void ReadEachWithEntity<T0, T1, T2, T3>(Entity entity, in T0 a, in T1 b, in T2 c, in T3 d);
