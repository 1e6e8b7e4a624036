using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Extending;

public class CustomMaterialTests
{
    private const MaterialKey Tinted = MaterialKey.Custom;

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ASurfaceFunctionIsLitAndShadowedAsTheBuiltInMaterialIs(TestDevice kind)
    {
        using var stage = LitFromTheSide(kind);
        var renderer = stage.Renderer;
        var picture = renderer.AddTexture(new TextureData(1, 1, new byte[] { 0, 0, 255, 255 }));
        MaterialHandle striped = renderer.AddMaterial(new Stripes(Color: new(1, 0, 0), Count: 2, picture));
        var floor = stage.Add(Shapes.Plane(8), striped);
        stage.Add(Shapes.Plane(1), striped, Transform.At(0, 1, 0));
        var custom = stage.Draw();

        Assert.That(At(custom, 1, 0), Is.EqualTo(Rgb.Black), "in the shadow");
        foreach (var (x, color) in ((float, Vector4)[])[(-3, new(1, 0, 0, 1)), (3, new(0, 0, 1, 1))])
        {
            stage.World.Set(floor, renderer.AddMaterial(new PbrMaterial { BaseColor = color, Roughness = 1 }));
            Assert.That(At(custom, x, 2), At(stage.Draw(), x, 2).Within(1));
            Assert.That(At(custom, x, 2), Rgb.Of(color.AsVector3() * 0.96f * 3 / MathF.PI * MathF.Sqrt(0.5f)).Within(30));
        }
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void TheShadowFollowsTheVertexFunctionAndHasTheHole(TestDevice kind)
    {
        using var stage = LitFromTheSide(kind);
        stage.Add(Shapes.Plane(8), stage.Renderer.AddMaterial(new PbrMaterial { Roughness = 1 }));
        var material = stage.Renderer.AddMaterial(new Shifted(Lift: 3, HasHole: true));
        var sheet = stage.World.Create(Transform.At(-2, 0, 0), stage.Renderer.AddMesh(Sheet()), material, new ObjectData());

        foreach (var z in (float[])[-2, 2])
        {
            stage.World.Set(sheet, new ObjectData(new(0, 1, 0, z)));
            var picture = stage.Draw();
            Assert.That(At(picture, -2, z + 0.8f), Has.Property("G").GreaterThan(150).And.Property("R").LessThan(50), "the sheet");
            Assert.That(At(picture, 1, z + 0.8f), Is.EqualTo(Rgb.Black), "its shadow");
            foreach (var (x, lit) in ((float, float)[])[(-2, z), (1, z), (1, -z + 0.8f)])
                Assert.That(At(picture, x, lit).R, Is.GreaterThan(150), $"the floor at {x}, {lit}");
        }
    }

    [Test]
    public void ADisplacedMeshIsCulledByItsPaddedBounds()
    {
        using var stage = LitFromTheSide(TestDevices.Quickest);
        var (mesh, material) = (stage.Renderer.AddMesh(Sheet()), stage.Renderer.AddMaterial(new Shifted(Lift: 0, HasHole: true)));
        stage.World.Create(Transform.At(0, 0, 6), mesh, material, new ObjectData(new(0, 1, 0, -3)));
        stage.World.Create(Transform.At(0, 0, 60), mesh, material);
        Assert.That(At(stage.Draw(), 0.8f, 3).G, Is.GreaterThan(150));
        Assert.That(stage.Renderer.Statistics.VisibleObjects, Is.EqualTo(1));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void ARoutineDrawsObjectsOfOneTypeAndKeyWithItsOwnPipeline(TestDevice kind)
    {
        using var stage = new Stage(kind);
        stage.AddFrontCamera();
        var renderer = stage.Renderer;
        stage.Add(Shapes.Quad(0.5f), renderer.AddMaterial(new Shifted(0, HasHole: false)), Transform.At(-0.5f, 0.5f, 0));
        stage.Add(Shapes.Quad(0.5f), renderer.AddMaterial(new Shifted(0, HasHole: true)), Transform.At(0.5f, 0.5f, 0));
        stage.Add(Shapes.Quad(0.5f), renderer.AddMaterial(new Hidden(Vector3.One, 1, default)), Transform.At(-0.5f, -0.5f, 0));
        stage.Add(Shapes.Quad(0.5f), stage.Unlit(0, 0, 1), Transform.At(0.5f, -0.5f, 0));
        renderer.Sky = Sky.Solid(Vector3.UnitY);
        Assert.That(stage.Draw()[10, 42], Is.EqualTo(Rgb.Green), "the built-in passes leave out what is Manual");

        var filter = ObjectFilter.Of<Shifted>() with { Required = MaterialKey.Cutout };
        var pipeline = new PipelineDescription(Workbench.Embedded("place.vert"), Workbench.Embedded("flat.frag"));
        renderer.Steps.InsertAfter(FrameStep.Sky, "red", new Routine((graph, view) =>
            graph.AddRasterPass("red").Reads(view.Objects).DrawsTo(view.Color).Run(commands =>
            {
                commands.PushConstants(new Vector4(1, 0, 0, 1));
                view.Objects.Draw(commands, pipeline, filter);
            })));
        Assert.That(Corners(), Is.EqualTo((Rgb[])[Rgb.Black, Rgb.Red, Rgb.Green, Rgb.Blue]));
        filter = new ObjectFilter { Required = MaterialKey.Manual };
        Assert.That(Corners(), Is.EqualTo((Rgb[])[Rgb.Black, Rgb.Black, Rgb.Red, Rgb.Blue]));

        Rgb[] Corners() => stage.Draw() is var picture ? [picture[10, 10], picture[42, 10], picture[10, 42], picture[42, 42]] : null;
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AMismatchWithTheShaderNamesTheField(TestDevice kind)
    {
        using var stage = new Stage(kind);
        var renderer = stage.Renderer;
        Refuses(() => renderer.AddMaterial(new Typed<int>()), "Count needs \"int count;\" where the shader has \"float count;\"");
        Refuses(() => renderer.AddMaterial(new Renamed()), "Number needs \"float number;\"");
        Refuses(() => renderer.AddMaterial(new Shorter()), "\"picture\" is missing from the struct");
        Refuses(() => renderer.AddMaterial(new Longer()), "Extra is missing from the shader; add \"vec2 extra;\"");
        Assert.That(() => renderer.AddMaterial(new Typed<double>()), Throws.ArgumentException.With.Message.Contains("Count is a Double"));
        Assert.That(() => renderer.AddMaterial(new Typed<float>()), Throws.Nothing);

        static void Refuses(Action add, string message) =>
            Assert.That(Assert.Throws<ShaderException>(add).Message, Does.Contain("stripes.material.glsl").And.Contain(message));
    }

    /// <summary>Seen from above, X and Z from -4 to 4. A shadow lies as far along X as its caster is high.</summary>
    private static Stage LitFromTheSide(TestDevice kind)
    {
        var stage = new Stage(kind);
        var above = Transform.At(0, 10, 0);
        above.RotateX(-MathF.PI / 2);
        stage.AddCamera(above, Camera.Orthographic(8, far: 12));
        stage.World.Create(Transform.LookingAt(new(-1, 1, 0), Vector3.Zero), new DirectionalLight { ShadowMapSize = 256 });
        return stage;
    }

    private static Rgb At(Picture picture, float x, float z) => picture[(int)(32 + 8 * x), (int)(32 + 8 * z)];

    /// <summary>Two metres square, and its custom attribute points along Z.</summary>
    private static Mesh Sheet()
    {
        var plane = Shapes.Plane(2);
        return new MeshBuilder(plane.Positions).WithIndices(plane.Indices).WithTexCoords(plane.TexCoords)
            .WithCustom([.. Enumerable.Repeat(Vector4.UnitZ, plane.VertexCount)]).Build().WithBoundsPadding(4);
    }

    private record struct Shifted(float Lift, bool HasHole) : IMaterial
    {
        public static Shader Shader { get; } = Workbench.Embedded("shifted.material.glsl");

        public readonly MaterialKey Key => HasHole ? MaterialKey.Cutout | Tinted : MaterialKey.None;
    }

    private interface IStriped : IMaterial
    {
        static Shader IMaterial.Shader => Stripes.Shader;

        MaterialKey IMaterial.Key => MaterialKey.Manual;
    }

    private record struct Hidden(Vector3 Color, float Count, TextureHandle Picture) : IStriped;

    private record struct Typed<T>(Vector3 Color, T Count, TextureHandle Picture) : IStriped where T : unmanaged;

    private record struct Renamed(Vector3 Color, float Number, TextureHandle Picture) : IStriped;

    private record struct Shorter(Vector3 Color, float Count) : IStriped;

    private record struct Longer(Vector3 Color, float Count, TextureHandle Picture, Vector2 Extra) : IStriped;
}
