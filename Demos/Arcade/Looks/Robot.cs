using Engine;
using Engine.Hosting;
using Engine.Rendering;

namespace Demos.Arcade;

internal enum Pose { Standing, Running, Fallen }

/// <summary>The hero's figure: two skinned meshes on one skeleton, a clip for each pose, and its lamps.</summary>
internal sealed class Robot
{
    private const ushort Hips = 0, Chest = 1, LeftThigh = 2, LeftShin = 3, RightThigh = 4, RightShin = 5;
    private const int Keys = 17;

    private static readonly (int Parent, Vector3 Place)[] Skeleton =
    [
        (-1, new(0, 0.75f, 0)), (Hips, new(0, 0.85f, 0)),
        (Hips, new(-0.2f, 0.75f, 0)), (LeftThigh, new(-0.2f, 0.42f, 0)), (Hips, new(0.2f, 0.75f, 0)), (RightThigh, new(0.2f, 0.42f, 0)),
    ];

    private readonly World _world;
    private readonly Entity _figure;
    private readonly AnimationClip[] _clips = [Stand(), Run(), Fall()];

    public Robot(Game game, Entity parent)
    {
        _world = game.World;
        _figure = Attach(_world.Create(Transform.Identity with { Scale = new(1.15f) }), parent);
        var joints = new Entity[Skeleton.Length];
        foreach (var (i, (above, place)) in Skeleton.Index())
            joints[i] = Attach(_world.Create(Transform.At(above < 0 ? place : place - Skeleton[above].Place)),
                above < 0 ? _figure : joints[above]);
        _world.Add(_figure, new AnimationPlayer(joints));

        var skin = new SkinBinding(joints, [.. Skeleton.Select(joint => Matrix4x4.CreateTranslation(-joint.Place))]);
        var (armour, lamps) = Model();
        var paint = game.Renderer.AddMaterial(new PbrMaterial { Roughness = 0.35f });
        var light = game.Renderer.AddMaterial(new UnlitMaterial { Color = new(Models.HeroColor * 5, 1) });
        Attach(_world.Create(Transform.Identity, game.Renderer.AddMesh(armour), paint, skin), _figure);
        Attach(_world.Create(Transform.Identity, game.Renderer.AddMesh(lamps), light, skin), _figure);

        var beam = new SpotLight
        {
            Color = new(0.7f, 0.9f, 1),
            Intensity = 160,
            Range = 16,
            InnerAngle = 0.2f,
            OuterAngle = 0.55f,
            CastsShadows = true,
        };
        Attach(_world.Create(Transform.LookingAt(new(0, 1.8f, -0.6f), new(0, 0, -7)), beam), parent);
        Attach(_world.Create(Transform.At(0, 4, 0), new PointLight { Color = new(1, 0.9f, 0.8f), Intensity = 30, Range = 8 }), parent);
    }

    public void Show(Pose pose, bool isVisible)
    {
        ref var player = ref _world.Get<AnimationPlayer>(_figure);
        if (player.Clip != _clips[(int)pose])
        {
            player.Play(_clips[(int)pose], fadeSeconds: 0.12f);
            player.Loops = pose != Pose.Fallen;
        }

        if (isVisible && _world.Has<Hidden>(_figure))
            _world.Remove<Hidden>(_figure);
        else if (!isVisible && !_world.Has<Hidden>(_figure))
            _world.Add<Hidden>(_figure);
    }

