using System.CommandLine;
using Engine.Assets;
using Engine.Hosting;

namespace Demos.Viewing;

/// <summary>
/// Shows a glTF file. Drag to orbit, choose an animation in the panel, and drop another model or a panorama on the window.
/// </summary>
internal static class ViewDemo
{
    public static GameCommand Command()
    {
        var file = new Argument<string>("FILE") { Description = "A .gltf or .glb file." };
        var camera = new Option<int>("--camera")
        {
            HelpName = "N",
            Description = "The file's camera N. Default: orbit, framing the model.",
        };
        var scene = new Option<int>("--scene") { HelpName = "N", Description = "The file's scene N. Default: the one that it names." };
        var animation = new Option<string>("--animation") { HelpName = "NAME", Description = "The animation to play. Default: the first." };
        var time = new Option<double>("--time") { HelpName = "SECONDS", Description = "Hold the animation at this time." };
        var environment = new Option<string>("--environment")
        {
            HelpName = "FILE",
            Description = "An equirectangular .hdr, or a cube. Default: a procedural sky.",
        };
        var plain = new Option<bool>("--plain") { Description = "Only the file's own lights, on black, with no post-processing or UI." };
        var lod = new Option<bool>("--lod") { Description = "Generate levels of detail." };
        var outside = new Option<bool>("--allow-outside") { Description = "Let the model read files outside its folder." };

        // The parser would take a misspelt option for the file.
        file.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" or ['-', '-', ..] } token])
                result.AddError($"'{token.Value}' is neither an option nor a file.");
        });
        return new GameCommand("view", "Shows a glTF file.", (options, given) =>
        {
            using var game = new Game($"View {Path.GetFileName(given.GetValue(file))}", options);
            var isPlain = given.GetValue(plain);
            var loading = new ModelOptions
            {
                LightsCastShadows = isPlain,
                GeneratesLevels = given.GetValue(lod),
                AllowsOutsideFiles = given.GetValue(outside),
            };
            using var viewer = new Viewer(game, loading, isPlain);
            viewer.Show(Model.Load(game.Renderer, given.GetRequiredValue(file), loading), IfGiven(scene));
            if (given.GetValue(environment) is { } panorama)
                viewer.ShowSky(game.Renderer.LoadSky(panorama));
            if (given.GetValue(animation) is { } name)
                viewer.Play(viewer.Instance.GetAnimation(name));
            if (IfGiven(time) is { } seconds)
                viewer.Hold(seconds);
            viewer.LookThrough(IfGiven(camera));

            if (!game.IsHeadless && !isPlain)
                game.OnGui(new ViewerPanel(game.World, viewer).Draw);
            game.Run();

            T? IfGiven<T>(Option<T> option) where T : struct => given.GetResult(option) is null ? null : given.GetValue(option);
        })
        {
            file, camera.AtLeast(0), scene.AtLeast(0), animation, time.Between(0, 1e9), environment, plain, lod, outside,
        };
    }
}
