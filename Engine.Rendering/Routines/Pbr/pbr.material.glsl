#version 460
#include <engine/texture.glsl>

struct Material
{
    vec4 baseColor;
    float metallic;
    float roughness;
    vec3 emissive;
    float normalScale;
    float occlusionStrength;
    float ior;
    float specular;
    vec3 specularColor;
    float clearcoat;
    float clearcoatRoughness;
    float clearcoatNormalScale;
    float alphaCutoff;
    int alphaMode;
    uint doubleSided;
    uint castsShadows;
    MappedTexture baseColorTexture;
    MappedTexture metallicRoughnessTexture;
    MappedTexture normalTexture;
    MappedTexture occlusionTexture;
    MappedTexture emissiveTexture;
    MappedTexture specularTexture;
    MappedTexture specularColorTexture;
    MappedTexture clearcoatTexture;
    MappedTexture clearcoatRoughnessTexture;
    MappedTexture clearcoatNormalTexture;
};

#include <engine/material.glsl>

TEXTURE_SLOT(0, baseColorTexture)
TEXTURE_SLOT(1, metallicRoughnessTexture)
TEXTURE_SLOT(2, normalTexture)
TEXTURE_SLOT(3, occlusionTexture)
TEXTURE_SLOT(4, emissiveTexture)
TEXTURE_SLOT(5, specularTexture)
TEXTURE_SLOT(6, specularColorTexture)
TEXTURE_SLOT(7, clearcoatTexture)
TEXTURE_SLOT(8, clearcoatRoughnessTexture)
TEXTURE_SLOT(9, clearcoatNormalTexture)

// The custom bits of PbrMaterial.Key.
const uint METALLIC_ROUGHNESS = 0, NORMAL = 1, OCCLUSION = 2, EMISSIVE = 3, SPECULAR = 4, CLEARCOAT = 5, CLEARCOAT_NORMAL = 6, REMAPPED = 7;

#define coreTexel(field) (hasCustomBit(REMAPPED) ? sampleOf(field, fragment) : texture(textureOf(field), fragment.uv))
#define extraTexel(field) sampleOf(field, fragment)

// The normal that a texel of a normal map gives.
vec3 bentNormal(Fragment fragment, Footprint at, vec3 texel, float scale)
{
    // For a mesh with no tangents, the pixel's neighbours say which way the image runs.
    vec3 dx = dFdx(fragment.position), dy = dFdy(fragment.position);
    vec2 duvx = at.dx, duvy = at.dy;
    float turn = sign(duvx.x * duvy.y - duvx.y * duvy.x) * (gl_FrontFacing ? 1 : -1);
    vec3 right = (dx * duvy.y - dy * duvx.y) * turn, up = (dx * duvy.x - dy * duvx.x) * turn;
    vec3 normal = fragment.normal;
    if (fragment.tangent.w != 0)
    {
        right = fragment.tangent.xyz;
        up = cross(normal, right) * fragment.tangent.w;
    }

    // Two-channel formats such as BC5 leave blue at zero, which no valid normal has.
    vec3 bent = texel * 2 - 1;
    bent.z = bent.z > -0.999 ? bent.z : sqrt(max(1 - dot(bent.xy, bent.xy), 0));
    mat3 frame = mat3(unit(right - normal * dot(normal, right)), unit(up - normal * dot(normal, up)), normal);
    return unit(frame * vec3(bent.xy * scale, bent.z));
}

void surface(Fragment fragment, inout Surface result)
{
    result.color = material.baseColor * fragment.color * coreTexel(baseColorTexture);
    result.alphaCutoff = material.alphaCutoff;
    result.metallic = material.metallic;
    result.roughness = material.roughness;
    result.emissive = material.emissive;

    if (hasCustomBit(METALLIC_ROUGHNESS))
    {
        vec4 texel = coreTexel(metallicRoughnessTexture);
        result.roughness *= texel.g;
        result.metallic *= texel.b;
    }

    if (hasCustomBit(NORMAL))
        result.normal = bentNormal(fragment, footprintOf(normalTexture, fragment), coreTexel(normalTexture).xyz, material.normalScale);
    if (hasCustomBit(OCCLUSION))
        result.occlusion = mix(1, coreTexel(occlusionTexture).r, material.occlusionStrength);
    if (hasCustomBit(EMISSIVE))
        result.emissive *= coreTexel(emissiveTexture).rgb;

    if (hasCustomBit(SPECULAR))
    {
        float ratio = (material.ior - 1) / (max(material.ior, 0) + 1);
        result.reflectance = clamp(ratio * ratio * material.specularColor * extraTexel(specularColorTexture).rgb, 0, 1);
        result.specular = clamp(material.specular * extraTexel(specularTexture).a, 0, 1);
    }

    if (hasCustomBit(CLEARCOAT))
    {
        result.clearcoat = clamp(material.clearcoat * extraTexel(clearcoatTexture).r, 0, 1);
        result.clearcoatRoughness = clamp(material.clearcoatRoughness * extraTexel(clearcoatRoughnessTexture).g, 0, 1);
    }

    if (hasCustomBit(CLEARCOAT_NORMAL))
    {
        Footprint at = footprintOf(clearcoatNormalTexture, fragment);
        result.clearcoatNormal = bentNormal(fragment, at, extraTexel(clearcoatNormalTexture).xyz, material.clearcoatNormalScale);
    }

    result.metallic = clamp(result.metallic, 0, 1);
    result.roughness = clamp(result.roughness, 0, 1);
}
