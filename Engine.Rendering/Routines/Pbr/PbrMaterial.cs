using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>
/// glTF's metallic-roughness surface. Colours are linear, and each texture multiplies its factor. The default is white plastic.
/// </summary>
public record struct PbrMaterial() : IMaterial
{
    /// <inheritdoc/>
    public static Shader Shader { get; } = Shader.Embedded(typeof(PbrMaterial), "pbr.material.glsl");

    /// <summary>With alpha. The mesh's vertex colours multiply it too.</summary>
    public Vector4 BaseColor { get; set; } = Vector4.One;

    /// <summary>0 for a dielectric, 1 for a metal.</summary>
    public float Metallic { get; set; }

    /// <summary>0 for a mirror, 1 for chalk.</summary>
    public float Roughness { get; set; } = 0.5f;

    /// <summary>The light that it gives off, in nits. It lights nothing else.</summary>
    public Vector3 Emissive { get; set; }

    /// <summary>How strongly <see cref="NormalTexture"/> bends the normal.</summary>
    public float NormalScale { get; set; } = 1;

    /// <summary>How much of <see cref="OcclusionTexture"/> applies, from 0 to 1.</summary>
    public float OcclusionStrength { get; set; } = 1;

    /// <summary>A dielectric's index of refraction, which sets how much it reflects head on. 0 stands for infinity.</summary>
    public float Ior { get; set; } = 1.5f;

    /// <summary>The strength of a dielectric's reflection, from 0 to 1.</summary>
    public float Specular { get; set; } = 1;

    /// <summary>Tints a dielectric's reflection head on.</summary>
    public Vector3 SpecularColor { get; set; } = Vector3.One;

    /// <summary>How much of a layer of varnish there is, from 0 to 1.</summary>
    public float Clearcoat { get; set; }

    /// <summary>The roughness of the varnish.</summary>
    public float ClearcoatRoughness { get; set; }

    /// <summary>How strongly <see cref="ClearcoatNormalTexture"/> bends the varnish's normal.</summary>
    public float ClearcoatNormalScale { get; set; } = 1;

    /// <summary>For <see cref="AlphaMode.Cutout"/>: less alpha than this is a hole.</summary>
    public float AlphaCutoff { get; set; } = 0.5f;

    /// <summary>What alpha does.</summary>
    public AlphaMode AlphaMode { get; set; }

    /// <summary>Whether back faces are drawn.</summary>
    public bool DoubleSided { get; set; }

    /// <summary>Whether it casts shadows. It receives them either way.</summary>
    public bool CastsShadows { get; set; } = true;

    /// <summary>An sRGB texture, with alpha.</summary>
    public MappedTexture BaseColorTexture { get; set; }

    /// <summary>A linear texture, with roughness in green and metalness in blue.</summary>
    public MappedTexture MetallicRoughnessTexture { get; set; }

    /// <summary>A linear texture in tangent space, whose green points up the image.</summary>
    public MappedTexture NormalTexture { get; set; }

    /// <summary>A linear texture whose red says how much of the sky's light arrives.</summary>
    public MappedTexture OcclusionTexture { get; set; }

    /// <summary>An sRGB texture.</summary>
    public MappedTexture EmissiveTexture { get; set; }

    /// <summary>Its alpha multiplies <see cref="Specular"/>.</summary>
    public MappedTexture SpecularTexture { get; set; }

    /// <summary>An sRGB texture.</summary>
    public MappedTexture SpecularColorTexture { get; set; }

    /// <summary>A linear texture whose red multiplies <see cref="Clearcoat"/>.</summary>
    public MappedTexture ClearcoatTexture { get; set; }

    /// <summary>A linear texture whose green multiplies <see cref="ClearcoatRoughness"/>.</summary>
    public MappedTexture ClearcoatRoughnessTexture { get; set; }

    /// <summary>As <see cref="NormalTexture"/>. Without it, the varnish is as smooth as the mesh.</summary>
    public MappedTexture ClearcoatNormalTexture { get; set; }

    /// <inheritdoc/>
    public readonly MaterialKey Key
    {
        get
        {
            // A material pays only for what it has. The order is that of the constants in its shader.
            ReadOnlySpan<bool> features =
            [
                MetallicRoughnessTexture.Exists, NormalTexture.Exists, OcclusionTexture.Exists, EmissiveTexture.Exists,
                (Ior, Specular, SpecularColor) != (1.5f, 1, Vector3.One) || SpecularTexture.Exists || SpecularColorTexture.Exists,
                Clearcoat > 0, Clearcoat > 0 && ClearcoatNormalTexture.Exists,
                BaseColorTexture.IsRemapped || MetallicRoughnessTexture.IsRemapped || NormalTexture.IsRemapped
                    || OcclusionTexture.IsRemapped || EmissiveTexture.IsRemapped,
            ];
            var key = (MaterialKey)AlphaMode | (DoubleSided ? MaterialKey.DoubleSided : 0) | (CastsShadows ? 0 : MaterialKey.NoShadow);
            for (var i = 0; i < features.Length; i++)
                key |= features[i] ? (MaterialKey)((ulong)MaterialKey.Custom << i) : 0;
            return key;
        }
    }
}
