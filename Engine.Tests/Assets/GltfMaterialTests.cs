using Engine.Assets;
using Engine.Rendering;
using Engine.Tests.Support;
using static Engine.Tests.Assets.TestGltf;
using static Engine.Tests.Assets.TestImages;

namespace Engine.Tests.Assets;

public class GltfMaterialTests
{
    private const string ColorMap = $"{Pbr}/baseColorTexture";

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void EachSlotHasItsOwnTransform(TestDevice device)
    {
        // The colours are moved across by half, and the normals down: their upper row faces the sun, and the lower one is edge-on.
        var gltf = new TestGltf().Lit().Set("materials/0/extensions/KHR_materials_specular/specularFactor", 0)
            .Texture(ColorMap, Png(2, Rgb.Red, Rgb.Green, Rgb.Blue, Rgb.White))
            .Set($"{ColorMap}/extensions/KHR_texture_transform/offset", "[0.5, 0]")
            .Texture("materials/0/normalTexture", Png(1, new Rgb(128, 128, 255), new Rgb(255, 128, 127)))
            .Set("materials/0/normalTexture/extensions/KHR_texture_transform/offset", "[0, 0.5]");
        var quarters = Quarters(gltf.Draw(device));
        foreach (var (seen, expected) in quarters.Zip([Rgb.Black, Rgb.Black, Rgb.White, Rgb.Blue]))
            Assert.That(seen, expected.Within(6));
    }

    [Test]
    public void ATransformScalesThenTurnsThenMoves()
    {
        var gltf = new TestGltf().Texture(ColorMap, Corners)
            .Set($"{ColorMap}/extensions/KHR_texture_transform", "{ 'scale': [0.5, 1], 'rotation': 1.5707963, 'offset': [0, 1] }");

        // (u, v) becomes (v, 1 - u / 2), which stays in the lower row.
        Assert.That(Quarters(gltf.Draw()), Is.EqualTo(new[] { Rgb.Blue, Rgb.Blue, Rgb.White, Rgb.White }));
    }

    [Test]
    public void ATextureMayUseAnySetOfCoordinates(
        [Values(1, 2)] int set, [Values("texCoord", "extensions/KHR_texture_transform/texCoord")] string field)
    {
        var gltf = new TestGltf().Texture(ColorMap, Corners).Set($"{ColorMap}/{field}", set);
        gltf.Attribute($"TEXCOORD_{set}", gltf.Accessor("VEC2", Float, 1f, 0, 1, 1, 0, 1, 0, 0));
        Assert.That(Quarters(gltf.Draw()), Is.EqualTo(new[] { Rgb.Green, Rgb.Red, Rgb.White, Rgb.Blue }));
    }

    [TestCase(10497, "RG")]
    [TestCase(33071, "GG")]
    [TestCase(33648, "GR")]
    public void WrappingIsKept(int wrap, string expected)
    {
        var gltf = new TestGltf().Texture(ColorMap, Corners).Set("samplers/0/wrapS", wrap)
            .Set($"{ColorMap}/extensions/KHR_texture_transform/offset", "[1, 0]");
        Assert.That(Quarters(gltf.Draw())[..2], Is.EqualTo(expected.Select(letter => letter == 'R' ? Rgb.Red : Rgb.Green)));
    }

    [TestCase(9728, false)]
    [TestCase(9987, true)]
    public void OnlyAFilterWithMipsAveragesAFineTexture(int filter, bool isGrey)
    {
        var gltf = new TestGltf().Texture(ColorMap, Png(2, Rgb.Black, Rgb.White)).Set("samplers/0/minFilter", filter);
        var center = gltf.Set($"{ColorMap}/extensions/KHR_texture_transform/scale", "[301, 301]").Draw().Center;
        Assert.That(center, isGrey ? Rgb.Of(0.5f).Within(2) : Is.AnyOf(Rgb.Black, Rgb.White));
    }

    [Test]
    public void OneImageIsSrgbAsAColourAndLinearAsData()
    {
        using var stage = new Stage(TestDevices.Quickest, 8, 8) { Renderer = { Sky = Sky.Solid(Vector3.One) with { Ambient = 1 } } };
        var gltf = new TestGltf().Set("materials/0/extensions", "{ 'KHR_materials_specular': { 'specularFactor': 0 } }")
            .Set($"{Pbr}/metallicFactor", 0)
            .Texture(ColorMap, Png(1, new Rgb(188, 188, 188))).Set("materials/0/occlusionTexture/index", 0);
        using var model = gltf.Load(stage);
        model.Spawn(stage.World);
        stage.AddFrontCamera();
        Assert.That(stage.Draw().Center, Rgb.Of(0.503f * 188 / 255).Within(3));
    }

