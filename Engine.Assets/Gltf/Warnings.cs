namespace Engine.Assets;

/// <summary>What was wrong with a file that loads all the same: each thing once, in the order found. Any thread may add to it.</summary>
internal sealed class Warnings(string fileName)
{
    private readonly List<string> _lines = [];
    private readonly HashSet<string> _seen = [];

    public IReadOnlyList<string> Lines => _lines;

    public void Add(string warning)
    {
        lock (_lines)
        {
            if (_seen.Add(warning))
                _lines.Add($"{fileName}: {warning}".ReplaceLineEndings(" "));
        }
    }
}
