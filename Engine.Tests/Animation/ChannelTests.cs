namespace Engine.Tests.Animation;

public class ChannelTests
{
    [TestCase(Interpolation.Linear, 0f, 10f)]
    [TestCase(Interpolation.Linear, 1.5f, 12.5f)]
    [TestCase(Interpolation.Linear, 3f, 20f)]
    [TestCase(Interpolation.Linear, 3.75f, 5f)]
    [TestCase(Interpolation.Linear, 9f, 0f)]
    [TestCase(Interpolation.Step, 0f, 10f)]
    [TestCase(Interpolation.Step, 2.99f, 10f)]
    [TestCase(Interpolation.Step, 3f, 20f)]
    [TestCase(Interpolation.Step, 4f, 0f)]
    public void KeysAreInterpolatedAndTheEndsHold(Interpolation interpolation, float time, float expected) =>
        Assert.That(Sample(AnimationChannel.Weights(0, [1, 3, 4], [10, 20, 0], interpolation), time), Is.EqualTo([expected]).Within(1e-5f));

    [Test]
    public void ASplineScalesItsTangentsByTheInterval()
    {
        // A quarter of the way, the Hermite weights are 27/32 and 5/32 for the values, and 9/64 and -3/64 for the tangents.
        Vector3[] values = [new(99), new(1, 0, 0), new(4, 8, 0), new(-2, 0, 16), new(5, 0, 0), new(99)];
        var channel = AnimationChannel.Translation(0, [1, 3], values, Interpolation.CubicSpline);

        float[] expected = [27 / 32f + 25 / 32f + 2 * (36 / 64f + 6 / 64f), 2 * 72 / 64f, -2 * 48 / 64f];
        Assert.That(Sample(channel, 1.5f), Is.EqualTo(expected).Within(1e-5f));
        Assert.That(Sample(channel, 0), Is.EqualTo([1f, 0, 0]));
        Assert.That(Sample(channel, 7), Is.EqualTo([5f, 0, 0]));
    }

    [Test]
    public void ASplineOfWeightsHasAllItsInTangentsFirst()
    {
        var channel = AnimationChannel.Weights(0, [0, 1], [9, 9, 0, 1, 0, 0, 0, 0, 1, 3, 9, 9], Interpolation.CubicSpline);
        Assert.That(Sample(channel, 0.5f), Is.EqualTo([0.5f, 2]).Within(1e-6f));
    }

    [TestCase(1f)]
    [TestCase(-3f)]
    public void RotationsTurnSteadilyAlongTheShorterArcWhateverTheirLengthOrSign(float factor)
    {
        var channel = AnimationChannel.Rotation(
            0, [0, 1], [Quaternion.Identity, Quaternion.CreateFromAxisAngle(Vector3.UnitY, 2.4f) * factor]);
        Assert.That(Sample(channel, 0.25f), Is.EqualTo([0, MathF.Sin(0.3f), 0, MathF.Cos(0.3f)]).Within(1e-5f));
    }

    [Test]
    public void ASplineOfRotationsIsNormalised()
    {
        Quaternion[] values = [default, Quaternion.Identity, default, default, new(0, 0, 1, 0), default];
        var channel = AnimationChannel.Rotation(0, [0, 1], values, Interpolation.CubicSpline);
        Assert.That(Sample(channel, 0.5f), Is.EqualTo([0, 0, MathF.Sqrt(0.5f), MathF.Sqrt(0.5f)]).Within(1e-6f));
    }

    [Test]
    public void TwoKeysAtOneTimeMakeAJump()
    {
        var channel = AnimationChannel.Weights(0, [0, 1, 1, 2], [0, 1, 5, 6]);
        Assert.That(new[] { Sample(channel, 0.5f)[0], Sample(channel, 1)[0], Sample(channel, 1.5f)[0] }, Is.EqualTo([0.5f, 5, 5.5f]));
    }

    [Test]
    public void BadKeysAreRefusedWithTheirPlace()
    {
        Refused(() => AnimationChannel.Scale(3, [], []), "Scale channel of target 3 has no keys");
        Refused(() => AnimationChannel.Scale(0, [0, 1], [Vector3.One]), "1 values for 2 keys");
        Refused(() => AnimationChannel.Scale(0, [0], [Vector3.One], Interpolation.CubicSpline), "CubicSpline needs 3");
        Refused(() => AnimationChannel.Weights(0, [0, 1], [0, 0, 0]), "3 values for 2 keys");
        Refused(() => AnimationChannel.Weights(0, [1, 0.5f], [0, 0]), "at key 1");
        Refused(() => AnimationChannel.Weights(0, [0, 1], [0, float.NaN]), "NaN at key 1");

        static void Refused(Action make, string cause) => Assert.That(make, Throws.ArgumentException.With.Message.Contains(cause));
    }

    private static float[] Sample(AnimationChannel channel, float time)
    {
        var value = new float[channel.Width];
        channel.Sample(time, value);
        return value;
    }
}
