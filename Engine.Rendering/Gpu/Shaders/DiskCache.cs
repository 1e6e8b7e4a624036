using System.Security.Cryptography;
using System.Text;

namespace Engine.Rendering.Gpu;

/// <summary>Files of a checksum and a payload, named by the hash of their key. Whatever goes wrong with one is only a miss.</summary>
internal sealed class DiskCache(string? folder)
{
    private const string Version = "1";

    public static string? DefaultFolder =>
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify)
            is { Length: > 0 } data ? Path.Combine(data, "Engine", "cache") : null;

    public byte[]? Read(string key)
    {
        try
        {
            if (folder is null || !File.Exists(PathOf(key)))
                return null;
            var entry = File.ReadAllBytes(PathOf(key));
            var payload = entry[Math.Min(entry.Length, SHA256.HashSizeInBytes)..];
            return entry.AsSpan().StartsWith(SHA256.HashData(payload)) ? payload : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Write(string key, ReadOnlySpan<byte> payload)
    {
        if (folder is null)
            return;

        // A rename is atomic, so another process reads the whole entry or none of it.
        var draft = Path.Combine(folder, Path.GetRandomFileName());
        try
        {
            Directory.CreateDirectory(folder);
            try
            {
                File.WriteAllBytes(draft, [.. SHA256.HashData(payload), .. payload]);
                File.Move(draft, PathOf(key), overwrite: true);
            }
            finally
            {
                File.Delete(draft);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The next run compiles it again.
        }
    }

    private string PathOf(string key) =>
        Path.Combine(folder!, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Version + key))));
}
