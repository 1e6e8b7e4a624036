using Engine;

namespace Demos.Crowd;

/// <summary>Colours are sRGB, as 0xRRGGBB.</summary>
internal readonly record struct Outfit(int Skin, int Hair, int Shirt, int Trousers, bool HasBun, bool HasSleeves);

/// <summary>Models a figure from stacks of level rings. Its one morph target makes it stout.</summary>
internal sealed class Body
{
    private const int Dark = 0x20202a;
    private const int Shoe = 0xf4f0e8;

    private readonly int _sides;
    private readonly List<Vector3> _positions = [];
    private readonly List<Vector3> _stoutness = [];
    private readonly List<Vector4> _colors = [];
    private readonly List<JointIndices> _joints = [];
    private readonly List<Vector4> _weights = [];
    private readonly List<int> _indices = [];

    private Body(Outfit outfit, int sides)
    {
        _sides = sides;
        AddTrunk(outfit);
        AddHead(outfit);
        AddLimbs(outfit, side: 1, offset: 0);
        AddLimbs(outfit, side: -1, Rig.ToTheRight);
    }

    public static Mesh Model(Outfit outfit)
    {
        var (full, middle, far) = (new Body(outfit, 12).Build(), new Body(outfit, 6).Build(), new Body(outfit, 4).Build());
        return full.WithLevels(new(middle, 0.025f), new(far, 0.06f));
    }

    public static Vector4 Linear(int srgb) => new(Decode(srgb >> 16), Decode(srgb >> 8), Decode(srgb), 1);

    private static float Decode(int channel) => MathF.Pow((channel & 255) / 255f, 2.2f);

    private void AddTrunk(Outfit outfit) => Stack(new(0, 0, 0), depth: 0.72f,
        new(0.70f, 0.05f, outfit.Trousers, Joint.Hips),
        new(0.76f, 0.165f, outfit.Trousers, Joint.Hips) { Stout = 0.03f },
        new(0.86f, 0.165f, outfit.Trousers, Joint.Hips) { Stout = 0.06f },
        new(0.85f, 0.178f, outfit.Shirt, Joint.Hips) { Stout = 0.06f },
        new(1.00f, 0.165f, outfit.Shirt, Joint.Hips, Joint.Chest) { Stout = 0.07f },
        new(1.20f, 0.19f, outfit.Shirt, Joint.Chest) { Stout = 0.01f },
        new(1.29f, 0.15f, outfit.Shirt, Joint.Chest),
        new(1.32f, 0.06f, outfit.Shirt, Joint.Chest),
        new(1.40f, 0.055f, outfit.Skin, Joint.Head));

    private void AddHead(Outfit outfit)
    {
        Ball(new(0, 1.51f, 0.01f), 0.165f, 0.175f, outfit.Skin, Joint.Head, _sides);
        Ball(new(0, 1.565f, -0.03f), 0.178f, 0.155f, outfit.Hair, Joint.Head, _sides);
        if (outfit.HasBun)
            Ball(new(0, 1.69f, -0.14f), 0.08f, 0.08f, outfit.Hair, Joint.Head, Math.Min(_sides, 8));
        if (_sides < 12)
            return;
        Ball(new(0.06f, 1.51f, 0.155f), 0.018f, 0.026f, Dark, Joint.Head, 6);
        Ball(new(-0.06f, 1.51f, 0.155f), 0.018f, 0.026f, Dark, Joint.Head, 6);
        Ball(new(0, 1.47f, 0.17f), 0.024f, 0.02f, outfit.Skin, Joint.Head, 6);
    }

    private void AddLimbs(Outfit outfit, float side, ushort offset)
    {
        var (arm, forearm) = (Joint.LeftArm + offset, Joint.LeftForearm + offset);
        var (thigh, shin, foot) = (Joint.LeftThigh + offset, Joint.LeftShin + offset, Joint.LeftFoot + offset);
        var sleeve = outfit.HasSleeves ? outfit.Shirt : outfit.Skin;
        Stack(new(side * 0.225f, 0, 0), depth: 1,
            new(0.71f, 0, outfit.Skin, forearm), new(0.75f, 0.05f, outfit.Skin, forearm), new(0.82f, 0.038f, outfit.Skin, forearm),
            new(0.83f, 0.044f, sleeve, forearm), new(1.00f, 0.052f, sleeve, arm, forearm), new(1.09f, 0.055f, sleeve, arm),
            new(1.10f, 0.064f, outfit.Shirt, arm), new(1.25f, 0.068f, outfit.Shirt, arm), new(1.30f, 0, outfit.Shirt, arm));
        Stack(new(side * 0.09f, 0, 0), depth: 1,
            new(0.08f, 0.056f, outfit.Trousers, shin), new(0.34f, 0.066f, outfit.Trousers, shin),
            new(0.44f, 0.07f, outfit.Trousers, thigh, shin), new(0.55f, 0.078f, outfit.Trousers, thigh) { Stout = 0.01f },
            new(0.80f, 0.085f, outfit.Trousers, thigh, Joint.Hips) { Stout = 0.03f });
        Stack(new(side * 0.09f, 0, 0.04f), depth: 1.9f,
            new(0, 0, Dark, foot), new(0.005f, 0.064f, Shoe, foot), new(0.06f, 0.062f, Shoe, foot), new(0.115f, 0, Shoe, foot));
    }

    private void Ball(Vector3 center, float radius, float halfHeight, int color, Joint joint, int sides)
    {
        var bands = sides * 2 / 3 + 1;
        var latitudes = Enumerable.Range(0, bands + 1).Select(band => float.SinCosPi((float)band / bands));
        Stack(center, 1, sides, [.. latitudes.Select(at => new Ring(-at.CosPi * halfHeight, at.SinPi * radius, color, joint))]);
    }

    private void Stack(Vector3 origin, float depth, params Ring[] rings) => Stack(origin, depth, _sides, rings);

    private void Stack(Vector3 origin, float depth, int sides, Ring[] rings)
    {
        foreach (var (level, ring) in rings.Index())
        {
            for (int i = 0, first = _positions.Count; i < sides; i++)
            {
                var (x, z) = float.SinCosPi((2f * i + 1) / sides);
                var outwards = new Vector3(x, 0, z * depth) / MathF.Sqrt(float.CosPi(1f / sides));
                _positions.Add(origin + outwards * ring.Radius + Vector3.UnitY * ring.Y);
                _stoutness.Add(new Vector3(x * 0.6f, 0, z + 0.3f) * ring.Stout);
                _colors.Add(Linear(ring.Color));
                _joints.Add(new((ushort)ring.Joint, (ushort)(ring.Other ?? ring.Joint), 0, 0));
                _weights.Add(new(0.5f, 0.5f, 0, 0));

                var (here, next) = (first + i, first + (i + 1) % sides);
                if (level > 0)
                    _indices.AddRange([here - sides, next - sides, next, here - sides, next, here]);
            }
        }
    }

    private Mesh Build() => new MeshBuilder([.. _positions]).WithIndices([.. _indices]).WithColors([.. _colors])
        .WithJoints([.. _joints]).WithWeights([.. _weights]).WithMorphTarget([.. _stoutness]).WithOptimizedIndices().Build();

    /// <summary>A cross-section, which follows one joint or lies halfway between two.</summary>
    private readonly record struct Ring(float Y, float Radius, int Color, Joint Joint, Joint? Other = null, float Stout = 0);
}
