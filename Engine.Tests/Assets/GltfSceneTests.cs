using Engine.Assets;
using Engine.Rendering;
using Engine.Tests.Support;
using static Engine.Tests.Assets.TestGltf;

namespace Engine.Tests.Assets;

public sealed class GltfSceneTests
{
    private static readonly Rgb[] RightHalf = [Rgb.Black, Rgb.White, Rgb.Black, Rgb.White];

    private Stage _stage;

    [SetUp]
    public void CreateStage() => _stage = new Stage(TestDevices.Quickest, 32, 32);

    [TearDown]
    public void DisposeStage() => _stage.Dispose();

    [Test]
    public void NodesKeepTheirHierarchyUnderTheRoot()
    {
        using var model = new TestGltf().Set("nodes", """
            [{ 'children': [1], 'matrix': [0, 2, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 5, 0, 0, 1] },
             { 'name': 'hand', 'translation': [1, 0, 0], 'mesh': 0 }]
            """).Load(_stage);
        var copy = model.Spawn(_stage.World, Transform.At(0, 0, 7));

        Assert.That(Vector3.Distance(_stage.World.GetWorldMatrix(copy.GetNode("hand")).Translation, new(5, 2, 7)), Is.LessThan(1e-5f));
        Assert.That(Vector3.Distance(copy.Bounds.Center, new(5, 2, 0)) + Math.Abs(copy.Bounds.Radius - MathF.Sqrt(8)), Is.LessThan(1e-5f));
        Assert.That(() => copy.GetNode("foot"), Throws.TypeOf<KeyNotFoundException>().With.Message.Contains("\"hand\""));
    }

