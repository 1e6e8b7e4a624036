namespace Engine;

/// <summary>What a mesh's indices describe.</summary>
public enum Topology
{
    /// <summary>Three indices a triangle, counter-clockwise when seen from the front.</summary>
    Triangles,

    /// <summary>Two indices a line.</summary>
    Lines,

    /// <summary>One index a point.</summary>
    Points,
}
