using System.Xml.Linq;

namespace Engine.Benchmarks;

/// <summary>Panels of bars. Their values span many powers of ten, so each has a logarithmic scale.</summary>
internal sealed class Chart
{
    private const int Width = 860, Left = 250, Right = 90, Margin = 20, RowHeight = 22;
    private const string Ink = "#24292f", Faint = "#d8dee4", Ours = "#0f8b8d", Others = "#9aa5b1";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly OrderedDictionary<string, List<(string Label, double Value, bool IsOurs)>> _panels = [];

    public bool IsEmpty => _panels.Count == 0;

    public void Add(string panel, string label, double value, bool isOurs = true)
    {
        if (!(value > 0 && double.IsFinite(value)))
            return;
        _panels.TryAdd(panel, []);
        _panels[panel].Add((label, value, isOurs));
    }

    public XElement ToSvg()
    {
        var (shapes, y) = (new List<XElement>(), Margin);
        foreach (var (title, bars) in _panels)
        {
            var least = (int)Math.Floor(Math.Log10(bars.Min(bar => bar.Value)) - 0.1);
            var most = (int)Math.Ceiling(Math.Log10(bars.Max(bar => bar.Value)));
            var (top, bottom) = (y + 26, y + 26 + bars.Count * RowHeight);
            shapes.Add(Text(title, Margin, y + 14, "start", ("font-size", 15), ("font-weight", "bold")));
            for (var power = least; power <= most; power++)
            {
                shapes.Add(Box(X(power), top, 1, bottom - top, Faint));
                shapes.Add(Text($"{Math.Pow(10, power):#,0.#####}", X(power), bottom + 15, "middle", ("font-size", 11)));
            }
            foreach (var (i, (label, value, isOurs)) in bars.Index())
            {
                var (row, end) = (top + i * RowHeight, X(Math.Log10(value)));
                shapes.Add(Text(label, Left - 8, row + 15, "end"));
                shapes.Add(Box(Left, row + 3, end - Left, RowHeight - 6, isOurs ? Ours : Others));
                shapes.Add(Text(Table.Format(value), end + 6, row + 15, "start"));
            }
            y = bottom + 36;

            int X(double power) => Left + (int)((power - least) / (most - least) * (Width - Left - Right));
        }

        shapes.Add(Text("Shorter is better. Each line is ten times the one before.", Margin, y + 4, "start", ("font-size", 11)));
        var svg = Element("svg", ("width", Width), ("height", y + Margin), ("viewBox", $"0 0 {Width} {y + Margin}"),
            ("font-family", "sans-serif"), ("font-size", 13));
        svg.Add(Box(0, 0, Width, y + Margin, "#ffffff"), shapes);
        return svg;
    }

    private static XElement Box(int x, int y, int width, int height, string color) =>
        Element("rect", ("x", x), ("y", y), ("width", width), ("height", height), ("fill", color));

    private static XElement Text(string text, int x, int y, string anchor, params (string, object)[] style)
    {
        var element = Element("text", [("x", x), ("y", y), ("text-anchor", anchor), ("fill", Ink), .. style]);
        element.Value = text;
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