    [Test]
    public void TheDefaultSceneIsSpawnedUnlessAnotherIsNamed()
    {
        using var model = new TestGltf().Set("nodes", "[{}, {}]").Set("scenes", "[{ 'nodes': [0] }, { 'name': 'night', 'nodes': [1] }]")
            .Set("scene", 1).Load(_stage);
        Assert.That(model.Scenes[model.DefaultScene], Is.EqualTo("night"));
        Assert.That(model.Spawn(_stage.World).Nodes.Select(_stage.World.IsAlive), Is.EqualTo([false, true]));
        Assert.That(model.Spawn(_stage.World, scene: 0).Nodes.Select(_stage.World.IsAlive), Is.EqualTo([true, false]));
        Assert.That(() => model.Spawn(_stage.World, scene: 2), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void AChainOfTwentyThousandNodesOverflowsNoStack()
    {
        const int Count = 20_000;
        var chain = string.Concat(Enumerable.Range(1, Count).Select(next => $"{{ 'children': [{next}], 'translation': [1, 0, 0] }},"));
        using var model = new TestGltf().Set("nodes", $"[{chain} {{ 'mesh': 0 }}]").Load(_stage);
        Assert.That(model.Spawn(_stage.World).Bounds.Center.X, Is.EqualTo(Count));
    }

    [Test]
    public void InstancesSitInTheirNodesSpace()
    {
        var gltf = new TestGltf().Set("nodes/0/scale", "[0.25, 0.25, 1]");
        gltf.Set("nodes/0/extensions/EXT_mesh_gpu_instancing/attributes/TRANSLATION", gltf.Accessor("VEC3", Float, -2f, 2, 0, 2, -2, 0));
        var picture = gltf.Draw();
        Assert.That(Quarters(picture).Append(picture.Center), Is.EqualTo([Rgb.White, Rgb.Black, Rgb.Black, Rgb.White, Rgb.Black]));
    }

    [Test]
    public void CamerasAreOfferedButDoNotTakeOver()
    {
        using var model = new TestGltf().Set("nodes", "[{ 'camera': 1, 'children': [1] }, { 'camera': 0, 'name': 'top' }]")
            .Set("cameras", """
            [{ 'type': 'orthographic', 'orthographic': { 'xmag': 3, 'ymag': 3, 'znear': 0, 'zfar': 9 } },
             { 'type': 'perspective', 'name': 'wide', 'perspective': { 'yfov': 1.5, 'znear': 0.5 } }]
            """).Load(_stage);
        var copy = model.Spawn(_stage.World);

        Assert.That(copy.Cameras, Is.EqualTo(new ModelCamera[]
        {
            new(0, "top", copy.Nodes[1], Camera.Orthographic(6, 0, 9)), new(1, "wide", copy.Nodes[0], Camera.Perspective(1.5f, 0.5f)),
        }));
        Assert.That(_stage.World.CountEntities(new QueryDescription().WithAll<Camera>()), Is.Zero);
    }

    [Test]
    public void LightsKeepTheirUnitsAndCanBeLeftOut()
    {
        var nodes = Enumerable.Range(0, 2).Select(i => $"{{ 'extensions': {{ 'KHR_lights_punctual': {{ 'light': {i} }} }} }}");
        var gltf = new TestGltf().Set("nodes", $"[{string.Join(',', nodes)}]").Set("scenes", null)
            .Set("extensions/KHR_lights_punctual/lights",
            "[{ 'type': 'point', 'intensity': 20, 'color': [1, 0, 0] }, "
            + "{ 'type': 'spot', 'range': 5, 'spot': { 'innerConeAngle': 0.25, 'outerConeAngle': 0.5 } }]");
        using var model = gltf.Load(_stage, new ModelOptions { LightsCastShadows = true });
        using var dark = gltf.Load(_stage, new ModelOptions { LoadsLights = false });
        var lights = model.Spawn(_stage.World).Nodes;

        Assert.That(_stage.World.Read<PointLight>(lights[0]),
            Is.EqualTo(new PointLight { Color = Vector3.UnitX, Intensity = 20, CastsShadows = true }));
        Assert.That(_stage.World.Read<SpotLight>(lights[1]),
            Is.EqualTo(new SpotLight { Intensity = 1, Range = 5, InnerAngle = 0.25f, OuterAngle = 0.5f, CastsShadows = true }));
        Assert.That(_stage.World.Has<PointLight>(dark.Spawn(_stage.World).Nodes[0]), Is.False);
    }

    [TestCase("STEP", 0f)]
    [TestCase("LINEAR", 2f)]
    [TestCase("CUBICSPLINE", 1.25f)]
    public void EachCopyPlaysEachInterpolationOnItsOwn(string interpolation, float expected)
    {
        var gltf = new TestGltf();
        float[] keys = interpolation == "CUBICSPLINE" ? [.. new float[12], 8, 0, 0, 0, 0, 0] : [0, 0, 0, 8, 0, 0];
        using var model = Animate(gltf, "translation", gltf.Accessor("VEC3", Float, keys), interpolation).Load(_stage);
        var (moving, still) = (model.Spawn(_stage.World), model.Spawn(_stage.World));
        Hold(moving, 1);
        Assert.That(new[] { moving, still }.Select(copy => _stage.World.Read<Transform>(copy.Nodes[0]).Position.X),
            Is.EqualTo([expected, 0]));
    }

    [Test]
    public void JointsPlaceASkinEvenFromOutsideTheScene([Values("[0]", "[0, 1]")] string roots)
    {
        var gltf = new TestGltf().Set("scenes/0/nodes", roots)
            .Set("nodes", "[{ 'mesh': 0, 'skin': 0, 'translation': [0, 50, 0] }, { 'children': [2], 'translation': [3, 0, 0] }, {}]");
        gltf.Attribute("JOINTS_0", gltf.Accessor("VEC4", UnsignedByte, new byte[16]))
            .Attribute("WEIGHTS_0", gltf.Accessor("VEC4", Float, [.. Enumerable.Range(0, 16).Select(i => i % 4 == 0 ? 0.9f : 0)]))
            .Set("skins", $"[{{ 'joints': [2], "
                + $"'inverseBindMatrices': {gltf.Accessor("MAT4", Float, 1f, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -2, 0, 0, 1)} }}]");
        using var model = gltf.Load(_stage);

        Assert.That(model.Spawn(_stage.World).Bounds.Center, Is.EqualTo(Vector3.UnitX));
        Assert.That(Quarters(gltf.Draw()), Is.EqualTo(RightHalf));
    }

    [Test]
    public void MorphWeightsComeFromTheMeshOrTheNodeAndCanBeAnimated([Values(1, 2)] int primitives)
    {
        var gltf = new TestGltf();
        var primitive = $"{{ 'attributes': {{ 'POSITION': 0 }}, 'indices': 1, 'material': 0, "
            + $"'targets': [{{}}, {{ 'POSITION': {gltf.Accessor("VEC3", Float, 1f, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0)} }}] }}";
        gltf.Set("meshes/0/primitives", $"[{string.Join(',', Enumerable.Repeat(primitive, primitives))}]")
            .Set("meshes/0/weights", "[0, 1]");
        Assert.That(Quarters(gltf.Draw()), Is.EqualTo(RightHalf));
        Assert.That(Quarters(gltf.Set("nodes/0/weights", "[0, -1]").Draw()), Is.EqualTo(Enumerable.Reverse(RightHalf)));

        using var model = Animate(gltf, "weights", gltf.Accessor("SCALAR", Float, 0f, 0, 0, 4), "LINEAR").Load(_stage);
        Assert.That(Quarters(Hold(model.Spawn(_stage.World), 1)), Is.EqualTo(RightHalf));
    }

    [Test]
    public void AChannelWithTooFewValuesCostsOnlyAWarning()
    {
        var gltf = new TestGltf();
        using var model = Animate(gltf, "scale", gltf.Accessor("VEC3", Float, 1f, 1, 1), "LINEAR").Load(_stage);
        Assert.That(model.Warnings, Has.One.Contains("animations[0].channels[0] was ignored"));
    }

    /// <summary>Two keys, at 0 and 4 seconds.</summary>
    private static TestGltf Animate(TestGltf gltf, string path, int output, string interpolation) => gltf.Set("animations", $$"""
        [{ 'name': 'move', 'channels': [{ 'sampler': 0, 'target': { 'node': 0, 'path': '{{path}}' } }],
           'samplers': [{ 'input': {{gltf.Accessor("SCALAR", Float, 0f, 4)}}, 'output': {{output}},
                          'interpolation': '{{interpolation}}' }] }]
        """);

    private Picture Hold(ModelInstance copy, double seconds)
    {
        _stage.AddFrontCamera();
        ref var player = ref _stage.World.Get<AnimationPlayer>(copy.Root);
        player.Play(copy.GetAnimation("move"));
        player.Time = seconds;
        return _stage.Draw();
    }
}
