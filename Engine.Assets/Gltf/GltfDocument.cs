using System.Text.Json;
using System.Text.Json.Nodes;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;

namespace Engine.Assets;

/// <summary>A glTF file whose structure is sound and whose buffers are in memory. Any thread may read it.</summary>
internal sealed class GltfDocument
{
    private readonly AssetFolder _folder;
    private readonly JsonObject[] _images;
    private readonly JsonObject[] _views;
    private readonly byte[][] _buffers;

    public GltfDocument(byte[] file, AssetFolder folder, Warnings warnings)
    {
        var (json, binary) = GltfContainer.Open(file, warnings);
        (_folder, Warnings) = (folder, warnings);
        _views = Items(json["bufferViews"]);
        _buffers = ReadBuffers(Items(json["buffers"]), binary);
        _images = Items(json["images"]);
        Animations = Items(json["animations"]);
        Accessors = new AccessorReader(this, Items(json["accessors"]));
        Root = Parse(json);
    }

    /// <summary>
    /// Nodes, meshes, materials and the rest, with their defaults filled in. It holds no bytes: those come from this class.
    /// </summary>
    public ModelRoot Root { get; }

    public AccessorReader Accessors { get; }

    /// <summary>As JSON, since SharpGLTF hides which accessors a channel reads.</summary>
    public JsonObject[] Animations { get; }

    public Warnings Warnings { get; }

    public static JsonObject[] Items(JsonNode? list) => list is null ? [] : [.. list.AsArray().Select(item => item!.AsObject())];

    /// <returns>The stride is zero where elements are tightly packed.</returns>
    public (Memory<byte> Bytes, int Stride) GetView(int index)
    {
        var view = _views[index];
        var (buffer, offset, length) = (_buffers[(int)view["buffer"]!], (int?)view["byteOffset"] ?? 0, (int)view["byteLength"]!);
        return (long)offset + length <= buffer.Length
            ? (buffer.AsMemory(offset, length), (int?)view["byteStride"] ?? 0)
            : throw new InvalidDataException(
                $"bufferViews[{index}] takes {length} bytes from byte {offset}, but its buffer has {buffer.Length}.");
    }

    public string DescribeImage(int index) => (string?)_images[index]["uri"] is { } uri
        ? $"images[{index}] {AssetFolder.Describe(uri)}"
        : $"images[{index}] (embedded) {_images[index]["name"]}".TrimEnd();

    public Image ReadImage(int index) => Image.Decode(
        (int?)_images[index]["bufferView"] is { } view ? GetView(view).Bytes
        : (string?)_images[index]["uri"] is { } uri ? _folder.Read(uri)
        : throw new InvalidDataException("It has neither a URI nor a buffer view."));

    private byte[][] ReadBuffers(JsonObject[] buffers, byte[]? binary)
    {
        // A buffer that only an ignored extension reads need not be there.
        var used = _views.Select(view => (int)view["buffer"]!).ToHashSet();
        var files = new Dictionary<string, byte[]>();
        return [.. buffers.Select((buffer, i) => used.Contains(i) ? Read(i, (string?)buffer["uri"], (int?)buffer["byteLength"] ?? 0) : [])];

        byte[] Read(int index, string? uri, int statedLength)
        {
            try
            {
                var bytes = string.IsNullOrEmpty(uri)
                    ? (index == 0 ? binary : null) ?? throw new InvalidDataException("It is missing: there is no URI, and no binary chunk.")
                    : files.GetValueOrDefault(uri) ?? (files[uri] = _folder.Read(uri));

                // Some exporters count padding that they do not write.
                return statedLength - bytes.Length < 4
                    ? bytes
                    : throw new InvalidDataException($"It is truncated: it has {bytes.Length} of its {statedLength} bytes.");
            }
            catch (Exception error) when (AssetException.IsFaultOfFile(error))
            {
                throw new InvalidDataException(
                    $"buffers[{index}]{(uri is null ? "" : $" {AssetFolder.Describe(uri)}")}: {error.Message}", error);
            }
        }
    }

    private static ModelRoot Parse(JsonObject json)
    {
        // With no buffers and no URIs, SharpGLTF has nothing to open. Images and accessors keep only their places.
        foreach (var list in (string[])["buffers", "bufferViews", "animations"])
            json.Remove(list);
        foreach (var list in ((string[])["images", "accessors"]).Where(json.ContainsKey))
            json[list] = new JsonArray([.. json[list]!.AsArray().Select(_ => new JsonObject())]);
        json["asset"] = new JsonObject { ["version"] = "2.0" };
        GltfRepairs.Apply(json);

        using var text = new MemoryStream();
        using (var writer = new Utf8JsonWriter(text))
            json.WriteTo(writer);
        text.Position = 0;
        var context = ReadContext.CreateFromDictionary(new Dictionary<string, ArraySegment<byte>>(), checkExtensions: false);
        context.Validation = ValidationMode.Skip;
        return context.ReadTextSchema2(text);
    }
}
