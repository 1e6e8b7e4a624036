using Engine.Rendering;

namespace Engine.Tests.Equalities;

internal sealed partial class RandomScene
{
    // Each costs its own pipelines on every driver, so these cover every flag but not every combination of them.
    private static readonly MaterialSpec[] Styles =
    [
        new(new PbrMaterial(), IsUnlit: false, 0),
        new(new PbrMaterial { AlphaMode = AlphaMode.Cutout, DoubleSided = true }, IsUnlit: false, 0),
        new(new PbrMaterial { AlphaMode = AlphaMode.Blended, Clearcoat = 1, ClearcoatRoughness = 0.4f, Ior = 2 }, IsUnlit: false, 0),
        new(new PbrMaterial(), IsUnlit: true, 0),
        new(new PbrMaterial { AlphaMode = AlphaMode.Cutout, CastsShadows = false }, IsUnlit: true, 0),
        new(new PbrMaterial { AlphaMode = AlphaMode.Blended, DoubleSided = true }, IsUnlit: true, 0),
    ];

    private bool Chance(double odds) => _random.NextDouble() < odds;

    private float Between(float least, float most) => float.Lerp(least, most, _random.NextSingle());

    private Vector3 Between(Vector3 least, Vector3 most) => new(Between(least.X, most.X), Between(least.Y, most.Y), Between(least.Z, most.Z));

    private T OneOf<T>(T[] choices) => choices.Length == 0 ? default : choices[_random.Next(choices.Length)];

    private Vector4 RollColor(float alpha = 1) => new(Between(new Vector3(0.3f), Vector3.One), alpha);

    private Layers RollLayers() => new((uint)_random.Next(4));

    // Sizes that are no power of two have their mips drawn, and the others blitted.
    private TextureSpec RollTexture() => new(OneOf([4, 6, 16, 20]), _random.Next(256), _random.Next(256));

    private CubeSpec RollCube() => new(OneOf([4, 6]), _random.Next(256), _random.Next(256));

    private SkeletonSpec RollSkeleton() => new(Between(-1, 1), Between(-Vector3.One, Vector3.One));

    private MeshSpec RollMesh(int shape) => new(shape, RollColor(), SceneShapes.CanBeOnDemand(shape) && Chance(0.7));

    private Sky RollSky() => new() { Ambient = Between(0.3f, 0.8f), FogDensity = Chance(0.5) ? 0 : 0.02f };

    private MaterialSpec RollMaterial(MaterialSpec style) => style with
    {
        Value = style.Value with
        {
            BaseColor = RollColor(style.Value.AlphaMode == AlphaMode.Blended ? Between(0.4f, 0.8f) : 1),
            Metallic = Chance(0.2) ? 1 : 0,
            Roughness = Between(0.4f, 1),
        },
        Texture = style.Value.AlphaMode == AlphaMode.Cutout || Chance(0.6) ? Pick<TextureSpec>() : 0,
    };

    /// <summary>An object that comes back takes hold of everything anew, so all that it names must be live.</summary>
    private Node Dress(Node node) => node with
    {
        Mesh = Pick<MeshSpec>(),
        Material = Pick<MaterialSpec>(),
        Skeleton = Chance(0.5) && !node.Has<MorphWeights>() ? Pick<SkeletonSpec>() : 0,
    };

    private Transform RollPlace(bool isChild) => new()
    {
        Position = isChild ? Between(-Vector3.One, Vector3.One) : Between(new Vector3(-5, -1, -5), new Vector3(5, 2, 5)),
        Rotation = Quaternion.CreateFromYawPitchRoll(Between(0, 6), Between(0, 6), Between(0, 6)),
        Scale = Between(new Vector3(0.6f), new Vector3(isChild ? 1.1f : 1.8f)) * new Vector3(1, Chance(0.25) ? -1 : 1, 1),
    };

    // Close enough that some objects, and some casters of visible shadows, are outside its view.
    private Node RollCamera()
    {
        var (sin, cos) = MathF.SinCos(Between(0, MathF.Tau));
        var lens = Chance(0.2) ? Camera.Orthographic(6, far: 40) : Camera.Perspective(Between(0.6f, 1));
        return new Node(Transform.LookingAt(new Vector3(8 * cos, Between(2, 5), 8 * sin), Between(-Vector3.One, Vector3.One)))
            .With(lens with { Layers = Chance(0.5) ? Layers.All : Layers.Default, AntiAliasing = _smoothing, ToneCurve = (ToneCurve)_random.Next(4) });
    }

    private MorphWeights RollWeights() => new([Between(-1, 1)]);

    private Node RollPointLight() => new Node(Transform.At(Between(new Vector3(-4, 2, -4), new Vector3(4))))
        .With(new PointLight { Color = RollColor().AsVector3(), Intensity = 8, Range = Between(4, 9), CastsShadows = Chance(0.3), ShadowMapSize = 64 });

    private Node RollSpotLight() => new Node(Transform.LookingAt(Between(new Vector3(-5, 3, -5), new Vector3(5)), Vector3.Zero))
        .With(new SpotLight { Color = RollColor().AsVector3(), OuterAngle = Between(0.3f, 1), CastsShadows = Chance(0.5), ShadowMapSize = 64 });

    private Node RollSun() => new Node(Transform.LookingAt(Between(new Vector3(-1, 0.7f, -1), Vector3.One), Vector3.Zero))
        .With(new DirectionalLight { Intensity = Between(1, 2), CastsShadows = Chance(0.85), ShadowDistance = 20, ShadowMapSize = 128 });
}
