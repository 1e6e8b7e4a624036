using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Engine.Rendering.Gpu;

/// <summary>
/// Joins a GLSL file and its includes into one text. That text is both the cache's key and the compiler's input,
/// so a file that is saved in between cannot put new code under an old key.
/// </summary>
/// <param name="read">Gives a file's text, or null if it is missing.</param>
internal sealed partial class IncludeExpander(Func<string, string?> read)
{
    private readonly StringBuilder _output = new();
    private readonly Stack<string> _open = new();

    public string Expand(string path)
    {
        Append(path, read(path) ?? throw new ShaderException($"The shader {path} does not exist or cannot be read."));
        return _output.ToString();
    }

    [GeneratedRegex(@"//[^\n]*|/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex Comment { get; }

    [GeneratedRegex("""^\s*#\s*include\s*(?:"(?<relative>[^"]+)"|<(?<header>[^>]+)>)""")]
    private static partial Regex Include { get; }

    [GeneratedRegex(@"^\s*#\s*(version|else|elif|endif)\b")]
    private static partial Regex LosesLineNumber { get; }

    private void Append(string path, string text)
    {
        _open.Push(path);
        var lines =
            Comment.Replace(text.ReplaceLineEndings("\n"), comment => " " + new string('\n', comment.ValueSpan.Count('\n'))).Split('\n');
        for (var i = 0; i < lines.Length; i++)
        {
            var include = Include.Match(lines[i]);
            if (include.Success)
                AppendInclude(path, include);
            else
                _output.Append(lines[i]).Append('\n');

            // Lines that an #if skips are still counted, an expanded include among them.
            if (include.Success || LosesLineNumber.IsMatch(lines[i]))
                AppendLocation(path, i + 2);
        }
        _open.Pop();
    }

    private void AppendInclude(string from, Match include)
    {
        var name = include.Groups["relative"].Value + include.Groups["header"].Value;
        var path = include.Groups["relative"].Success && Path.IsPathRooted(from)
            ? Path.GetFullPath(name, Path.GetDirectoryName(from)!)
            : null;
        var text = path is null ? null : read(path);
        if (text is null)
        {
            path = EmbeddedShaders.HeaderPath(name) ?? name;
            text = path == name ? EmbeddedShaders.Header(name) : read(path);
        }

        if (text is null)
        {
            // Left to the compiler, which knows whether an #if skips this line.
            _output.Append("#error \"cannot find the include ").Append(name.Replace('\\', '/')).Append("\"\n");
        }
        else if (!_open.Contains(path!))
        {
            AppendLocation(path!, 1);
            Append(path!, text);
        }
    }

    private void AppendLocation(string path, int line) =>
        _output.Append(CultureInfo.InvariantCulture, $"#line {line} \"{path.Replace('\\', '/')}\"\n");
}
