namespace Engine.Hosting;

[Flags]
internal enum ButtonChange : byte { Pressed = 1, Released = 2 }

/// <summary>What happened in a span of time. Changes are kept as well as states, so that a tap between two frames is not lost.</summary>
internal sealed class InputChanges
{
    public ButtonChange[] Buttons { get; } = new ButtonChange[ButtonIndex.Count];

    public Vector2 Motion { get; set; }

    public Vector2 Wheel { get; set; }

    public List<char> Text { get; } = new(16);

    public List<string> Files { get; } = [];

    public void Add(InputChanges later)
    {
        for (var i = 0; i < Buttons.Length; i++)
            Buttons[i] |= later.Buttons[i];
        Motion += later.Motion;
        Wheel += later.Wheel;
        Text.AddRange(later.Text);
        Files.AddRange(later.Files);
    }

    public void Clear()
    {
        Array.Clear(Buttons);
        (Motion, Wheel) = (Vector2.Zero, Vector2.Zero);
        Text.Clear();
        Files.Clear();
    }
}