    [Test]
    public void EmissionIsScaledByItsStrength() => Assert.That(
        new TestGltf().Set("materials/0/extensions", "{ 'KHR_materials_emissive_strength': { 'emissiveStrength': 4 } }")
            .Set("materials/0/emissiveFactor", "[0.1, 0.2, 0]").Draw().Center,
        Rgb.Of(new Vector3(0.4f, 0.8f, 0)).Within(1));

    [TestCase("OPAQUE", 1f)]
    [TestCase("MASK", 0f)]
    [TestCase("BLEND", 0.25f)]
    public void AlphaDoesWhatItsModeSays(string mode, float light) =>
        Assert.That(new TestGltf().Set($"{Pbr}/baseColorFactor", "[1, 1, 1, 0.25]").Set("materials/0/alphaMode", $"'{mode}'").Draw().Center,
            Rgb.Of(light).Within(1));

    [Test]
    public void OnlyADoubleSidedMaterialShowsItsBack([Values] bool isDoubleSided) => Assert.That(
        new TestGltf().Set("nodes/0/rotation", "[0, 1, 0, 0]").Set("materials/0/doubleSided", isDoubleSided ? "true" : "false").Draw()
            .Center,
        Is.EqualTo(isDoubleSided ? Rgb.White : Rgb.Black));

    [Test]
    public void LinesWithNoNormalsNeedNoLight()
    {
        var gltf = new TestGltf()
            .Set("materials", "[{ 'emissiveFactor': [0, 1, 0], 'pbrMetallicRoughness': { 'baseColorFactor': [1, 0, 0, 1] } }]");
        Assert.That(gltf.Set($"{Primitive}/mode", 3).Draw().Pixels, Does.Contain(new Rgb(255, 255, 0)));
    }

    [Test]
    public void TheExtensionsReachTheirFields()
    {
        var material = ReadLit("""
            { 'KHR_materials_ior': { 'ior': 1.25 }, 'KHR_materials_specular': { 'specularFactor': 0.5, 'specularColorFactor': [1, 2, 3] },
              'KHR_materials_clearcoat': { 'clearcoatFactor': 0.75, 'clearcoatRoughnessFactor': 0.125,
                'clearcoatNormalTexture': { 'index': 0, 'scale': 2, 'texCoord': 1 } } }
            """);
        Assert.That((material.Ior, material.Specular, material.SpecularColor), Is.EqualTo((1.25f, 0.5f, new Vector3(1, 2, 3))));
        Assert.That((material.Clearcoat, material.ClearcoatRoughness, material.ClearcoatNormalScale,
            material.ClearcoatNormalTexture.TexCoordSet), Is.EqualTo((0.75f, 0.125f, 2f, 1)));
        Assert.That((material.Metallic, material.Roughness), Is.EqualTo((1f, 1f)), "glTF's defaults");
    }

    [Test]
    public void SpecularAndGlossinessLookLikeTheMetalThatTheyDescribe([Values] bool isTextured)
    {
        const string Extension = "materials/0/extensions/KHR_materials_pbrSpecularGlossiness";
        var metal = new TestGltf().Lit().Set(Pbr, "{ 'baseColorFactor': [0.503, 0.216, 0.051, 1], 'roughnessFactor': 0.8 }").Draw().Center;
        var gltf = new TestGltf().Lit()
            .Set(Extension, "{ 'diffuseFactor': [0, 0, 0, 1], 'glossinessFactor': 0.2, 'specularFactor': [0.503, 0.216, 0.051] }");
        if (isTextured)
            gltf.Set(Extension, "{ 'diffuseFactor': [0, 0, 0, 1], 'glossinessFactor': 0.5 }")
                .Texture($"{Extension}/specularGlossinessTexture", Png(1, [188, 128, 64, 102]));
        Assert.That(metal.R, Is.GreaterThan(100));
        Assert.That(gltf.Draw().Center, metal.Within(3));
    }

    private static PbrMaterial ReadLit(string extensions)
    {
        var gltf = new TestGltf().Texture(ColorMap, Corners).Set("materials/0/extensions", extensions);
        var document = new GltfDocument(gltf.Glb(), new AssetFolder(null, false, default), new Warnings("test.glb"));
        return new MaterialReader(document.Root.LogicalMaterials[0], new TexCoordLayout(0, 1), _ => default).ReadLit();
    }
}
