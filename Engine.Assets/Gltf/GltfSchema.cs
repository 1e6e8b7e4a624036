using System.Text.Json;
using System.Text.Json.Nodes;
using static Engine.Assets.JsonRules;

namespace Engine.Assets;

/// <summary>
/// All of glTF that the engine reads. SharpGLTF's own validation refuses real exports, and without it a wrong type or index fails
/// late and with no place named. So it is given only this, with every type and index checked.
/// </summary>
internal static class GltfSchema
{
    private static readonly string[] SupportedExtensions =
    [
        "KHR_lights_punctual", "KHR_texture_transform", "KHR_mesh_quantization", "EXT_mesh_gpu_instancing",
        "KHR_materials_unlit", "KHR_materials_emissive_strength", "KHR_materials_ior", "KHR_materials_specular",
        "KHR_materials_clearcoat", "KHR_materials_pbrSpecularGlossiness",
    ];

    private static readonly JsonRule AccessorIndex = IndexInto("accessors");
    private static readonly JsonRule ViewIndex = IndexInto("bufferViews");
    private static readonly JsonRule NodeIndex = IndexInto("nodes");

    private static readonly JsonRule Accessor = Fields(
        ("bufferView", ViewIndex), ("byteOffset", Whole), ("count!", Whole), ("normalized", Flag),
        ("componentType!", OneOf(5120, 5121, 5122, 5123, 5124, 5125, 5126)),
        ("type!", OneOf("SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4")),
        ("sparse", Fields(
            ("count!", Whole),
            ("indices!", Fields(("bufferView!", ViewIndex), ("byteOffset", Whole), ("componentType!", OneOf(5121, 5123, 5125)))),
            ("values!", Fields(("bufferView!", ViewIndex), ("byteOffset", Whole))))));

    private static readonly JsonRule Map = Fields(
        ("index!", IndexInto("textures")), ("texCoord", Whole), ("scale", Number), ("strength", Number),
        ("extensions", Fields(
            ("KHR_texture_transform", Fields(("offset", Numbers(2)), ("rotation", Number), ("scale", Numbers(2)), ("texCoord", Whole))))));

    private static readonly JsonRule Material = Fields(
        ("name", Text), ("alphaMode", OneOf("OPAQUE", "MASK", "BLEND")), ("alphaCutoff", Number), ("doubleSided", Flag),
        ("normalTexture", Map), ("occlusionTexture", Map), ("emissiveTexture", Map), ("emissiveFactor", Numbers(3)),
        ("pbrMetallicRoughness", Fields(
            ("baseColorFactor", Numbers(4)), ("baseColorTexture", Map),
            ("metallicFactor", Number), ("roughnessFactor", Number), ("metallicRoughnessTexture", Map))),
        ("extensions", Fields(
            ("KHR_materials_unlit", Fields()),
            ("KHR_materials_emissive_strength", Fields(("emissiveStrength", Number))),
            ("KHR_materials_ior", Fields(("ior", Number))),
            ("KHR_materials_specular", Fields(
                ("specularFactor", Number), ("specularTexture", Map), ("specularColorFactor", Numbers(3)), ("specularColorTexture", Map))),
            ("KHR_materials_clearcoat", Fields(
                ("clearcoatFactor", Number), ("clearcoatTexture", Map), ("clearcoatNormalTexture", Map),
                ("clearcoatRoughnessFactor", Number), ("clearcoatRoughnessTexture", Map))),
            ("KHR_materials_pbrSpecularGlossiness", Fields(
                ("diffuseFactor", Numbers(4)), ("diffuseTexture", Map),
                ("specularFactor", Numbers(3)), ("glossinessFactor", Number), ("specularGlossinessTexture", Map))))));

    private static readonly JsonRule Primitive = Fields(
        ("attributes", MapOf(AccessorIndex)), ("indices", AccessorIndex), ("targets", ListOf(MapOf(AccessorIndex))),
        ("material", IndexInto("materials")), ("mode", OneOf(0, 1, 2, 3, 4, 5, 6)));

