namespace Engine.Rendering;

/// <summary>One of the arrays of a <see cref="Mesh"/>, with the same element type as the property of that name.</summary>
public enum MeshPart
{
    /// <summary><see cref="Mesh.Positions"/>.</summary>
    Positions,
    /// <summary><see cref="Mesh.Normals"/>.</summary>
    Normals,
    /// <summary><see cref="Mesh.Tangents"/>.</summary>
    Tangents,
    /// <summary><see cref="Mesh.TexCoords"/>.</summary>
    TexCoords,
    /// <summary><see cref="Mesh.SecondTexCoords"/>.</summary>
    SecondTexCoords,
    /// <summary><see cref="Mesh.Colors"/>.</summary>
    Colors,
    /// <summary><see cref="Mesh.Custom"/>.</summary>
    Custom,
    /// <summary><see cref="Mesh.Joints"/>.</summary>
    Joints,
    /// <summary><see cref="Mesh.Weights"/>.</summary>
    Weights,
    /// <summary><see cref="Mesh.Indices"/>.</summary>
    Indices,
}
