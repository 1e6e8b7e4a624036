using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Rendering;

/// <summary>
/// A transform in 48 bytes: a point's X in the world is the dot product of <see cref="X"/> with (point, 1). A GLSL <c>mat3x4</c>.
/// </summary>
internal readonly record struct Affine(Vector4 X, Vector4 Y, Vector4 Z)
{
    public Vector3 Translation => new(X.W, Y.W, Z.W);

    public bool IsMirrored => Vector3.Dot(Vector3.Cross(X.AsVector3(), Y.AsVector3()), Z.AsVector3()) < 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Affine From(in Matrix4x4 matrix)
    {
        var columns = Matrix4x4.Transpose(matrix);
        return new Affine(columns.X, columns.Y, columns.Z);
    }

    /// <summary>The same as <see cref="Transform.ToMatrix"/>, with no matrix in between.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Affine From(in Transform transform) =>
        Vector512.IsHardwareAccelerated ? AllRowsAtOnce(transform)
        : Vector256.IsHardwareAccelerated ? TwoRowsAtOnce(transform)
        : RowByRow(transform);

    /// <summary>The sums of <see cref="RowByRow"/> side by side. A fourth lane that starts as 1 takes the position as its scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Affine AllRowsAtOnce(in Transform transform)
    {
        // The position lands in lanes 0 to 2, the rotation in 3 to 6, and the scale in 13 to 15.
        const int X = 3, Y = 4, Z = 5, W = 6;
        ref var floats = ref Unsafe.As<Transform, float>(ref Unsafe.AsRef(in transform));
        var all = Vector256.LoadUnsafe(ref floats).ToVector512Unsafe().WithUpper(Vector256.LoadUnsafe(ref floats, 2));
        var first = Vector512.Shuffle(all, Vector512.Create(Y, X, X, W, Y, X, Y, W, Z, Z, X, W, W, W, W, W))
            * Vector512.Shuffle(all, Vector512.Create(Y, Y, Z, W, X, X, Z, W, X, Y, X, W, W, W, W, W));
        var second = Vector512.Shuffle(all, Vector512.Create(Z, W, W, W, W, Z, W, W, W, W, Y, W, W, W, W, W))
            * Vector512.Shuffle(all, Vector512.Create(Z, Z, Y, W, Z, Z, X, W, Y, X, Y, W, W, W, W, W));
        var rows = Vector512.Create(1f, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0);
        rows = Vector512.MultiplyAddEstimate(first, Vector512.Create(-2f, 2, 2, 0, 2, -2, 2, 0, 2, 2, -2, 0, 0, 0, 0, 0), rows);
        rows = Vector512.MultiplyAddEstimate(second, Vector512.Create(-2f, -2, 2, 0, 2, -2, -2, 0, -2, 2, -2, 0, 0, 0, 0, 0), rows);
        rows *= Vector512.Shuffle(all, Vector512.Create(13, 14, 15, 0, 13, 14, 15, 1, 13, 14, 15, 2, 0, 0, 0, 0));
        return new Affine(rows.GetLower().GetLower().AsVector4(), rows.GetLower().GetUpper().AsVector4(),
            rows.GetUpper().GetLower().AsVector4());
    }

    /// <summary>The first two rows of <see cref="AllRowsAtOnce"/>. No shuffle crosses between the halves, which is slow in AVX2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Affine TwoRowsAtOnce(in Transform transform)
    {
        ref var floats = ref Unsafe.As<Transform, float>(ref Unsafe.AsRef(in transform));
        var position = Vector256.Create(Vector128.LoadUnsafe(ref floats));
        var q = Vector256.Create(Vector128.LoadUnsafe(ref floats, 3));
        var scale = Vector256.Shuffle(Vector256.Create(Vector128.LoadUnsafe(ref floats, 6)), Vector256.Create(1, 2, 3, 3, 5, 6, 7, 7));
        var first = Vector256.Shuffle(q, Vector256.Create(1, 0, 0, 3, 5, 4, 5, 7))
            * Vector256.Shuffle(q, Vector256.Create(1, 1, 2, 3, 4, 4, 6, 7));
        var second = Vector256.Shuffle(q, Vector256.Create(2, 3, 3, 3, 7, 6, 7, 7))
            * Vector256.Shuffle(q, Vector256.Create(2, 2, 1, 3, 6, 6, 4, 7));
        var rows = Vector256.Create(1f, 0, 0, 1, 0, 1, 0, 1);
        rows = Vector256.MultiplyAddEstimate(first, Vector256.Create(-2f, 2, 2, 0, 2, -2, 2, 0), rows);
        rows = Vector256.MultiplyAddEstimate(second, Vector256.Create(-2f, -2, 2, 0, 2, -2, -2, 0), rows);
        rows *= Vector256.ConditionalSelect(Vector256.Create(-1, -1, -1, 0, -1, -1, -1, 0).AsSingle(),
            scale, Vector256.Shuffle(position, Vector256.Create(0, 0, 0, 0, 5, 5, 5, 5)));
        var z = (ThirdRow(q.GetLower()) * scale.GetLower()).WithElement(3, transform.Position.Z);
        return new Affine(rows.GetLower().AsVector4(), rows.GetUpper().AsVector4(), z.AsVector4());
    }

    /// <summary>In 128-bit vectors, which every x64 and Arm64 processor has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Affine RowByRow(in Transform transform)
    {
        // Three overlapping loads cover the 40 bytes: (position, _), the rotation, and (_, scale).
        ref var floats = ref Unsafe.As<Transform, float>(ref Unsafe.AsRef(in transform));
        var (position, q, scale) =
            (Vector128.LoadUnsafe(ref floats), Vector128.LoadUnsafe(ref floats, 3), Vector128.LoadUnsafe(ref floats, 6));
        scale = Vector128.Shuffle(scale, Vector128.Create(1, 2, 3, 3)) & Vector128.Create(-1, -1, -1, 0).AsSingle();

        // Each row of a rotation is a unit axis plus two products of the quaternion's parts, with these signs.
        var (zero, two) = (0f, 2f);
        var x = Row(Vector128.Create(1f, 0, 0, 0),
            Lanes(q, 1, 0, 0), Lanes(q, 1, 1, 2), Vector128.Create(-two, two, two, zero),
            Lanes(q, 2, 3, 3), Lanes(q, 2, 2, 1), Vector128.Create(-two, -two, two, zero));
        var y = Row(Vector128.Create(0f, 1, 0, 0),
            Lanes(q, 1, 0, 1), Lanes(q, 0, 0, 2), Vector128.Create(two, -two, two, zero),
            Lanes(q, 3, 2, 3), Lanes(q, 2, 2, 0), Vector128.Create(two, -two, -two, zero));
        return new Affine(
            (x * scale).WithElement(3, position[0]).AsVector4(),
            (y * scale).WithElement(3, position[1]).AsVector4(),
            (ThirdRow(q) * scale).WithElement(3, position[2]).AsVector4());
    }

    public Matrix4x4 ToMatrix() => Matrix4x4.Transpose(Matrix4x4.Create(X, Y, Z, Vector4.UnitW));

    public Vector3 Apply(Vector3 point) => new(Vector4.Dot(X, new(point, 1)), Vector4.Dot(Y, new(point, 1)), Vector4.Dot(Z, new(point, 1)));

    /// <summary>
    /// A sphere around the transformed sphere, under shear too. <c>largestScale</c> in <c>engine/scene.glsl</c> gives the reason.
    /// </summary>
    public BoundingSphere Apply(in BoundingSphere sphere)
    {
        Vector3 a = new(X.X, Y.X, Z.X), b = new(X.Y, Y.Y, Z.Y), c = new(X.Z, Y.Z, Z.Z);
        var (ab, bc, ca) = (MathF.Abs(Vector3.Dot(a, b)), MathF.Abs(Vector3.Dot(b, c)), MathF.Abs(Vector3.Dot(c, a)));
        var squared = MathF.Max(a.LengthSquared() + ab + ca, MathF.Max(b.LengthSquared() + ab + bc, c.LengthSquared() + bc + ca));
        return new BoundingSphere(Apply(sphere.Center), sphere.Radius * MathF.Sqrt(squared));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> ThirdRow(Vector128<float> q) =>
        Row(Vector128.Create(0f, 0, 1, 0),
            Lanes(q, 2, 2, 0), Lanes(q, 0, 1, 0), Vector128.Create(2f, 2, -2, 0),
            Lanes(q, 3, 3, 1), Lanes(q, 1, 0, 1), Vector128.Create(-2f, 2, -2, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Lanes(Vector128<float> vector, int x, int y, int z) =>
        Vector128.Shuffle(vector, Vector128.Create(x, y, z, 3));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Row(
        Vector128<float> axis, Vector128<float> a, Vector128<float> b, Vector128<float> abSigns,
        Vector128<float> c, Vector128<float> d, Vector128<float> cdSigns) =>
        Vector128.MultiplyAddEstimate(c * d, cdSigns, Vector128.MultiplyAddEstimate(a * b, abSigns, axis));
}
