namespace Engine.Hosting;

/// <summary>The files that a run leaves behind. A null path is a file that nobody asked for.</summary>
internal static class OutputFiles
{
    /// <summary>Fails now if writing would fail after a long run. An older file is left as it is, in case the run fails.</summary>
    public static void Check(string? path, string what)
    {
        var isNew = !Path.Exists(path);
        using var stream = Open(path, what, FileMode.OpenOrCreate, isNew ? FileOptions.DeleteOnClose : FileOptions.None);
    }

    public static void Write(string? path, string what, Action<Stream> write)
    {
        using var stream = Open(path, what, FileMode.Create, FileOptions.None);
        if (stream is not null)
            write(stream);
    }

    private static FileStream? Open(string? path, string what, FileMode mode, FileOptions options)
    {
        if (path is null)
            return null;
        try
        {
            if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
                throw new IOException("It is a folder; name a file.");
            new FileInfo(path).Directory?.Create();
            return new FileStream(path, new FileStreamOptions { Mode = mode, Access = FileAccess.Write, Options = options });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"The {what} cannot be written to {path}: {error.Message}", error);
        }
    }
}
