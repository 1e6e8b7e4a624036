namespace Engine;

/// <summary>A cheaper stand-in for a mesh, drawn when its error is too small to see.</summary>
/// <param name="Mesh">Has its own vertices, with the topology and the attributes of the full mesh.</param>
/// <param name="Error">The largest distance between this surface and the full one, in the mesh's units.</param>
public readonly record struct MeshLevel(Mesh Mesh, float Error);
