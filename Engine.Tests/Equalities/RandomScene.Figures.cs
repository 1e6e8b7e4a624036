namespace Engine.Tests.Equalities;

// What is posed: by a skeleton, by morph weights, or by the joints of an animated rig.
internal sealed partial class RandomScene
{
    private Action[] FigureEdits =>
    [
        () => ChangeObject(Pose),
        () => ChangeNode(node => node.Has<SkinBinding>() || node.Has<MorphSource>(), Pose),
        () => ChangeNode(node => node.Has<MorphWeights>(), node => node.With(RollWeights())),
        () => Scene = Scene with { Clips = Scene.Clips.SetItem(PickRig(), Chance(0.2) ? null : OneOf(Rig.Clips)) },
        () => ChangeRig(root => root with { Transform = RollPlace(isChild: false) }),
        () => ChangeRig(root => root.Has<Hidden>() || Chance(0.5) ? root.Without<Hidden>() : root.With(new Hidden())),
        () => ChangeObject(node => node with { Parent = PickRig().Knee, Transform = RollPlace(isChild: true) }),
        PassTime,
        PassTime,
    ];

    private void AddRig(AnimationClip clip)
    {
        var root = Add(new Node(RollPlace(isChild: false)).With(RollWeights()));
        var hip = Add(new Node(Transform.Identity) { Parent = root });
        var knee = Add(new Node(Transform.At(0, 0.2f, 0)) { Parent = hip });
        Scene = Scene with { Clips = Scene.Clips.Add(new Rig(root, hip, knee), clip) };
    }

    private Rig PickRig() => OneOf([.. Scene.Clips.Keys.OrderBy(rig => rig.Root)]);

    private void ChangeRig(Func<Node, Node> change)
    {
        var root = PickRig().Root;
        Scene = Scene.With(root, change(Scene.Nodes[root]));
    }

    /// <summary>In eighths of a second, whose sums are exact, so that many steps reach the very time that one does.</summary>
    private void PassTime() => Scene = Scene with { Time = Scene.Time + _random.Next(1, 8) / 8.0 };

    private Node Pose(Node node)
    {
        var rigid = node.Without<SkinBinding>().Without<MorphWeights>().Without<MorphSource>() with { Skeleton = 0 };
        return _random.Next(10) switch
        {
            0 or 1 => rigid with { Skeleton = Pick<SkeletonSpec>() },
            2 => rigid.With(RollWeights()),
            3 => rigid.Linked(new MorphSourceSpec(PickRig().Root)),
            4 => rigid.Linked(RollSkin()),
            5 => rigid.Linked(RollSkin()).Linked(new MorphSourceSpec(PickRig().Root)),
            _ => rigid,
        };
    }

    private SkinSpec RollSkin() => new(PickRig(), RollPlace(isChild: true));

    private MorphWeights RollWeights() => new([Between(-1, 1)]);
}
