using System.Runtime.InteropServices;

namespace Engine.Rendering;

/// <summary>A pose, in rows as the skinning pass reads them: one for each joint, and then the morph weights, twelve to a row.</summary>
internal sealed class SkeletonEntry : SharedResource
{
    private const int WeightsPerRow = 12;

    private Affine[] _rows = [];

    public PoseShape Shape { get; private set; }

    /// <summary>Its place in <see cref="SkeletonManager.Poses"/>.</summary>
    public int FirstRow { get; set; }

    public List<Skin> Skins { get; } = [];

    public ReadOnlySpan<Affine> Rows => _rows;

    public ReadOnlySpan<Affine> Joints => _rows.AsSpan(0, Shape.Joints);

    public Span<float> Weights => MemoryMarshal.Cast<Affine, float>(_rows.AsSpan(Shape.Joints))[..Shape.Weights];

    public void Reset(PoseShape shape) =>
        (Shape, _rows) = (shape, new Affine[shape.Joints + (shape.Weights + WeightsPerRow - 1) / WeightsPerRow]);

    /// <param name="pose">A matrix for each joint, and then the weights.</param>
    /// <returns>Whether that is another pose than it had.</returns>
    public bool Take(ReadOnlySpan<byte> pose)
    {
        var joints = MemoryMarshal.Cast<byte, Matrix4x4>(pose)[..Shape.Joints];
        var weights = MemoryMarshal.Cast<byte, float>(pose)[^Shape.Weights..];
        var isNew = !weights.SequenceEqual(Weights);
        weights.CopyTo(Weights);
        for (var i = 0; i < joints.Length; i++)
        {
            var joint = Affine.From(joints[i]);
            isNew = isNew || joint != _rows[i];
            _rows[i] = joint;
        }
        return isNew;
    }
}
