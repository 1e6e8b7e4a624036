using Engine.Rendering.Gpu;

namespace Engine.Rendering;

/// <summary>A colour that lights, fog and exposure leave as it is.</summary>
public record struct UnlitMaterial() : IMaterial
{
    /// <inheritdoc/>
    public static Shader Shader { get; } = Shader.Embedded(typeof(UnlitMaterial), "unlit.material.glsl");

    /// <summary>Linear, with alpha. The texture and the mesh's vertex colours multiply it.</summary>
    public Vector4 Color { get; set; } = Vector4.One;

    /// <inheritdoc cref="PbrMaterial.AlphaCutoff"/>
    public float AlphaCutoff { get; set; } = 0.5f;

    /// <inheritdoc cref="PbrMaterial.AlphaMode"/>
    public AlphaMode AlphaMode { get; set; }

    /// <inheritdoc cref="PbrMaterial.DoubleSided"/>
    public bool DoubleSided { get; set; }

    /// <summary>Whether it casts shadows. It never shows any.</summary>
    public bool CastsShadows { get; set; } = true;

    /// <summary>An sRGB texture with alpha, or a render texture.</summary>
    public MappedTexture ColorTexture { get; set; }

    /// <inheritdoc/>
    public readonly MaterialKey Key =>
        (MaterialKey)AlphaMode | (DoubleSided ? MaterialKey.DoubleSided : 0) | (CastsShadows ? 0 : MaterialKey.NoShadow)
        | (ColorTexture.IsRemapped ? MaterialKey.Custom : 0);
}
