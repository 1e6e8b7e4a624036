using System.Globalization;
using Engine.Hosting;

namespace Demos.Arcade;

/// <summary>All that is written over the picture.</summary>
internal sealed class Scoreboard(Hud hud, Match match)
{
    private static readonly Vector4 Cyan = new(Models.HeroColor, 1), Red = new(1, 0.04f, 0.15f, 1), Grey = new(0.55f, 0.62f, 0.8f, 1);
    private static readonly Vector4 Shade = new(0, 0, 0.01f, 0.85f), Empty = new(0.03f, 0.04f, 0.09f, 0.9f);

    public void Draw(GameTime time)
    {
        if (match.Phase != Phase.Title)
            DrawStatus();
        var pulse = Vector4.One with { W = 0.65f + (0.35f * MathF.Cos((float)time.Total * 4)) };
        switch (match.Phase)
        {
            case Phase.Title:
                hud.Rectangle(Anchor.Top, Vector2.Zero, new(hud.Width, 104), Shade);
                Write("N I G H T S W A R M", Anchor.Top, new(0, 10), 78, Cyan);
                hud.Rectangle(Anchor.Bottom, Vector2.Zero, new(hud.Width, 104), Shade);
                Write("PRESS ENTER", Anchor.Bottom, new(0, -54), 39, pulse);
                Write("WASD move    Mouse or arrows fire    Space nova    Esc pause", Anchor.Bottom, new(0, -18), 26, Grey);
                break;
            case Phase.Paused:
                Banner("P A U S E D", Cyan, "Press Esc to go on", pulse);
                break;
            case Phase.Lost:
                Banner("O V E R R U N", Red, "Press Enter to try again", pulse);
                break;
            case Phase.Playing when match.SecondsInWave < 2:
                Write("WAVE ", match.Wave, Anchor.Top, new(0, 120), 78, Vector4.One with { W = MathF.Min(2 - match.SecondsInWave, 1) });
                break;
        }
    }

    private void DrawStatus()
    {
        Write("", match.Score, Anchor.TopRight, new(-28, 16), 52, Vector4.One);
        Write("BEST ", match.Best, Anchor.TopRight, new(-28, 68), 26, Grey);
        Write("WAVE ", match.Wave, Anchor.TopLeft, new(28, 56), 26, Grey);
        for (var i = 0; i < Hero.FullHealth; i++)
            hud.Rectangle(Anchor.TopLeft, new(28 + (i * 46), 28), new(40, 18), i < match.Hero.Health ? Red : Empty, rounding: 5);

        const float Bar = 300;
        hud.Rectangle(Anchor.Bottom, new(0, -26), new(Bar + 8, 18), Empty, rounding: 9);
        hud.Rectangle(Anchor.Bottom, new(0, -30), new(Bar * match.NovaCharge, 10), match.NovaCharge == 1 ? Cyan : Grey, rounding: 5);
        if (match.NovaCharge == 1)
            Write("SPACE: NOVA", Anchor.Bottom, new(0, -48), 26, Cyan);
    }

    private void Banner(string title, Vector4 color, string advice, Vector4 adviceColor)
    {
        hud.Rectangle(Anchor.Center, new(0, -160), new(hud.Width, 170), Shade);
        Write(title, Anchor.Center, new(0, -185), 78, color);
        Write(advice, Anchor.Center, new(0, -108), 26, adviceColor);
    }

    // On the stack, so that a changing score makes no garbage.
    private void Write(string label, int number, Anchor anchor, Vector2 offset, float size, Vector4 color)
    {
        Span<char> text = stackalloc char[32];
        label.CopyTo(text);
        number.TryFormat(text[label.Length..], out var digits, "N0", CultureInfo.InvariantCulture);
        Write(text[..(label.Length + digits)], anchor, offset, size, color);
    }

    private void Write(ReadOnlySpan<char> text, Anchor anchor, Vector2 offset, float size, Vector4 color)
    {
        hud.Text(text, anchor, offset + new Vector2(size / 20), size, new Vector4(0, 0, 0, color.W));
        hud.Text(text, anchor, offset, size, color);
    }
}
