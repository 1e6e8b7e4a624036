namespace Engine.Tests.Equalities;

/// <summary>Three nodes in a chain that an <see cref="AnimationPlayer"/> on the first moves. The first also has morph weights.</summary>
internal readonly record struct Rig(int Root, int Hip, int Knee)
{
    private static readonly float[] Times = [0, 1, 2];

    /// <summary>Each moves what the other leaves at rest, and ends as it begins, so that the end of a loop has just one pose.</summary>
    public static AnimationClip[] Clips { get; } =
    [
        new("bend",
            AnimationChannel.Rotation(2, Times, [Turn(-0.5f), Turn(0.7f), Turn(-0.5f)]),
            AnimationChannel.Weights(0, Times, [-0.8f, 0.8f, -0.8f])),
        new("hop",
            AnimationChannel.Translation(2, Times, [Vector3.Zero, Vector3.UnitY, Vector3.Zero]),
            AnimationChannel.Scale(1, Times, [Vector3.One, new Vector3(1.3f), Vector3.One])),
    ];

    /// <summary>Starts a clip, or none, where it would be had it played since time zero.</summary>
    public void Play(ScenePlayer player, AnimationClip clip, double time)
    {
        var (world, root) = (player.Stage.World, player.EntityOf(Root));
        if (!world.Has<AnimationPlayer>(root))
            world.Add(root, new AnimationPlayer([root, player.EntityOf(Hip), player.EntityOf(Knee)]));
        ref var animation = ref world.Get<AnimationPlayer>(root);
        animation.Play(clip);
        animation.Time = time;
    }

    private static Quaternion Turn(float angle) => Quaternion.CreateFromAxisAngle(Vector3.UnitZ, angle);
}
