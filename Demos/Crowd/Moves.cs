using Engine;

namespace Demos.Crowd;

/// <summary>Looping clips, each sampled from a function of its phase.</summary>
internal static class Moves
{
    private const int Keys = 17;

    /// <summary>Covers about 1.3 metres a second.</summary>
    public static AnimationClip Walk { get; } = Gait("walk", seconds: 1, reach: 0.45f, lean: 0.04f, elbow: 0.35f);

    /// <summary>Covers about 3 metres a second.</summary>
    public static AnimationClip Run { get; } = Gait("run", seconds: 0.68f, reach: 0.8f, lean: 0.22f, elbow: 1.5f);

    public static AnimationClip[] Dances { get; } =
    [
        Loop("wave", 1.4f, phase => new(0.04f * MathF.Sin(phase), 0, 0), (joint, side, phase) => joint switch
        {
            Joint.Chest or Joint.Head => new(0, 0, 0.14f * MathF.Sin(phase)),
            Joint.LeftArm => new(0, 0, side * 2.6f + 0.3f * MathF.Sin(phase)),
            Joint.LeftForearm => new(0, 0, 0.45f * MathF.Sin(phase - 0.8f)),
            Joint.LeftThigh => new(0, 0, side * 0.1f - 0.05f * MathF.Sin(phase)),
            _ => default,
        }),
        Loop("star jump", 1.1f, phase => new(0, 0.16f * MathF.Pow(MathF.Sin(phase), 2) - 0.01f, 0), (joint, side, phase) => joint switch
        {
            Joint.LeftArm => new(0, 0, side * (1.45f - 1.3f * MathF.Cos(phase))),
            Joint.LeftForearm => new(0, 0, side * 0.3f),
            Joint.LeftThigh => new(0, 0, side * (0.18f - 0.16f * MathF.Cos(phase))),
            _ => default,
        }),
        Loop("twist", 0.9f, _ => new(0, -0.09f, 0), (joint, side, phase) => joint switch
        {
            Joint.Hips => new(0, 0.5f * MathF.Sin(phase), 0),
            Joint.Chest => new(0.2f, -0.9f * MathF.Sin(phase), 0),
            Joint.LeftArm => new(-0.2f, 0, side * 0.6f),
            Joint.LeftForearm => new(-1.5f, 0, 0),
            Joint.LeftThigh or Joint.LeftFoot => new(-0.5f, 0, 0),
            Joint.LeftShin => new(1, 0, 0),
            _ => default,
        }),
    ];

    /// <summary>Radians about X, Y and Z. A joint on the right is asked for as its twin on the left, with a side of -1.</summary>
    private delegate Vector3 Angles(Joint joint, float side, float phase);

    private static AnimationClip Gait(string name, float seconds, float reach, float lean, float elbow) =>
        Loop(name, seconds, phase => new(0, reach * 0.05f * (MathF.Cos(2 * phase) - 1), 0), (joint, side, phase) => joint switch
        {
            Joint.Hips => new(0, -0.1f * MathF.Sin(phase), 0),
            Joint.Chest => new(lean, 0.25f * MathF.Sin(phase), 0),
            Joint.Head => new(-lean / 2, -0.15f * MathF.Sin(phase), 0),
            Joint.LeftArm => new(side * reach * MathF.Sin(phase), 0, side * 0.12f),
            Joint.LeftForearm => new(-elbow + side * 0.25f * MathF.Sin(phase), 0, 0),
            Joint.LeftThigh => new(-side * reach * MathF.Sin(phase) - lean, 0, 0),
            Joint.LeftShin => new(0.1f + 2 * reach * MathF.Pow((1 + side * MathF.Cos(phase + 0.5f)) / 2, 2), 0, 0),
            _ => default,
        });

    private static AnimationClip Loop(string name, float seconds, Func<float, Vector3> sway, Angles angles)
    {
        float[] phases = [.. Enumerable.Range(0, Keys).Select(key => key * MathF.Tau / (Keys - 1))];
        float[] times = [.. phases.Select(phase => phase / MathF.Tau * seconds)];
        Vector3[] hips = [.. phases.Select(phase => Rig.PlaceOf(Joint.Hips) + sway(phase))];
        var turns = Enum.GetValues<Joint>()
            .Select(joint => AnimationChannel.Rotation((int)joint, times, [.. phases.Select(phase => Turn(joint, phase))]));
        return new AnimationClip(name, [AnimationChannel.Translation((int)Joint.Hips, times, hips), .. turns]);

        Quaternion Turn(Joint joint, float phase)
        {
            var turn = joint < Joint.RightArm ? angles(joint, 1, phase) : angles(joint - Rig.ToTheRight, -1, phase);
            return Quaternion.CreateFromYawPitchRoll(turn.Y, turn.X, turn.Z);
        }
    }
}
