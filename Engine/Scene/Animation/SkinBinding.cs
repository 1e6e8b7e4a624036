namespace Engine;

/// <summary>
/// A component that makes its entity's mesh follow other entities, its joints. As in glTF, they alone place the mesh in the world,
/// and its own entity's transform is ignored: to move a figure, move an ancestor of its joints. It is immutable, so the parts of one
/// figure can share it.
/// </summary>
public readonly struct SkinBinding
{
    private readonly Entity[]? _joints;
    private readonly Matrix4x4[]? _inverseBindMatrices;

    /// <summary>Binds each of a mesh's <see cref="Mesh.Joints"/> to an entity. Both spans are copied.</summary>
    /// <param name="joints">Entities that have a <see cref="Transform"/>.</param>
    /// <param name="inverseBindMatrices">For each joint, from the mesh as it was built to the joint's space. None means identities.</param>
    public SkinBinding(ReadOnlySpan<Entity> joints, ReadOnlySpan<Matrix4x4> inverseBindMatrices = default)
    {
        if (joints.Length is 0 or > ushort.MaxValue + 1)
            throw new ArgumentException($"A skin has 1 to 65,536 joints, not {joints.Length}.", nameof(joints));
        if (!inverseBindMatrices.IsEmpty && inverseBindMatrices.Length != joints.Length)
        {
            throw new ArgumentException(
                $"There are {inverseBindMatrices.Length} matrices for {joints.Length} joints. Give one for each, or none.",
                nameof(inverseBindMatrices));
        }

        _joints = joints.ToArray();
        _inverseBindMatrices = inverseBindMatrices.IsEmpty ? [.. _joints.Select(_ => Matrix4x4.Identity)] : inverseBindMatrices.ToArray();
        int bad = Array.FindIndex(_inverseBindMatrices, matrix => !float.IsFinite(Vector4.Sum(matrix.X + matrix.Y + matrix.Z + matrix.W)));
        if (bad >= 0)
            throw new ArgumentException($"The inverse bind matrix of joint {bad} is not finite.", nameof(inverseBindMatrices));
    }

    /// <summary>The entity of each joint.</summary>
    public ReadOnlySpan<Entity> Joints => _joints;

    /// <summary>For each joint, from the mesh as it was built to the joint's space.</summary>
    public ReadOnlySpan<Matrix4x4> InverseBindMatrices => _inverseBindMatrices;
}
