namespace Engine.Rendering;

/// <summary>
/// A skin's joints, split into a placement of the whole and what is left for each joint. The placement takes the position, the size
/// and the mirroring, so that levels of detail, front faces and precision far from the origin are those of any other object.
/// </summary>
internal sealed class JointPalette
{
    private Matrix4x4[] _joints = [];
    private int _count;

    public ReadOnlySpan<Matrix4x4> Joints => _joints.AsSpan(0, _count);

    /// <summary>The object's transform.</summary>
    public Matrix4x4 Placement { get; private set; }

    /// <summary>As of the last update of the hierarchy.</summary>
    public static Matrix4x4 WorldMatrix(World world, Entity entity) =>
        world.TryGet(entity, out WorldTransform placed) ? placed.Matrix
        : world.TryGet(entity, out Transform root) ? root.ToMatrix()
        : Matrix4x4.Identity;

    public void Clear(in Matrix4x4 placement) => (_count, Placement) = (0, placement);

    /// <summary>Gives what is wrong, or null.</summary>
    public string? Fill(World world, in SkinBinding skin)
    {
        _count = skin.Joints.Length;
        if (_joints.Length < _count)
            _joints = new Matrix4x4[_count * 2];

        var (largest, volume) = (0f, 0f);
        for (var i = 0; i < _count; i++)
        {
            var entity = skin.Joints[i];
            if (!world.IsAlive(entity))
                return $"Joint {i} of its SkinBinding, {entity}, is dead.";
            var joint = _joints[i] = skin.InverseBindMatrices[i] * WorldMatrix(world, entity);
            Vector3 x = joint.X.AsVector3(), y = joint.Y.AsVector3(), z = joint.Z.AsVector3();
            var squared = MathF.Max(x.LengthSquared(), MathF.Max(y.LengthSquared(), z.LengthSquared()));
            if (!float.IsFinite(squared + joint.W.LengthSquared()))
                return $"The transform of joint {i} of its SkinBinding, {entity}, is not finite.";
            largest = MathF.Max(largest, squared);
            volume += Vector3.Dot(Vector3.Cross(x, y), z);
        }

        var size = largest > 1e-24f ? MathF.Sqrt(largest) : 1;
        var (scale, origin) = (new Vector3(volume < 0 ? -size : size, size, size), _joints[0].Translation);
        Placement = Matrix4x4.CreateScale(scale) with { Translation = origin };
        var inverse = new Vector4(Vector3.One / scale, 1);
        foreach (ref var joint in _joints.AsSpan(0, _count))
            joint = Matrix4x4.Create(joint.X * inverse, joint.Y * inverse, joint.Z * inverse, (joint.W - new Vector4(origin, 0)) * inverse);
        return null;
    }
}
