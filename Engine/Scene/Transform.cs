using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine;

/// <summary>
/// Scales, then rotates, then moves an entity: relative to its parent if it has one, and to the world if not. Right-handed, with +Y
/// up. <c>new Transform()</c> is the identity, but <c>default</c> has a scale of zero.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
public record struct Transform()
{
    /// <summary>In metres.</summary>
    public Vector3 Position = Vector3.Zero;

    /// <summary>Must have unit length.</summary>
    public Quaternion Rotation = Quaternion.Identity;

    /// <summary>Along the entity's own axes. A negative factor mirrors it.</summary>
    public Vector3 Scale = Vector3.One;

    /// <summary>At the origin, unrotated and at full size.</summary>
    public static Transform Identity => new();

    /// <summary>The unit direction of the entity's -Z axis, along which cameras look and lights shine.</summary>
    public readonly Vector3 Forward => Vector3.Transform(-Vector3.UnitZ, Rotation);

    /// <summary>The unit direction of the entity's +X axis.</summary>
    public readonly Vector3 Right => Vector3.Transform(Vector3.UnitX, Rotation);

    /// <summary>The unit direction of the entity's +Y axis.</summary>
    public readonly Vector3 Up => Vector3.Transform(Vector3.UnitY, Rotation);

    /// <summary>At a position, unrotated and at full size.</summary>
    public static Transform At(Vector3 position) => new() { Position = position };

    /// <inheritdoc cref="At(Vector3)"/>
    public static Transform At(float x, float y, float z) => At(new Vector3(x, y, z));

    /// <summary>
    /// At one point with <see cref="Forward"/> towards another, and <see cref="Right"/> level. Straight up or down, it is +X.
    /// </summary>
    public static Transform LookingAt(Vector3 from, Vector3 to)
    {
        Vector3 direction = to - from;
        if (direction == Vector3.Zero || !IsFinite(direction))
            throw new ArgumentException($"There is no direction from {from} to {to}. Give two different, finite points.", nameof(to));

        float level = float.Hypot(direction.X, direction.Z);
        float yaw = level == 0 ? 0 : MathF.Atan2(-direction.X, -direction.Z);
        float pitch = MathF.Atan2(direction.Y, level);
        return new Transform { Position = from, Rotation = Quaternion.CreateFromYawPitchRoll(yaw, pitch, 0) };
    }

    /// <summary>The reverse of <see cref="ToMatrix"/>. Shear and perspective, which a transform cannot hold, are dropped.</summary>
    public static Transform FromMatrix(in Matrix4x4 matrix)
    {
        // Decompose refuses shear and mistakes a small scale for none, so it is given unit axes at right angles.
        (Vector3 x, float scaleX) = Straighten(matrix.X.AsVector3(), Vector3.Zero, Vector3.Zero);
        (Vector3 y, float scaleY) = Straighten(matrix.Y.AsVector3(), x, Vector3.Zero);
        (Vector3 z, float scaleZ) = Straighten(matrix.Z.AsVector3(), x, y);
        var scale = new Vector3(scaleX, scaleY, scaleZ);
        if (!IsFinite(scale) || !IsFinite(matrix.Translation))
            throw new ArgumentException($"The matrix must be finite, but is {matrix}.", nameof(matrix));

        var axes = Matrix4x4.Create(new Vector4(x, 0), new Vector4(y, 0), new Vector4(z, 0), Vector4.UnitW);
        Matrix4x4.Decompose(axes, out Vector3 signs, out Quaternion rotation, out _);
        return new Transform { Position = matrix.Translation, Rotation = Quaternion.Normalize(rotation), Scale = scale * signs };
    }

    /// <summary>Turns on the spot about the parent's X axis, counter-clockwise as seen from its positive end.</summary>
    public void RotateX(float radians) => Rotate(Vector3.UnitX, radians);

    /// <summary>Turns on the spot about the parent's Y axis, counter-clockwise as seen from above.</summary>
    public void RotateY(float radians) => Rotate(Vector3.UnitY, radians);

    /// <summary>Turns on the spot about the parent's Z axis, counter-clockwise as seen from its positive end.</summary>
    public void RotateZ(float radians) => Rotate(Vector3.UnitZ, radians);

    /// <summary>A matrix for row vectors, as everywhere in System.Numerics: a child's matrix goes to the left of its parent's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Matrix4x4 ToMatrix()
    {
        var rotation = Matrix4x4.CreateFromQuaternion(Rotation);
        return Matrix4x4.Create(rotation.X * Scale.X, rotation.Y * Scale.Y, rotation.Z * Scale.Z, new Vector4(Position, 1));
    }

    /// <inheritdoc/>
    public override readonly string ToString() => $"Position {Position}, rotation {Rotation}, scale {Scale}";

    // Rounding would otherwise build up over many frames, and show as a change of size.
    private void Rotate(Vector3 axis, float radians) =>
        Rotation = Quaternion.Normalize(Quaternion.CreateFromAxisAngle(axis, radians) * Rotation);

    private static bool IsFinite(Vector3 vector) => float.IsFinite(vector.X) && float.IsFinite(vector.Y) && float.IsFinite(vector.Z);

    // The part of an axis at right angles to two unit (or zero) vectors. What is only rounding error counts as nothing.
    private static (Vector3 Direction, float Length) Straighten(Vector3 axis, Vector3 first, Vector3 second)
    {
        Vector3 rest = axis - (Vector3.Dot(axis, first) * first) - (Vector3.Dot(axis, second) * second);
        float length = rest.Length();
        return length <= axis.Length() * 1e-4f ? (Vector3.Zero, 0) : (rest / length, length);
    }
}
