using Engine.Rendering;
using Engine.Rendering.Gpu;

namespace Engine.Tests.Equalities;

internal sealed partial class RandomScene
{
    // Each costs its own pipelines on every driver, so these cover every flag but not every combination of them.
    private static readonly MaterialSpec[] Styles =
    [
        new(new PbrMaterial(), Shading.Lit),
        new(new PbrMaterial { AlphaMode = AlphaMode.Cutout, DoubleSided = true, NormalScale = 0.3f, Emissive = new(0.2f) }, Shading.Mapped),
        new(new PbrMaterial { AlphaMode = AlphaMode.Blended, Clearcoat = 1, ClearcoatRoughness = 0.4f, Ior = 2 }, Shading.Lit),
        new(new PbrMaterial(), Shading.Unlit),
        new(new PbrMaterial { AlphaMode = AlphaMode.Cutout, CastsShadows = false }, Shading.Unlit),
        new(new PbrMaterial { AlphaMode = AlphaMode.Blended, DoubleSided = true }, Shading.Unlit),
        new(new PbrMaterial(), Shading.Swaying),
    ];

    private static readonly PixelFormat[] Formats =
        [PixelFormat.Rgba8, PixelFormat.Bc1Srgb, PixelFormat.Rgba16Float, PixelFormat.Bgra8Srgb, PixelFormat.Rgba8Srgb];

    private bool Chance(double odds) => _random.NextDouble() < odds;

    private float Between(float least, float most) => float.Lerp(least, most, _random.NextSingle());

    private Vector3 Between(Vector3 least, Vector3 most) =>
        new(Between(least.X, most.X), Between(least.Y, most.Y), Between(least.Z, most.Z));

    private T OneOf<T>(T[] choices) => choices.Length == 0 ? default : choices[_random.Next(choices.Length)];

    private Vector4 RollColor(float alpha = 1) => new(Between(new Vector3(0.3f), Vector3.One), alpha);

    private Layers RollLayers() => new((uint)_random.Next(4));

    private Vector3 RollPoint() => Between(new Vector3(-5, -1, -5), new Vector3(5, 2, 5));

    private PixelFormat RollFormat() => Chance(0.5) ? _otherFormat : PixelFormat.Rgba8Srgb;

    // Sizes that are no power of two have their mips drawn, and the others blitted.
    private TextureSpec RollTexture()
    {
        var format = RollFormat();
        return new(format == PixelFormat.Bc1Srgb ? 16 : OneOf([4, 6, 16, 20]), format, _random.Next(256), _random.Next(256))
        {
            Sampler = format == _otherFormat ? SamplerDescription.LinearClamp : default,
        };
    }

    private CubeSpec RollCube()
    {
        var format = RollFormat();
        return new(format == PixelFormat.Bc1Srgb ? 16 : OneOf([4, 6]), format, _random.Next(256), _random.Next(256));
    }

    private SkeletonSpec RollSkeleton() => new(Between(-1, 1), Between(-Vector3.One, Vector3.One));

    private MeshSpec RollMesh(int shape) =>
        new(shape, RollColor(), SceneShapes.CanBeOnDemand(shape) ? (Loading)_random.Next(3) : Loading.Pinned);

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
        SecondTexture = style.Shading == Shading.Mapped ? _groundTexture : style.Shading == Shading.Swaying ? Pick<CubeSpec>() : 0,
    };

    /// <summary>An object that comes back takes hold of everything anew, so all that it names must be live.</summary>
    private Node Dress(Node node) => Pose(node with { Mesh = Pick<MeshSpec>(), Material = Pick<MaterialSpec>() });

    private ObjectData RollData() => new(RollColor(Between(0, 1)));

    private Transform RollPlace(bool isChild) => new()
    {
        Position = isChild ? Between(-Vector3.One, Vector3.One) : RollPoint(),
        Rotation = Quaternion.CreateFromYawPitchRoll(Between(0, 6), Between(0, 6), Between(0, 6)),
        Scale = Between(new Vector3(isChild ? 0.75f : 0.6f), new Vector3(isChild ? 1.1f : 1.8f)) * new Vector3(1, Chance(0.25) ? -1 : 1, 1),
    };

    private Node RollPointLight() => new Node(Transform.At(Between(new Vector3(-4, 2, -4), new Vector3(4))))
        .With(new PointLight
        {
            Color = RollColor().AsVector3(),
            Intensity = 8,
            Range = Between(4, 9),
            CastsShadows = Chance(0.3),
            ShadowMapSize = 64,
        });

    private Node RollSpotLight() => new Node(Transform.LookingAt(Between(new Vector3(-5, 3, -5), new Vector3(5)), Vector3.Zero))
        .With(new SpotLight
        {
            Color = RollColor().AsVector3(),
            OuterAngle = Between(0.3f, 1),
            CastsShadows = Chance(0.5),
            ShadowMapSize = 64,
        });

    private Node RollSun() => new Node(Transform.LookingAt(Between(new Vector3(-1, 0.7f, -1), Vector3.One), Vector3.Zero))
        .With(new DirectionalLight { Intensity = Between(1, 2), CastsShadows = Chance(0.85), ShadowDistance = 20, ShadowMapSize = 128 });
}
