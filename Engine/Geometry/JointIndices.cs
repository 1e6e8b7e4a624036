namespace Engine;

/// <summary>The four joints that move a vertex, each by the same component of its <see cref="Mesh.Weights"/>.</summary>
public readonly record struct JointIndices(ushort X, ushort Y, ushort Z, ushort W);
