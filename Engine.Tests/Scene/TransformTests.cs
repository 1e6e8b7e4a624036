using System.Runtime.InteropServices;
using Engine.Tests.Ecs;

namespace Engine.Tests.Scene;

public class TransformTests
{
    [Test]
    public void ANewTransformIsTheIdentityInTenFloats()
    {
        float[] expected = [1, 2, 3, 0, 0, 0, 1, 1, 1, 1];

        Assert.That(new Transform().ToMatrix(), Is.EqualTo(Matrix4x4.Identity));
        Assert.That(MemoryMarshal.Cast<Transform, float>([Transform.At(1, 2, 3)]).ToArray(), Is.EqualTo(expected));
    }

    [Test]
    public void AMatrixScalesThenRotatesThenMoves()
    {
        Transform transform = Transform.At(10, 0, 0) with { Scale = new(2, 1, 1) };
        transform.RotateY(MathF.PI / 2);

        AssertNear(Vector3.Transform(Vector3.UnitX, transform.ToMatrix()), new(10, 0, -2));
    }

    [Test]
    public void RotationsTurnAboutTheParentsAxes()
    {
        Transform transform = Transform.Identity;
        transform.RotateY(MathF.PI / 2);
        AssertNear(transform.Forward, -Vector3.UnitX);
        transform.RotateZ(MathF.PI / 2);
        AssertNear(transform.Forward, -Vector3.UnitY);
        transform.RotateX(MathF.PI / 2);
        AssertNear(transform.Forward, -Vector3.UnitZ);
    }

    [Test]
    public void LookingAtPointsForwardAndStaysLevel([Values(-2, 0, 3)] float x, [Values(-5, 0, 1)] float y, [Values(-1, 0, 4)] float z)
    {
        Vector3 from = new(1, 2, 3), direction = new(x, y, z);
        if (direction == Vector3.Zero)
        {
            Assert.That(() => Transform.LookingAt(from, from), Throws.ArgumentException);
            return;
        }

        var transform = Transform.LookingAt(from, from + direction);

        Assert.That(transform.Position, Is.EqualTo(from));
        AssertNear(transform.Forward, Vector3.Normalize(direction));
        AssertNear(transform.Right, x == 0 && z == 0 ? Vector3.UnitX : Vector3.Normalize(Vector3.Cross(direction, Vector3.UnitY)));
        AssertNear(transform.Up, Vector3.Cross(transform.Right, transform.Forward));
    }

    [TestCase(1, 1, 1)]
    [TestCase(4, 1, 0.5f)]
    [TestCase(1, -2, 3)]
    [TestCase(-1, -1, -1)]
    [TestCase(0, 2, 3)]
    [TestCase(0, 0, -3)]
    [TestCase(0, 0, 0)]
    [TestCase(1e-6f, 1e-6f, 1e-6f)]
    public void AMatrixSurvivesTheRoundTrip(float x, float y, float z)
    {
        var random = new Random(1);
        Matrix4x4 magnify = Matrix4x4.CreateScale(x is > 0 and < 1 ? 1 / x : 1);
        for (int i = 0; i < 200; i++)
        {
            var rotation = Quaternion.CreateFromYawPitchRoll(random.Next(16) * MathF.PI / 8, random.Next(16) * MathF.PI / 8, i % 7);
            Matrix4x4 matrix = new Transform { Position = new(1, 2, 3), Rotation = rotation, Scale = new(x, y, z) }.ToMatrix();

            Assert.That((magnify * Transform.FromMatrix(matrix).ToMatrix()).IsNear(magnify * matrix), $"{rotation}");
        }
    }

    [Test]
    public void ShearIsDroppedAndNotANumberIsRefused()
    {
        Matrix4x4 sheared = Matrix4x4.Identity with { M21 = 0.5f };

        Assert.That(Transform.FromMatrix(sheared), Is.EqualTo(Transform.Identity));
        Assert.That(() => Transform.FromMatrix(sheared with { M33 = float.NaN }), Throws.ArgumentException);
        Assert.That(() => Transform.FromMatrix(sheared with { M11 = float.PositiveInfinity }), Throws.ArgumentException);
    }

    private static void AssertNear(Vector3 actual, Vector3 expected) =>
        Assert.That(Vector3.Distance(actual, expected), Is.LessThan(1e-5f), $"{actual} should be {expected}");
}
