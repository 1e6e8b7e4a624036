namespace Engine.Benchmarks;

/// <summary>Markdown whose columns line up, so that it also reads well in a terminal.</summary>
internal sealed class Table(string title, string[] columns)
{
    private readonly List<object?[]> _rows = [];

    public int RowCount => _rows.Count;

    /// <summary>A line under the title, such as the device.</summary>
    public string Note { get; set; } = "";

    /// <summary>Three significant digits, but every digit of a whole number.</summary>
    public static string Format(double value)
    {
        var decimals = value == Math.Round(value) ? 0 : (int)Math.Clamp(2 - Math.Floor(Math.Log10(Math.Abs(value))), 0, 4);
        return value.ToString($"N{decimals}", System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>Each cell is text, a number or null. Missing ones are empty.</summary>
    public void Add(params object?[] cells) => _rows.Add(cells);

    public string ToMarkdown()
    {
        var cells = columns.Select((name, i) => Column(name, [.. _rows.Select(row => row.ElementAtOrDefault(i))])).OfType<string[]>()
            .ToArray();
        var lines = Enumerable.Range(0, _rows.Count + 2).Select(line => $"| {string.Join(" | ", cells.Select(column => column[line]))} |");
        return $"### {title}\n\n{(Note == "" ? "" : Note + "\n\n")}{string.Join('\n', lines)}";
    }

    /// <summary>The heading, the rule and the cells, all of one width; or null if every cell is empty.</summary>
    private static string[]? Column(string name, object?[] values)
    {
        string[] texts = [name,
            .. values.Select(value => value switch { double number => Format(number), int count => Format(count), _ => $"{value}" })];
        if (texts.Skip(1).All(text => text == ""))
            return null;
        var (width, isNumeric) = (Math.Max(3, texts.Max(text => text.Length)), values.Any(value => value is double or int));
        var padded = Array.ConvertAll(texts, text => isNumeric ? text.PadLeft(width) : text.PadRight(width));
        return [padded[0], new string('-', width - 1) + (isNumeric ? ':' : '-'), .. padded[1..]];
    }
}
