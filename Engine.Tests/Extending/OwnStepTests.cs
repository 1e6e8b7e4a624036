using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Extending;

/// <summary>The built-in steps, written again on nothing but the public API.</summary>
public class OwnStepTests
{
    private static readonly DirectionalLight Sun = new() { ShadowMapSize = 256, ShadowDistance = 12 };

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void OwnOpaqueAndBlendedStepsDrawAndOccludeAsTheBuiltInOnes(TestDevice kind)
    {
        using var stage = CubeBeforeAWall(kind);
        var glass = stage.Renderer.AddMaterial(new UnlitMaterial { Color = new(0, 0, 1, 0.5f), AlphaMode = AlphaMode.Blended });
        stage.Add(Shapes.Quad(0.4f), glass, Transform.At(0, -0.5f, 2));
        stage.Add(Shapes.Quad(0.2f), stage.Unlit(1, 0, 0), Transform.At(0, 0, -2));
        var usual = stage.Draw(frames: 3);

        stage.Renderer.Steps.Replace(FrameStep.Opaque, new Routine((graph, view) =>
        {
            var occlusion = view.Keep<OcclusionCulling>("own");
            Draw(graph, view, occlusion.CullEarly(graph, view), ObjectFilter.Opaque);
            if (occlusion.CullLate(graph, view) is { } late)
                Draw(graph, view, late, ObjectFilter.Opaque);
        }));
        stage.Renderer.Steps.Replace(FrameStep.Blended, new Routine((graph, view) =>
            Draw(graph, view, CullingRoutine.CullSorted(graph, view, ObjectFilter.Blended), ObjectFilter.Blended)));

        Assert.That(stage.Draw(frames: 3).CountDifferent(usual), Is.Zero);
        Assert.That(stage.Renderer.Statistics.OccludedObjects, Is.EqualTo(1));
        Assert.That(usual[32, 48].B, Is.GreaterThan(usual[32, 48].R), "the glass");

        static void Draw(RenderGraph graph, View view, DrawList objects, ObjectFilter filter) =>
            graph.AddRasterPass("own").Reads(objects).ReadsLighting(view).DrawsTo(view.Color).DrawsTo(view.Depth)
                .Run(commands => objects.Draw(commands, MaterialPass.Forward, filter));
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AnOwnShadowStepCastsTheShadowWhereTheBuiltInOneDoes(TestDevice kind)
    {
        using var stage = CubeBeforeAWall(kind);
        var usual = stage.Draw();
        stage.Renderer.Steps.Replace(FrameStep.Shadows, new Routine((graph, view) =>
        {
            var maps = graph.CreateTexture("own shadows", new(256, 256, PixelFormat.Depth16) { Shape = TextureShape.Layered, Layers = 3 });
            var pose = Transform.LookingAt(Vector3.Zero, view.Suns[0].Direction).ToMatrix();
            View[] cascades = [.. Enumerable.Range(1, 3).Select(i => view.CreateShadowView(Camera.Orthographic(4 * i, -9, 9), pose, 256))];
            foreach (var (layer, cascade) in cascades.Index())
            {
                var casters = CullingRoutine.Cull(graph, cascade, view.Camera.Layers);
                graph.AddRasterPass("own shadows").Reads(casters).DrawsTo(maps, layer: layer)
                    .Run(commands => casters.Draw(commands, MaterialPass.Shadow, ObjectFilter.ShadowCasters));
            }

            Assert.That(() => view.SetSunShadows(maps, cascades.AsSpan(1)), Throws.ArgumentException.With.Message.Contains("3 cascades"));
            Assert.That(() => view.SetSunShadows(maps, [view, view, view]), Throws.ArgumentException.With.Message.Contains("ShadowView"));
            view.SetSunShadows(maps, cascades);
        }));

        var own = stage.Draw();
        Assert.That((own[11, 19], usual[11, 19]), Is.EqualTo((Rgb.Black, Rgb.Black)), "the cube's shadow");
        Assert.That(own[32, 48], Is.EqualTo(usual[32, 48]).And.Not.EqualTo(Rgb.Black), "the lit wall");
    }

    [TestCaseSource(typeof(TestDevices), nameof(TestDevices.All))]
    public void AnOwnPassShadesWithTheViewsLightsAndSamplesACube(TestDevice kind)
    {
        using var stage = CubeBeforeAWall(kind);
        var lit = stage.Draw()[32, 48];
        byte[] green = [.. Enumerable.Repeat<byte[]>([0, 255, 0, 255], 6).SelectMany(texel => texel)];
        var cube = stage.Renderer.AddCubeTexture(new TextureData(1, 1, green));
        stage.Renderer.Steps.Replace(FrameStep.Opaque, new Routine((graph, view) =>
            graph.AddRasterPass("own").ReadsLighting(view).DrawsTo(view.Color).Run(commands =>
            {
                commands.SetPipeline(view.Device.GetPipeline(new PipelineDescription(Shader.Fullscreen, Workbench.Embedded("lit.frag"))));
                view.BindLighting(commands);
                commands.SetResources(1, stage.Renderer.GetBinding(cube));
                commands.Draw(3);
            })));
        stage.Renderer.Steps.Remove(FrameStep.Sky);

        Assert.That(stage.Draw().Center, Is.EqualTo(lit with { R = 0, B = 0 }).And.Not.EqualTo(Rgb.Black));
    }

    private static Stage CubeBeforeAWall(TestDevice kind)
    {
        var stage = new Stage(kind);
        var white = stage.Renderer.AddMaterial(new PbrMaterial());
        stage.AddFrontCamera();
        stage.Add(Shapes.Cube(0.4f), white, Transform.At(0.4f, 0.4f, 1));
        stage.Add(Shapes.Quad(1.6f), white, Transform.At(0, 0, -0.1f));
        stage.World.Create(Transform.LookingAt(new(1, 0, 1), Vector3.Zero), Sun);
        return stage;
    }
}
