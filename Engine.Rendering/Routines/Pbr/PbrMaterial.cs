using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>glTF's metallic-roughness surface. Colours are linear, and each texture multiplies its factor. The default is white plastic.</summary>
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

    /// <summary>For <see cref="AlphaMode.Cutout"/>: less alpha than this is a hole.</summary>
    public float AlphaCutoff { get; set; } = 0.5f;

    /// <summary>What alpha does.</summary>
    public AlphaMode AlphaMode { get; set; }

    /// <summary>Whether back faces are drawn.</summary>
    public bool DoubleSided { get; set; }

    /// <summary>Whether it casts shadows. It receives them either way.</summary>
    public bool CastsShadows { get; set; } = true;

    /// <summary>An sRGB texture, with alpha.</summary>
    public TextureHandle BaseColorTexture { get; set; }

    /// <summary>A linear texture, with roughness in green and metalness in blue.</summary>
    public TextureHandle MetallicRoughnessTexture { get; set; }

    /// <summary>A linear texture in tangent space, whose green points up the image.</summary>
    public TextureHandle NormalTexture { get; set; }

    /// <summary>A linear texture whose red says how much of the sky's light arrives.</summary>
    public TextureHandle OcclusionTexture { get; set; }

    /// <summary>An sRGB texture.</summary>
    public TextureHandle EmissiveTexture { get; set; }

    /// <inheritdoc/>
    public readonly MaterialKey Key => (MaterialKey)AlphaMode | (DoubleSided ? MaterialKey.DoubleSided : 0) | (CastsShadows ? 0 : MaterialKey.NoShadow)
        | Bit(0, MetallicRoughnessTexture) | Bit(1, NormalTexture) | Bit(2, OcclusionTexture) | Bit(3, EmissiveTexture);

    // A material pays only for the textures that it has.
    private static MaterialKey Bit(int bit, TextureHandle texture) => texture == default ? 0 : (MaterialKey)((ulong)MaterialKey.Custom << bit);
}