    private static (Mesh Armour, Mesh Lamps) Model()
    {
        var (ball, rod, ring) = (Shapes.Sphere(segments: 16), Shapes.Cylinder(segments: 10), Shapes.Torus(segments: 16));
        var (white, orange, steel) =
            (new Vector4(0.85f, 0.85f, 0.85f, 1), new Vector4(0.95f, 0.3f, 0.03f, 1), new Vector4(0.07f, 0.08f, 0.1f, 1));
        var (armour, lamps) = (new Kit { Joint = Hips }, new Kit { Joint = Chest });
        armour.Add(ball, steel, new(0, 0.78f, 0), new(0.5f, 0.3f, 0.4f)).Joint = Chest;
        armour.Add(ball, white, new(0, 1.12f, 0), new(0.74f, 0.66f, 0.58f)).Add(ball, white, new(0, 1.64f, 0), new(0.66f, 0.54f, 0.6f))
            .Add(Shapes.Cube(), orange, new(0, 1.15f, 0.32f), new(0.44f, 0.46f, 0.22f))
            .Add(ball, orange, new(0, 1.72f, 0.02f), new(0.16f, 0.46f, 0.6f));
        lamps.Add(ball, white, new(0, 1.65f, -0.16f), new(0.5f, 0.2f, 0.34f)).Add(ball, white, new(0, 1.14f, -0.25f), new(0.16f));
        foreach (var (side, thigh) in ((float, ushort)[])[(-1, LeftThigh), (1, RightThigh)])
        {
            var (shoulder, elbow, muzzle) =
                (new Vector3(side * 0.46f, 1.28f, 0), new Vector3(side * 0.5f, 0.95f, 0.05f), new Vector3(side * 0.36f, 0.9f, -0.6f));
            armour.Joint = Chest;
            armour.Add(ball, orange, shoulder, new(0.34f)).Limb(rod, steel, shoulder, elbow, 0.14f).Limb(rod, white, elbow, muzzle, 0.24f);
            lamps.Add(ball, white, muzzle, new(0.18f)).Add(ring, white, new(side * 0.13f, 1.4f, 0.36f), new(0.2f));
            armour.Joint = thigh;
            armour.Limb(rod, steel, Skeleton[thigh].Place, Skeleton[thigh + 1].Place, 0.17f).Joint++;
            armour.Add(ball, white, new(side * 0.2f, 0.28f, 0), new(0.26f, 0.46f, 0.28f))
                .Add(ball, orange, new(side * 0.2f, 0.08f, -0.07f), new(0.28f, 0.18f, 0.44f));
        }
        return (armour.Build(), lamps.Build());
    }

    private static AnimationClip Stand() => new("stand",
        Lift(2, turn => 0.025f * (MathF.Cos(turn) - 1)), Bend(Chest, 2, turn => 0.04f * MathF.Sin(turn)));

    private static AnimationClip Run() => new("run",
        Lift(0.45f, turn => 0.05f * MathF.Cos(2 * turn)), Bend(Chest, 0.45f, turn => -0.15f + (0.04f * MathF.Sin(2 * turn))),
        Bend(LeftThigh, 0.45f, turn => 0.2f + (0.85f * MathF.Sin(turn))), Bend(LeftShin, 0.45f, turn => -0.65f * (1 + MathF.Cos(turn))),
        Bend(RightThigh, 0.45f, turn => 0.2f - (0.85f * MathF.Sin(turn))), Bend(RightShin, 0.45f, turn => -0.65f * (1 - MathF.Cos(turn))));

    private static AnimationClip Fall() => new("fall",
        Lift(0.6f, turn => (0.4f * MathF.Sin(turn / 2)) - (0.45f * turn / MathF.Tau)), Bend(Hips, 0.6f, turn => turn / 4.4f),
        Bend(LeftThigh, 0.6f, turn => turn / 9), Bend(LeftShin, 0.6f, turn => -turn / 5));

    /// <param name="height">Of the hips above their rest, at each angle of one turn.</param>
    private static AnimationChannel Lift(float seconds, Func<float, float> height) =>
        AnimationChannel.Translation(Hips, Sample(turn => turn / MathF.Tau * seconds),
            Sample(turn => Skeleton[Hips].Place + (Vector3.UnitY * height(turn))));

    private static AnimationChannel Bend(int joint, float seconds, Func<float, float> radians) =>
        AnimationChannel.Rotation(joint, Sample(turn => turn / MathF.Tau * seconds),
            Sample(turn => Quaternion.CreateFromAxisAngle(Vector3.UnitX, radians(turn))));

    private static T[] Sample<T>(Func<float, T> at) => [.. Enumerable.Range(0, Keys).Select(key => at(key * MathF.Tau / (Keys - 1)))];

    private Entity Attach(Entity child, Entity parent)
    {
        _world.SetParent(child, parent);
        return child;
    }
}
