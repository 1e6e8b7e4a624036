using System.Runtime.InteropServices;

namespace Engine;

/// <summary>How a value goes from one key to the next, as in glTF.</summary>
public enum Interpolation
{
    /// <summary>At a steady rate; a rotation takes the shorter arc.</summary>
    Linear,

    /// <summary>It keeps a key's value until the next key.</summary>
    Step,

    /// <summary>
    /// Along a Hermite spline. Each key has three values: its in-tangent, its value and its out-tangent, in units a second.
    /// </summary>
    CubicSpline,
}

internal enum AnimatedProperty { Translation, Rotation, Scale, Weights }

/// <summary>
/// The keys of one property of one target. A target is an index into the entities of an <see cref="AnimationPlayer"/>, so that one
/// clip can move many copies of a model. A channel copies its data and is immutable. Times are in seconds and must not decrease;
/// the first and the last value hold outside them.
/// </summary>
public sealed class AnimationChannel
{
    private readonly float[] _times;
    private readonly float[] _values;
    private readonly Interpolation _interpolation;

    private AnimationChannel(
        int target, AnimatedProperty property, ReadOnlySpan<float> times, ReadOnlySpan<float> values, int width,
        Interpolation interpolation)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(target);
        (Target, Property, Width, _interpolation) = (target, property, width, interpolation);
        (_times, _values) = (times.ToArray(), values.ToArray());
        if (Fault() is { } fault)
            throw new ArgumentException($"The {property} channel of target {target} {fault}.");

