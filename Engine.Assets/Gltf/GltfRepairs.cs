using System.Text.Json.Nodes;
using static Engine.Assets.GltfDocument;

namespace Engine.Assets;

/// <summary>
/// Mends breaches of the specification that span several fields. Other viewers show such files, and SharpGLTF throws on them.
/// </summary>
internal static class GltfRepairs
{
    public static void Apply(JsonObject json)
    {
        foreach (var node in Items(json["nodes"]))
            MendNode(node);
        foreach (var primitive in Items(json["meshes"]).SelectMany(mesh => Items(mesh["primitives"])))
        {
            DropIfEmpty(primitive, "attributes");

            // An empty target moves nothing, but keeps its place among the weights.
            foreach (var target in Items(primitive["targets"]).Where(target => target.Count == 0))
                target[PrimitiveReader.Placeholder] = 0;
        }
        foreach (var camera in Items(json["cameras"]))
        {
            var type = (string)camera["type"]!;
            camera.Remove(type == "perspective" ? "orthographic" : "perspective");
            camera.TryAdd(type, new JsonObject());
        }
        foreach (var light in Items(json["extensions"]?["KHR_lights_punctual"]?["lights"]))
            light.TryAdd("spot", new JsonObject());
        foreach (var material in Items(json["materials"]))
            material.TryAdd("pbrMetallicRoughness", new JsonObject());
    }

    private static void MendNode(JsonObject node)
    {
        if (node["extensions"]?["EXT_mesh_gpu_instancing"] is JsonObject instancing)
            DropIfEmpty(instancing, "attributes");
        if (node["rotation"] is JsonArray rotation && new Vector4([.. rotation.GetValues<float>()]).Length() is not (> 1e-12f and < 1e12f))
            node.Remove("rotation");

        // A node may not have both forms. Where it does, one of them is an identity that was written out.
        if (node["matrix"] is JsonArray matrix)
        {
            var isIdentity = matrix.GetValues<float>().Select((value, i) => value == (i % 5 == 0 ? 1 : 0)).All(same => same);
            foreach (var field in isIdentity ? (string[])["matrix"] : ["translation", "rotation", "scale"])
                node.Remove(field);
        }
    }

    private static void DropIfEmpty(JsonObject owner, string field)
    {
        if (owner[field] is JsonObject { Count: 0 })
            owner.Remove(field);
    }
}
