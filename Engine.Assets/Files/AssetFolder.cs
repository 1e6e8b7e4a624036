using System.Text.RegularExpressions;

namespace Engine.Assets;

/// <summary>Turns the URIs in a model into bytes: from the URI itself or from a file, and never from the network.</summary>
/// <param name="folder">Null for a stream that came with none.</param>
internal sealed partial class AssetFolder(string? folder, bool allowsOutside, CancellationToken cancellation)
{
    private const int MostLinks = 40;

    /// <summary>A URI as messages show it.</summary>
    public static string Describe(string uri) => IsData(uri) ? "(embedded)" : $"\"{(uri.Length > 260 ? uri[..260] + "..." : uri)}\"";

    public byte[] Read(string uri) => IsData(uri) ? Decode(uri) : FileBytes.Read(Find(uri), cancellation);

    private static bool IsData(string uri) => uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    private static byte[] Decode(string uri)
    {
        var comma = uri.IndexOf(',');
        if (comma < 0 || !uri.AsSpan(0, comma).EndsWith(";base64", StringComparison.OrdinalIgnoreCase))
            throw new InvalidDataException("Its data URI is not marked as base64.");
        try
        {
            // Some writers escape the text, use the alphabet meant for URLs or leave out the padding.
            var text = Uri.UnescapeDataString(uri.AsSpan(comma + 1)).Replace('+', '-').Replace('/', '_');
            return System.Buffers.Text.Base64Url.DecodeFromChars(text);
        }
        catch (FormatException)
        {
            throw new InvalidDataException("Its data URI is not valid base64.");
        }
    }

    private string Find(string uri)
    {
        // A name such as 100%25.png may be escaped or may be meant as it stands.
        string[] spellings = [.. new[] { Uri.UnescapeDataString(uri), uri }.Select(ToPath).Distinct()];
        if (folder is null)
            throw new InvalidDataException("It is a separate file, and the stream came with no folder. Set ModelOptions.Folder.");

        var root = Path.GetFullPath(folder);
        var paths = spellings.Select(spelling => Path.GetFullPath(spelling, root)).ToArray();
        foreach (var path in paths.Where(path => allowsOutside || IsWithin(root, path)))
        {
            if (MatchSpelling(path) is { } found)
                return allowsOutside || IsWithin(FollowLinks(root), FollowLinks(found)) ? found : throw Outside();
        }

        // Exporters leave in paths from the artist's machine, while the file travels beside the model.
        var isAbsolute = AbsolutePath().IsMatch(spellings[0]);
        if (isAbsolute && MatchSpelling(Path.Join(root, Path.GetFileName(spellings[0]))) is { } beside
            && IsWithin(FollowLinks(root), FollowLinks(beside)))
            return beside;
        throw allowsOutside || (IsWithin(root, paths[0]) && !isAbsolute)
            ? new FileNotFoundException($"There is no file {paths[0]}.")
            : Outside();
    }

    private static string ToPath(string uri)
    {
        var path = LocalFileScheme().Replace(uri.Replace('\\', '/'), "");

        // On Windows, two slashes name another machine, and /??/ can be made to.
        if (path.StartsWith("//", StringComparison.Ordinal) || path.StartsWith("/??/", StringComparison.Ordinal) || Scheme().IsMatch(path))
            throw new InvalidDataException("It is a network address, and those are never fetched. Put the file beside the model.");
        return path.Length == 0 || path.AsSpan().ContainsAny('\0', '\uFFFE')
            ? throw new InvalidDataException("It is not the name of a file.")
            : path;
    }

    private static bool IsWithin(string root, string path) =>
        Path.GetRelativePath(root, path) is var relative && !Path.IsPathRooted(relative)
            && relative.Split(Path.DirectorySeparatorChar)[0] != "..";

    /// <summary>
    /// The entry with this path; or else one that differs as Windows and macOS allow, in case or in how accents are stored.
    /// </summary>
    private static string? MatchSpelling(string path)
    {
        var found = Path.GetPathRoot(path)!;
        foreach (var name in Names(path))
        {
            if (Path.Exists(Path.Join(found, name)))
                found = Path.Join(found, name);
            else if (Directory.Exists(found) && FindAlike(found, name) is { } alike)
                found = alike;
            else
                return null;
        }
        return found;

        static string? FindAlike(string folder, string name) => Directory.EnumerateFileSystemEntries(folder)
            .Where(entry => Path.GetFileName(entry).Normalize().Equals(name.Normalize(), StringComparison.OrdinalIgnoreCase))
            .Min(StringComparer.Ordinal);
    }

    /// <summary>Where a path really leads: any folder on the way may be a link.</summary>
    private static string FollowLinks(string path, int depth = 0)
    {
        if (depth > MostLinks)
            throw new InvalidDataException("Its path has too many links.");
        var real = Path.GetPathRoot(path)!;
        foreach (var name in Names(path))
        {
            var next = Path.GetFullPath(Path.Join(real, name));
            real = new FileInfo(next).LinkTarget is { } target ? FollowLinks(Path.Combine(real, target), depth + 1) : next;
        }
        return real;
    }

    private static string[] Names(string path) =>
        path[Path.GetPathRoot(path)!.Length..].Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries);

    private static InvalidDataException Outside() =>
        new("It lies outside the model's folder. Move it there, or set ModelOptions.AllowsOutsideFiles.");

    // One letter before the colon is a drive.
    [GeneratedRegex("^[a-zA-Z][a-zA-Z0-9+.-]+:/")]
    private static partial Regex Scheme();

    [GeneratedRegex("^file://(/(?=[a-z]:)|(?=/))", RegexOptions.IgnoreCase)]
    private static partial Regex LocalFileScheme();

    [GeneratedRegex("^([a-zA-Z]:)?/")]
    private static partial Regex AbsolutePath();
}