        // A spline's tangents are in proportion to its values, so those stay as they are.
        if (property == AnimatedProperty.Rotation && interpolation != Interpolation.CubicSpline)
        {
            foreach (ref Vector4 rotation in MemoryMarshal.Cast<float, Vector4>(_values.AsSpan()))
                rotation = UnitRotation(rotation);
        }
    }

    internal int Target { get; }

    internal AnimatedProperty Property { get; }

    /// <summary>The numbers in one value.</summary>
    internal int Width { get; }

    internal float EndTime => _times[^1];

    /// <summary>Moves a target: keys for its <see cref="Transform.Position"/>.</summary>
    /// <exception cref="ArgumentException">
    /// There are no keys, the counts do not fit, a time decreases or a number is not finite.
    /// </exception>
    public static AnimationChannel Translation(
        int target, ReadOnlySpan<float> times, ReadOnlySpan<Vector3> values, Interpolation interpolation = Interpolation.Linear) =>
        new(target, AnimatedProperty.Translation, times, MemoryMarshal.Cast<Vector3, float>(values), 3, interpolation);

    /// <summary>Turns a target: keys for its <see cref="Transform.Rotation"/>. The result is normalised.</summary>
    /// <inheritdoc cref="Translation" path="/exception"/>
    public static AnimationChannel Rotation(
        int target, ReadOnlySpan<float> times, ReadOnlySpan<Quaternion> values, Interpolation interpolation = Interpolation.Linear) =>
        new(target, AnimatedProperty.Rotation, times, MemoryMarshal.Cast<Quaternion, float>(values), 4, interpolation);

    /// <summary>Resizes a target: keys for its <see cref="Transform.Scale"/>.</summary>
    /// <inheritdoc cref="Translation" path="/exception"/>
    public static AnimationChannel Scale(
        int target, ReadOnlySpan<float> times, ReadOnlySpan<Vector3> values, Interpolation interpolation = Interpolation.Linear) =>
        new(target, AnimatedProperty.Scale, times, MemoryMarshal.Cast<Vector3, float>(values), 3, interpolation);

    /// <summary>Morphs a target: keys for its <see cref="MorphWeights"/>.</summary>
    /// <param name="values">Key by key, a weight for each morph target. A spline's key has all its in-tangents first, as in glTF.</param>
    /// <inheritdoc cref="Translation" path="/exception"/>
    public static AnimationChannel Weights(
        int target, ReadOnlySpan<float> times, ReadOnlySpan<float> values, Interpolation interpolation = Interpolation.Linear)
    {
        int width = Math.Max(1, values.Length / Math.Max(1, times.Length * ValuesPerKey(interpolation)));
        return new(target, AnimatedProperty.Weights, times, values, width, interpolation);
    }

    /// <summary>Takes the shorter arc between two unit quaternions.</summary>
    internal static void BlendRotations(ReadOnlySpan<float> from, ReadOnlySpan<float> to, float amount, Span<float> result) =>
        Vector4.Normalize(Quaternion.Slerp(new Vector4(from).AsQuaternion(), new Vector4(to).AsQuaternion(), amount).AsVector4())
            .CopyTo(result);

    /// <summary>Writes <see cref="Width"/> numbers.</summary>
    internal void Sample(float time, Span<float> result)
    {
        int next = FirstKeyAfter(time), key = Math.Max(next - 1, 0);
        if (next == 0 || next == _times.Length || _interpolation == Interpolation.Step)
            ValueAt(key).CopyTo(result);
        else if (_interpolation == Interpolation.Linear)
            Lerp(key, (time - _times[key]) / (_times[next] - _times[key]), result);
        else
            Hermite(key, time - _times[key], _times[next] - _times[key], result);

        if (Property == AnimatedProperty.Rotation && _interpolation == Interpolation.CubicSpline)
            UnitRotation(new Vector4(result)).CopyTo(result);
    }

    private static int ValuesPerKey(Interpolation interpolation) => interpolation == Interpolation.CubicSpline ? 3 : 1;

    private static Vector4 UnitRotation(Vector4 rotation) =>
        rotation.Length() is > 1e-12f and < 1e12f and var length ? rotation / length : Vector4.UnitW;

    private int FirstKeyAfter(float time)
    {
        int low = 0;
        for (int high = _times.Length; low < high;)
        {
            int middle = (low + high) >>> 1;
            (low, high) = _times[middle] <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private ReadOnlySpan<float> ValueAt(int key) => Row(_interpolation == Interpolation.CubicSpline ? (3 * key) + 1 : key);

    private ReadOnlySpan<float> Row(int row) => _values.AsSpan(row * Width, Width);

    private void Lerp(int key, float amount, Span<float> result)
    {
        ReadOnlySpan<float> from = Row(key), to = Row(key + 1);
        if (Property == AnimatedProperty.Rotation)
        {
            BlendRotations(from, to, amount, result);
            return;
        }

        // Unlike float.Lerp, this gives the very same number all the way between equal keys, so nothing counts as changed.
        for (int i = 0; i < from.Length; i++)
            result[i] = from[i] + ((to[i] - from[i]) * amount);
    }

    private void Hermite(int key, float elapsed, float interval, Span<float> result)
    {
        ReadOnlySpan<float> from = ValueAt(key), leaving = Row((3 * key) + 2), arriving = Row((3 * key) + 3), to = ValueAt(key + 1);
        float t = elapsed / interval, rest = 1 - t;
        for (int i = 0; i < from.Length; i++)
            result[i] = from[i] + ((to[i] - from[i]) * t * t * (3 - (2 * t)))
                + (elapsed * rest * ((leaving[i] * rest) - (arriving[i] * t)));
    }

    private string? Fault()
    {
        if (!Enum.IsDefined(_interpolation))
            return $"has the interpolation {_interpolation}. Use Linear, Step or CubicSpline";
        if (_times.Length == 0)
            return "has no keys. Give at least one";
        if (_values.Length != (long)_times.Length * ValuesPerKey(_interpolation) * Width)
        {
            int given = Property == AnimatedProperty.Weights ? _values.Length : _values.Length / Width;
            string each = Property == AnimatedProperty.Weights ? "key and morph target" : "key";
            return $"has {given} values for {_times.Length} keys. {_interpolation} needs {ValuesPerKey(_interpolation)} for each {each}";
        }

        for (int i = 0; i < _times.Length; i++)
        {
            if (!float.IsFinite(_times[i]) || (i > 0 && _times[i] < _times[i - 1]))
                return $"has the time {_times[i]} at key {i}. Times must be finite and must not decrease";
        }

        int bad = Array.FindIndex(_values, value => !float.IsFinite(value));
        return bad < 0 ? null : $"holds {_values[bad]} at key {bad / (Width * ValuesPerKey(_interpolation))}. Values must be finite";
    }
}
