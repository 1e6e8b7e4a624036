using SharpGLTF.Schema2;

namespace Engine.Assets;

/// <summary>Which of a file's sets of texture coordinates fill a mesh's two slots. A material may name any set.</summary>
/// <param name="NormalMapSlot">The slot that tangents must follow; null with no normal map.</param>
internal readonly record struct TexCoordLayout(int First, int Second, int? NormalMapSlot = null)
{
    public static TexCoordLayout For(Material? material, Warnings warnings)
    {
        var maps = material?.Channels.Where(channel => channel.Texture is not null).ToArray() ?? [];
        var sets = maps.Select(SetOf).Distinct().ToArray();
        if (sets.Length > 2)
            warnings.Add(
                $"materials[{material!.LogicalIndex}] uses over two sets of texture coordinates. The first stands in for the rest.");
        var layout = sets.All(set => set < 2) ? new TexCoordLayout(0, 1) : new TexCoordLayout(sets[0], sets.ElementAtOrDefault(1));
        var normalMaps = maps.Where(map => map.Key is "Normal" or "ClearCoatNormal").OrderBy(map => map.Key != "Normal");
        return layout with { NormalMapSlot = normalMaps.Select(map => (int?)layout.SlotOf(map)).FirstOrDefault() };
    }

    public int SlotOf(MaterialChannel map) => SetOf(map) == Second ? 1 : 0;

    private static int SetOf(MaterialChannel map) => map.TextureTransform?.TextureCoordinateOverride ?? map.TextureCoordinate;
}