    private static readonly JsonRule Node = Fields(
        ("name", Text), ("children", ListOf(NodeIndex)),
        ("matrix", Numbers(16)), ("translation", Numbers(3)), ("rotation", Numbers(4)), ("scale", Numbers(3)),
        ("mesh", IndexInto("meshes")), ("skin", IndexInto("skins")), ("camera", IndexInto("cameras")), ("weights", ListOf(Number)),
        ("extensions", Fields(
            ("KHR_lights_punctual", Fields(("light!", IndexInto("extensions", "KHR_lights_punctual", "lights")))),
            ("EXT_mesh_gpu_instancing", Fields(("attributes", MapOf(AccessorIndex)))))));

    private static readonly JsonRule Camera = Fields(
        ("name", Text), ("type!", OneOf("perspective", "orthographic")),
        ("perspective", Fields(("yfov", Number), ("znear", Number), ("zfar", Number))),
        ("orthographic", Fields(("ymag", Number), ("znear", Number), ("zfar", Number))));

    private static readonly JsonRule Light = Fields(
        ("type!", OneOf("directional", "point", "spot")), ("color", Numbers(3)), ("intensity", Number), ("range", Number),
        ("spot", Fields(("innerConeAngle", Number), ("outerConeAngle", Number))));

    private static readonly JsonRule Animation = Fields(
        ("name", Text),
        ("channels", ListOf(Fields(("sampler!", Whole), ("target!", Fields(("node", NodeIndex), ("path", Text)))))),
        ("samplers", ListOf(Fields(("input!", AccessorIndex), ("output!", AccessorIndex), ("interpolation", Text)))));

    private static readonly JsonRule Root = Fields(
        ("buffers", ListOf(Fields(("uri", Text), ("byteLength", Whole)))),
        ("bufferViews",
            ListOf(Fields(("buffer!", IndexInto("buffers")), ("byteOffset", Whole), ("byteLength!", Whole), ("byteStride", Whole)))),
        ("accessors", ListOf(Accessor)),
        ("images", ListOf(Fields(("name", Text), ("uri", Text), ("bufferView", ViewIndex)))),
        ("samplers", ListOf(Fields(("magFilter", Setting), ("minFilter", Setting), ("wrapS", Setting), ("wrapT", Setting)))),
        ("textures", ListOf(Fields(("source", IndexInto("images")), ("sampler", IndexInto("samplers"))))),
        ("materials", ListOf(Material)),
        ("meshes", ListOf(Fields(("name", Text), ("primitives", ListOf(Primitive)), ("weights", ListOf(Number))))),
        ("skins", ListOf(Fields(("joints!", ListOf(NodeIndex)), ("inverseBindMatrices", AccessorIndex)))),
        ("cameras", ListOf(Camera)),
        ("nodes", ListOf(Node)),
        ("scenes", ListOf(Fields(("name", Text), ("nodes", ListOf(NodeIndex))))),
        ("scene", DefaultScene),
        ("animations", ListOf(Animation)),
        ("extensions", Fields(("KHR_lights_punctual", Fields(("lights", ListOf(Light)))))));

    public static JsonObject Tidy(JsonElement root, Warnings warnings)
    {
        if (UnknownExtensions(root, "extensionsRequired") is [_, ..] required)
            throw new InvalidDataException(
                $"It requires {string.Join(" and ", required)}, which the engine does not support. Export it without.");
        foreach (var name in UnknownExtensions(root, "extensionsUsed"))
            warnings.Add($"The extension {name} is not supported, and was ignored.");
        return Root(root, new JsonPlace(root))!.AsObject();
    }

    private static string[] UnknownExtensions(JsonElement root, string list) =>
        root.TryGetProperty(list, out var names) && names.ValueKind == JsonValueKind.Array
            ? [.. names.EnumerateArray().Select(name => name.ToString()).Except(SupportedExtensions)]
            : [];

    // Exporters write -1 or 0 for a filter that they leave to the viewer.
    private static JsonNode? Setting(JsonElement value, JsonPlace place) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && number <= 0 ? null : Whole(value, place);

    // They also name scene 0 where they wrote none.
    private static JsonNode? DefaultScene(JsonElement value, JsonPlace place) =>
        value.GetRawText() == "0" ? null : IndexInto("scenes")(value, place);
}
