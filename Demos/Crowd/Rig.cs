using Engine;

namespace Demos.Crowd;

/// <summary>A figure's joints, each after its parent. A mesh and a clip both name them by these numbers.</summary>
internal enum Joint : ushort
{
    Hips, Chest, Head,
    LeftArm, LeftForearm, LeftThigh, LeftShin, LeftFoot,
    RightArm, RightForearm, RightThigh, RightShin, RightFoot,
}

/// <summary>The skeleton that all figures share. A figure stands on the origin, faces +Z and has its left side towards +X.</summary>
internal static class Rig
{
    /// <summary>Add it to a joint on the left to get its twin.</summary>
    public const ushort ToTheRight = Joint.RightArm - Joint.LeftArm;

    private static readonly (Joint? Parent, Vector3 Place)[] Joints =
    [
        (null, new(0, 0.80f, 0)), (Joint.Hips, new(0, 1.00f, 0)), (Joint.Chest, new(0, 1.33f, 0)),
        .. Side(1, 0), .. Side(-1, ToTheRight),
    ];

    private static readonly Matrix4x4[] InverseBindMatrices = [.. Joints.Select(joint => Matrix4x4.CreateTranslation(-joint.Place))];

    public static int Count => Joints.Length;

    public static Vector3 PlaceOf(Joint joint) => Joints[(int)joint].Place;

    /// <summary>Gives an entity joints as descendants, and makes its mesh follow them and a clip move them.</summary>
    public static void Attach(World world, Entity figure, AnimationClip clip, float time, float speed)
    {
        var joints = new Entity[Count];
        foreach (var (i, (parent, place)) in Joints.Index())
        {
            joints[i] = world.Create(Transform.At(parent is null ? place : place - PlaceOf(parent.Value)));
            world.SetParent(joints[i], parent is null ? figure : joints[(int)parent]);
        }

        world.Add(figure, new SkinBinding(joints, InverseBindMatrices));
        world.Add(figure, new AnimationPlayer(joints, clip) { Time = time, Speed = speed });
    }

    private static (Joint?, Vector3)[] Side(float x, ushort offset) =>
    [
        (Joint.Chest, new(x * 0.22f, 1.24f, 0)), (Joint.LeftArm + offset, new(x * 0.23f, 1.00f, 0)),
        (Joint.Hips, new(x * 0.09f, 0.78f, 0)), (Joint.LeftThigh + offset, new(x * 0.09f, 0.44f, 0)),
        (Joint.LeftShin + offset, new(x * 0.09f, 0.09f, 0)),
    ];
}
