namespace Engine.Assets;

/// <summary>What one entity of a model starts as.</summary>
internal sealed record ModelNode(string Name, Transform Transform, ModelPart[] Parts)
{
    /// <summary>Where copies of the parts go, in the node's space. Null draws them once, at the node.</summary>
    public Transform[]? Instances { get; init; }

    public ModelSkin? Skin { get; init; }

    public MorphWeights? Weights { get; init; }

    /// <summary>With no entity yet.</summary>
    public ModelCamera? Camera { get; init; }

    public Action<World, Entity>? AddLight { get; init; }
}

/// <param name="Joints">Indices of nodes.</param>
/// <param name="InverseBindMatrices">One for each joint.</param>
internal sealed record ModelSkin(int[] Joints, Matrix4x4[] InverseBindMatrices);
