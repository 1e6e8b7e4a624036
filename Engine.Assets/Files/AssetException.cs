namespace Engine.Assets;

/// <summary>A file is missing, broken, past a limit or of a kind that is not supported. Nothing of it was loaded.</summary>
public sealed class AssetException : IOException
{
    internal AssetException(string fileName, Exception cause)
        : base($"{fileName}: {cause.Message}".ReplaceLineEndings(" "), cause) => FileName = fileName;

    /// <summary>The path as it was given, or the name that came with a stream. The one-line message starts with it.</summary>
    public string FileName { get; }

    /// <summary>Readers state only the cause, in an <see cref="InvalidDataException"/>; whoever knows the file's name adds it.</summary>
    internal static bool IsFaultOfFile(Exception error) => error is InvalidDataException or IOException or UnauthorizedAccessException;
}
