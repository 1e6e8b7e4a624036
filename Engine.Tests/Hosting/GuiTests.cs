using Engine.Hosting;
using Engine.Rendering;
using Engine.Rendering.Gpu;
using Engine.Tests.Support;
using ImGuiNET;

namespace Engine.Tests.Hosting;

[NonParallelizable]
public class GuiTests
{
    private static readonly byte[] RedAndGrey = [255, 0, 0, 255, 100, 100, 100, 255];

    /// <summary>A blue window at the top left, with no margins.</summary>
    internal static void Panel(Vector2 size, Action contents)
    {
        ImGui.SetNextWindowPos(Vector2.Zero);
        ImGui.SetNextWindowSize(size);
        ImGui.PushStyleColor(ImGuiCol.WindowBg, new Vector4(0, 0, 1, 1));
        ImGui.PushStyleVar(ImGuiStyleVar.WindowPadding, Vector2.Zero);
        ImGui.PushStyleVar(ImGuiStyleVar.WindowMinSize, Vector2.One);
        ImGui.PushStyleVar(ImGuiStyleVar.WindowBorderSize, 0);
        ImGui.Begin("panel", ImGuiWindowFlags.NoDecoration | ImGuiWindowFlags.NoMove);
        contents();
        ImGui.End();
        ImGui.PopStyleVar(3);
        ImGui.PopStyleColor();
    }

    [Test]
    public void TheHudMeasuresTextPlacesByPixelAndRefusesFixedUpdates()
    {
        var extent = Vector2.Zero;
        var picture = TestGames.Shoot(TestGames.Small with { Frames = 1 }, game =>
        {
            var hud = game.Hud;
            game.OnFixedUpdate(_ =>
                Assert.That(() => hud.Text("a", Anchor.Top), Throws.InvalidOperationException.With.Message.Contains("fixed")));
            game.OnUpdate(_ =>
            {
                extent = hud.MeasureText("abc\nd", size: 130);
                hud.Rectangle(Anchor.Center, hud.OffsetFromCenter(new(10.5f, 40.5f)), new(15), new(1, 0, 0, 1));
                Assert.That(() => hud.Text("a", Anchor.Top, size: float.NaN), Throws.Exception.With.Property("ParamName").EqualTo("size"));
            });
        });

        // The built-in typeface has cells of 7 x 13.
        Assert.That(extent, Is.EqualTo(new Vector2(3 * 70, 2 * 130)));
        Assert.That((picture[10, 40], picture.Pixels.Count(TestGames.IsRed)), Is.EqualTo((Rgb.Red, 1)));
    }

    [Test]
    public void ColoursTexturesAndClippingAreRightOnAnyTargetAtAnyScale(
        [ValueSource(typeof(TestDevices), nameof(TestDevices.All))] TestDevice device,
        [Values(PixelFormat.Rgba8Srgb, PixelFormat.Rgba8)] PixelFormat format)
    {
        using var stage = new Stage(device);
        using var target = stage.Device.CreateTexture("target", new(64, 64, format));
        using var gui = new ImGuiRoutine(stage.Renderer);
        stage.Renderer.Overlays.Add(gui);
        var id = gui.GetTextureId(TwoTexels(stage.Renderer));
        foreach (var scale in (int[])[1, 2, 1])
        {
            gui.BeginFrame((64, 64), 0.1f, scale);
            Assert.That((ImGui.GetFontSize(), ImGui.GetFont().FontSize), Is.EqualTo((13, 13 * scale)),
                "Text is baked at its size in pixels.");
            var list = ImGui.GetForegroundDrawList();
            list.AddImage(id, new(0, 20), new(20, 30));
            list.PushClipRect(Vector2.Zero, new(10, 10));
            list.AddRectFilled(Vector2.Zero, new(20, 20), 0xff_c8_80_20);
            list.PopClipRect();
            gui.EndFrame();
            stage.Systems.Draw(new TextureTarget(target));

            var picture = new Picture(64, 64, Readback.Read(target));
            Assert.That(picture[(10 * scale) - 1, (10 * scale) - 1], new Rgb(0x20, 0x80, 0xc8).Within(1));
            Assert.That(picture[10 * scale, 5], Is.EqualTo(Rgb.Black));
            Assert.That(picture[5 * scale, 25 * scale], Rgb.Red.Within(1));
            Assert.That(picture[15 * scale, 25 * scale], new Rgb(100, 100, 100).Within(1));
        }
    }

    [Test]
    public void AListOfMoreVerticesThanItsIndicesCanNameIsDrawnWhole()
    {
        var picture = TestGames.Shoot(TestGames.Small with { Size = (160, 120), Frames = 2 }, game => game.OnGui(() =>
        {
            for (var i = 0; i < 160 * 120; i++)
                ImGui.GetForegroundDrawList().AddRectFilled(new(i % 160, i / 160), new((i % 160) + 1, (i / 160) + 1), 0xff_00_ff_00);
        }));
        Assert.That(picture.Pixels.Distinct(), Is.EqualTo([Rgb.Green]));
    }

    [Test]
    public void AWindowTakesTheClicksOnItAndLeavesTheOthersToTheGame()
    {
        using var game = new Game("test", TestGames.Blind);
        var (user, clicks, reachedGame) = (game.Input.Simulate, 0, new List<Vector2>());
        game.OnGui(() => Panel(new(30, 30), () => clicks += ImGui.Button("go", new(30, 30)) ? 1 : 0));
        game.OnUpdate(_ => reachedGame.AddRange(game.Input.WasPressed(MouseButton.Left) ? [game.Input.MousePosition] : []));
        game.Script(Idle, () => Click(10, 10), Idle, Idle, () => Click(50, 10), Idle, Idle,
            () => game.Input.RelativeMouse = true, () => Click(11, 11), Idle, Idle);
        game.Run();
        Assert.That(clicks, Is.EqualTo(1));
        Assert.That(reachedGame, Is.EqualTo([new Vector2(50, 10), new Vector2(11, 11)]));

        void Click(int x, int y)
        {
            user.MoveMouse(new(x, y));
            user.Tap(MouseButton.Left);
        }
    }

