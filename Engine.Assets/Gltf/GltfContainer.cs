using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace Engine.Assets;

/// <summary>Takes the JSON and any binary chunk out of a .gltf or .glb file. The contents say which it is, not the name.</summary>
internal static class GltfContainer
{
    private const int HeaderBytes = 12;
    private const int ChunkHeaderBytes = 8;

    public static (JsonObject Json, byte[]? Binary) Open(byte[] file, Warnings warnings)
    {
        var (text, binary) = file.AsSpan().StartsWith("glTF"u8) ? SplitChunks(file) : (file, null);
        AssetLimits.Check(text.Length, AssetLimits.JsonBytes, "bytes of JSON");
        using var document = Parse(ToUtf8(text, warnings));
        try
        {
            CheckVersion(document.RootElement);
            return (GltfSchema.Tidy(document.RootElement, warnings), binary);
        }
        catch (InvalidOperationException error)
        {
            // An escape such as \ud800 passes the parser, and fails only when its string is read.
            throw new InvalidDataException($"Its JSON holds text that is not valid. {error.Message}", error);
        }
    }

    private static (ReadOnlyMemory<byte> Json, byte[]? Binary) SplitChunks(ReadOnlyMemory<byte> file)
    {
        if (file.Part(0, HeaderBytes, "the GLB header").UInt32At(4) is not 2 and var version)
            throw OtherVersion($"{version}.0");

        // Exporters get the length in the header wrong, so each chunk's own is used.
        var json = ChunkAt(HeaderBytes, "JSON"u8) ?? throw new InvalidDataException("Its first chunk is not JSON.");
        var end = HeaderBytes + ChunkHeaderBytes + json.Length;

        // Some leave out the padding after the JSON, and some only leave it out of the chunk's length.
        foreach (var next in (int[])[end, (end + 3) / 4 * 4])
        {
            if (next + ChunkHeaderBytes <= file.Length && ChunkAt(next, "BIN\0"u8) is { } binary)
                return (json, binary.ToArray());
        }

        // With no binary chunk to be found, that length tells whether one was cut off.
        file.Part(0, file.UInt32At(8), "the file");
        return (json, null);

        ReadOnlyMemory<byte>? ChunkAt(int at, ReadOnlySpan<byte> type) =>
            file.Part((ulong)at, ChunkHeaderBytes, "a chunk's header").Span.EndsWith(type)
                ? file.Part((ulong)at + ChunkHeaderBytes, file.UInt32At(at), type[0] == 'J' ? "the JSON chunk" : "the binary chunk")
                : default(ReadOnlyMemory<byte>?);
    }

    /// <summary>glTF is UTF-8 with no mark, but a file that has been through an editor or a shell on Windows may not be.</summary>
    private static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> text, Warnings warnings)
    {
        var encoding = text.Span switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [(byte)'{', 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, (byte)'{', ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        if (encoding is not null)
            text = Encoding.Convert(encoding, Encoding.UTF8, text.ToArray());
        while (text.Span.StartsWith(Encoding.UTF8.Preamble))
            text = text[3..];

        // Chunks get padded with zeros in place of spaces, and DOS tools end a file with Ctrl+Z.
        text = text.TrimEnd("\0\x1A \t\r\n"u8);
        if (text.Span.TrimStart(" \t\r\n"u8) is not [(byte)'{' or (byte)'/', ..])
            throw new InvalidDataException($"It is {NameOtherKind(text.Span)}, not glTF. Export the model as glTF 2.0 (.gltf or .glb).");
        if (Utf8.IsValid(text.Span))
            return text;
        warnings.Add("Its text is not UTF-8, and was read as Latin-1. Names may be wrong.");
        return Encoding.Convert(Encoding.Latin1, Encoding.UTF8, text.ToArray());
    }

    private static JsonDocument Parse(ReadOnlyMemory<byte> text)
    {
        var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = 256 };
        try
        {
            return JsonDocument.Parse(text, options);
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new InvalidDataException(
                $"Its JSON is truncated or broken at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}: {cause}", error);
        }
    }

    private static void CheckVersion(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
            throw new InvalidDataException("It is JSON, but not glTF.");
        var asset = root.TryGetProperty("asset", out var found) && found.ValueKind == JsonValueKind.Object ? found : root;
        if (!asset.TryGetProperty("version", out var version) || !root.TryGetProperty("asset", out _))
        {
            // Version 1 did not have to say so, but kept its meshes by name.
            throw root.TryGetProperty("meshes", out var meshes) && meshes.ValueKind == JsonValueKind.Object
                ? OtherVersion("1.0")
                : new InvalidDataException("It is JSON, but not glTF: it has no asset.version.");
        }
        if (version.ToString().Split('.')[0] != "2")
            throw OtherVersion(version.ToString());
        if (asset.TryGetProperty("minVersion", out var least) && Version.TryParse(least.ToString(), out var needed)
            && needed is not { Major: < 2 } and not { Major: 2, Minor: 0 })
            throw OtherVersion(least.ToString());
    }

    private static InvalidDataException OtherVersion(string version) =>
        new($"It is glTF {version}, and only 2.0 is supported. Export it as glTF 2.0.");

    private static string NameOtherKind(ReadOnlySpan<byte> file) => file switch
    {
        [] => "blank",
        _ when file.StartsWith("Kaydara FBX"u8) => "an FBX file",
        _ when file.StartsWith("BLENDER"u8) => "a Blender file",
        _ when file.StartsWith("PK"u8) => "a ZIP archive",
        [0x1F, 0x8B, ..] => "a gzip archive",
        _ when file.TrimStart(" \t\r\n"u8).StartsWith("<"u8) => "a web page or XML",
        _ => "some other kind of file",
    };
}
