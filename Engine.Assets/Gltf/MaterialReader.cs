using Engine.Rendering;
using SharpGLTF.Schema2;
using AlphaMode = Engine.Rendering.AlphaMode;

namespace Engine.Assets;

/// <summary>Makes a glTF material one of the renderer's.</summary>
/// <param name="material">Null for glTF's default.</param>
/// <param name="getTexture">Gives the default handle for a texture that is not there.</param>
internal sealed class MaterialReader(Material? material, TexCoordLayout layout, Func<TextureRequest, TextureHandle> getTexture)
{
    // So high an index reflects everything head-on, which leaves the specular colour to say how much is reflected.
    private const float IorOfSpecularGlossiness = 1000;

    private readonly Dictionary<string, MaterialChannel> _channels = material?.Channels.ToDictionary(channel => channel.Key) ?? [];

    private AlphaMode Alpha => material?.Alpha switch
    {
        SharpGLTF.Schema2.AlphaMode.MASK => AlphaMode.Cutout,
        SharpGLTF.Schema2.AlphaMode.BLEND => AlphaMode.Blended,
        _ => AlphaMode.Opaque,
    };

    private bool IsSpecularGlossiness => _channels.ContainsKey("Diffuse") && !material!.Unlit;

    private string ColorChannel => IsSpecularGlossiness ? "Diffuse" : "BaseColor";

    private Vector3 Emissive =>
        Vector3.Max(Color("Emissive", Vector4.Zero).AsVector3() * Factor("Emissive", "EmissiveStrength", 1), Vector3.Zero);

    /// <summary>Also for points and lines with no normals, which glTF shows in their base colour plus their emission.</summary>
    public UnlitMaterial ReadUnlit() => new()
    {
        Color = Color(ColorChannel, Vector4.One) + (material?.Unlit == true ? Vector4.Zero : new Vector4(Emissive, 0)),
        ColorTexture = Map(ColorChannel, ImageUse.Color),
        AlphaMode = Alpha,
        AlphaCutoff = material?.AlphaCutoff ?? 0.5f,
        DoubleSided = material?.DoubleSided ?? false,
    };

    public PbrMaterial ReadLit()
    {
        var common = new PbrMaterial
        {
            BaseColor = Color(ColorChannel, Vector4.One),
            BaseColorTexture = Map(ColorChannel, ImageUse.Color),
            AlphaMode = Alpha,
            AlphaCutoff = material?.AlphaCutoff ?? 0.5f,
            DoubleSided = material?.DoubleSided ?? false,
            NormalTexture = Map("Normal", ImageUse.Data),
            NormalScale = Factor("Normal", "NormalScale", 1),
            OcclusionTexture = Map("Occlusion", ImageUse.Data),
            OcclusionStrength = Fraction("Occlusion", "OcclusionStrength", 1),
            Emissive = Emissive,
            EmissiveTexture = Map("Emissive", ImageUse.Color),
            Clearcoat = Fraction("ClearCoat", "ClearCoatFactor", 0),
            ClearcoatTexture = Map("ClearCoat", ImageUse.Data),
            ClearcoatRoughness = Fraction("ClearCoatRoughness", "RoughnessFactor", 0),
            ClearcoatRoughnessTexture = Map("ClearCoatRoughness", ImageUse.Data),
            ClearcoatNormalScale = Factor("ClearCoatNormal", "NormalScale", 1),
            ClearcoatNormalTexture = Map("ClearCoatNormal", ImageUse.Data),
        };
        return IsSpecularGlossiness ? WithSpecularGlossiness(common) : common with
        {
            Metallic = Fraction("MetallicRoughness", "MetallicFactor", 1),
            Roughness = Fraction("MetallicRoughness", "RoughnessFactor", 1),
            MetallicRoughnessTexture = Map("MetallicRoughness", ImageUse.Data),

            // An index of zero is the extension's way to write infinity.
            Ior = material?.IndexOfRefraction switch { null => 1.5f, 0 => IorOfSpecularGlossiness, var ior => Math.Max(ior.Value, 1) },
            Specular = Fraction("SpecularFactor", "SpecularFactor", 1),
            SpecularTexture = Map("SpecularFactor", ImageUse.Data),
            SpecularColor = Color("SpecularColor", Vector4.One).AsVector3(),
            SpecularColorTexture = Map("SpecularColor", ImageUse.Color),
        };
    }

    /// <summary>A dielectric with a free specular colour is the same model, so nothing has to be guessed about what is metal.</summary>
    private PbrMaterial WithSpecularGlossiness(PbrMaterial common)
    {
        const string Channel = "SpecularGlossiness";
        var glossiness = Fraction(Channel, "GlossinessFactor", 1);
        var roughness = Map(Channel, ImageUse.Data, glossiness);
        return common with
        {
            Metallic = 0,
            Roughness = roughness.Texture == default ? 1 - glossiness : 1,
            MetallicRoughnessTexture = roughness,
            Ior = IorOfSpecularGlossiness,
            SpecularColor = Vector3.Max(
                (Vector3)_channels[Channel].Parameters.Single(each => each.Name == "SpecularFactor").Value, Vector3.Zero),
            SpecularColorTexture = Map(Channel, ImageUse.Color),
        };
    }

    private Vector4 Color(string channel, Vector4 absent) =>
        _channels.TryGetValue(channel, out var found) ? Vector4.Max(found.Color, Vector4.Zero) : absent;

    private float Factor(string channel, string name, float absent) =>
        _channels.TryGetValue(channel, out var found) ? found.GetFactor(name) : absent;

    private float Fraction(string channel, string name, float absent) => Math.Clamp(Factor(channel, name, absent), 0, 1);

    private MappedTexture Map(string channel, ImageUse use, float? glossiness = null)
    {
        if (!_channels.TryGetValue(channel, out var map) || map.Texture is null)
            return default(TextureHandle);
        return new MappedTexture(getTexture(TextureRequest.For(map.Texture, use, glossiness)))
        {
            Transform = map.TextureTransform?.Matrix ?? Matrix3x2.Identity,
            TexCoordSet = layout.SlotOf(map),
        };
    }
}