    [Test]
    public void TheOverlaysSwitchesReachTheRenderer()
    {
        using var game = new Game("test", TestGames.Blind with { Size = (400, 600), ShowsStatistics = true });
        var user = game.Input.Simulate;
        game.Script(Idle, Idle, () => user.MoveMouse(new(24, 175)), () => user.Tap(MouseButton.Left), Idle, Idle);
        game.Run();
        Assert.That((game.Renderer.Culling.Frustum, game.Renderer.Culling.LevelsOfDetail), Is.EqualTo((false, true)));
    }

    [Test]
    public void MistakesAreToldAndTheNextFrameDraws()
    {
        using var stage = new Stage(TestDevices.Quickest);
        using var gui = new ImGuiRoutine(stage.Renderer);
        stage.AddFrontCamera();
        stage.Renderer.Overlays.Add(gui);
        var texture = TwoTexels(stage.Renderer);
        var id = gui.GetTextureId(texture);
        stage.Renderer.RemoveTexture(texture);
        Assert.That(() => gui.GetTextureId(texture), Throws.ArgumentException.With.Message.Contains("GuiTests.cs"));
        Assert.That(gui.EndFrame, Throws.InvalidOperationException);

        gui.BeginFrame((64, 64), 0);
        ImGui.Begin("left open");
        Assert.That(gui.EndFrame, Throws.InvalidOperationException.With.Message.Contains("left open"));

        gui.BeginFrame((64, 64), 0);
        ImGui.GetForegroundDrawList().AddRectFilled(Vector2.Zero, new(64), 0xff_00_ff_00);
        ImGui.GetForegroundDrawList().AddImage(id, Vector2.Zero, new(64));
        gui.EndFrame();
        Assert.That(stage.Draw(frames: 2).Center, Is.EqualTo(Rgb.Green));
        Assert.That(stage.Log.Messages, Has.One.Items.And.One.Contains("image in the user interface is skipped"));
    }

    [Test]
    public void TheHudIsLaidOutAlikeAtAnySize([Values(1, 2)] int zoom)
    {
        var picture = TestGames.Shoot(TestGames.Small with { Size = (100 * zoom, 50 * zoom), Frames = 1 }, game =>
        {
            var (hud, texture) = (game.Hud, TwoTexels(game.Renderer));
            hud.Height = 100;
            game.OnUpdate(_ =>
            {
                hud.Rectangle(Anchor.TopLeft, new(10, 10), new(20, 10), new(0.5f, 0, 0.2f, 1));
                hud.Image(texture, Anchor.BottomLeft, Vector2.Zero, new(40, 20));
                hud.Text("HH\nHH", Anchor.TopRight, new(-20, 10), size: 26, new(0, 1, 0, 1));
            });
        });
        Assert.That(picture[10 * zoom, 7 * zoom], Rgb.Of(new Vector3(0.5f, 0, 0.2f)).Within(1));
        Assert.That(picture.Pixels.Count(pixel => pixel.B > 100), Is.EqualTo(10 * 5 * zoom * zoom));
        Assert.That(picture[5 * zoom, 45 * zoom], Rgb.Red.Within(1));

        // The typeface is 7 wide for 13 high, so at half size the text fills 14 by 26 pixels, less its margins.
        var inked = Enumerable.Range(0, picture.Width * picture.Height).Select(i => (X: i % picture.Width, Y: i / picture.Width))
            .Where(at => picture[at.X, at.Y] is { G: > 200, R: 0 }).Select(at => new Vector2(at.X, at.Y) / zoom).ToArray();
        Assert.That(Vector2.Distance(inked.Aggregate(Vector2.Min), new(76, 5)), Is.LessThan(4));
        Assert.That(Vector2.Distance(inked.Aggregate(Vector2.Max), new(90, 31)), Is.LessThan(4.5));
    }

    [Test]
    public void TheHudRefusesWhatItCannotDraw()
    {
        using var game = new Game("test", TestGames.Blind);
        Assert.That(() => game.Hud.Text("early", Anchor.Top), Throws.InvalidOperationException.With.Message.Contains("OnUpdate"));
        byte[][] notFonts = [[], [.. "This is no font at all."u8], [0, 1, 0, 0, 0, 9, 0, 0, 0, 0, 0, 0], [0, 1, .. new byte[200]]];
        foreach (var bytes in notFonts)
            Assert.That(() => game.Hud.SetFont(bytes), Throws.ArgumentException.With.Message.Contains(".ttf"));
        game.Script(
            () => Assert.That(() => game.Hud.Text("x", Anchor.Top, size: float.NaN), Throws.TypeOf<ArgumentOutOfRangeException>()),
            () => Assert.That(() => game.Hud.Image(default, Anchor.Top, default, Vector2.One), Throws.ArgumentException));
        game.Run();
    }

    private static void Idle()
    {
    }

    private static TextureHandle TwoTexels(Renderer renderer) =>
        renderer.AddTexture(new TextureData(2, 1, RedAndGrey) { Sampler = SamplerDescription.Nearest, GeneratesMips = false });

    private sealed class TextureTarget(Texture texture) : RenderTarget(texture.Device)
    {
        internal override Texture Acquire() => texture;
    }
}
