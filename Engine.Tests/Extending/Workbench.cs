using System.Runtime.CompilerServices;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;

namespace Engine.Tests.Extending;

internal sealed class Routine(Action<RenderGraph, View> add) : IRenderRoutine
{
    public void AddTo(RenderGraph graph, View view) => add(graph, view);
}

/// <summary>Short ways to run a test's own passes and shaders.</summary>
internal static class Workbench
{
    /// <summary>Fills with the colour in its push constants.</summary>
    public static readonly PipelineDescription Flat = new(Shader.Fullscreen, Embedded("flat.frag"));

    /// <summary>Copies the texture at binding 0.</summary>
    public static readonly PipelineDescription Show = new(Shader.Fullscreen, Embedded("show.frag"));

    public static string RepositoryRoot { get; } = Path.GetFullPath("../../..", ThisFile());

    public static Shader Embedded(string name) => Shader.Embedded(typeof(Workbench), name);

    /// <summary>Makes these passes the whole frame, for one camera.</summary>
    public static Stage WithFrame(this Stage stage, Action<RenderGraph, View> add)
    {
        if (stage.World.Count == 0)
            stage.AddFrontCamera();
        stage.Renderer.Steps.Clear();
        stage.Renderer.Steps.Add("test", new Routine(add));
        return stage;
    }

    public static Stage Showing(this Stage stage, Shader fragment) => stage.WithFrame((graph, view) =>
        graph.AddRasterPass("show").DrawsTo(view.Output).Run(commands => commands.Cover(view, new(Shader.Fullscreen, fragment))));

    public static void Run(this GraphPass pass, Action<CommandList> record) =>
        pass.Record(record, static (record, commands) => record(commands));

    public static void Cover(this CommandList commands, View view, PipelineDescription pipeline, params ReadOnlySpan<Binding> bindings)
    {
        commands.SetPipeline(view.Device.GetPipeline(pipeline));
        commands.SetResources(0, bindings);
        commands.Draw(3);
    }

    public static void AddCopy(this RenderGraph graph, View view, GraphTexture from, GraphTexture to, string name = "copy") =>
        graph.AddRasterPass(name).Reads(from).DrawsTo(to).Run(commands => commands.Cover(view, Show, from));

    /// <summary>Saves a fragment shader whose colour is an expression, on line 5.</summary>
    public static Shader Fragment(this ScratchFolder folder, string color, string preamble = "", string name = "test.frag")
    {
        File.WriteAllText(folder[name],
            $"#version 460\n{preamble}\nlayout(location = 0) out vec4 color;\nvoid main() {{\ncolor = {color};\n}}\n");
        return Shader.FromFile(folder[name]);
    }

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
