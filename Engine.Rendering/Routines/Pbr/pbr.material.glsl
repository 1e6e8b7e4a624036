#version 460

struct Material
{
    vec4 baseColor;
    float metallic;
    float roughness;
    vec3 emissive;
    float normalScale;
    float occlusionStrength;
    float alphaCutoff;
    int alphaMode;
    uint doubleSided;
    uint castsShadows;
    uint baseColorTexture;
    uint metallicRoughnessTexture;
    uint normalTexture;
    uint occlusionTexture;
    uint emissiveTexture;
};

#include <engine/material.glsl>

TEXTURE_SLOT(0, baseColorTexture)
TEXTURE_SLOT(1, metallicRoughnessTexture)
TEXTURE_SLOT(2, normalTexture)
TEXTURE_SLOT(3, occlusionTexture)
TEXTURE_SLOT(4, emissiveTexture)

// Columns: along the image to the right, up the image, and out of the surface.
mat3 tangentFrame(Fragment fragment)
{
    // For a mesh with no tangents, the pixel's neighbours say which way the image runs.
    vec3 dx = dFdx(fragment.position), dy = dFdy(fragment.position);
    vec2 duvx = dFdx(fragment.uv), duvy = dFdy(fragment.uv);
    float turn = sign(duvx.x * duvy.y - duvx.y * duvy.x);
    vec3 right = (dx * duvy.y - dy * duvx.y) * turn, up = (dx * duvy.x - dy * duvx.x) * turn;

    vec3 normal = fragment.normal;
    if (fragment.tangent.w != 0)
    {
        right = fragment.tangent.xyz;
        up = cross(normal, right) * fragment.tangent.w;
    }
    else if (!gl_FrontFacing)
    {
        right = -right;
        up = -up;
    }
    return mat3(unit(right - normal * dot(normal, right)), unit(up - normal * dot(normal, up)), normal);
}

void surface(Fragment fragment, inout Surface result)
{
    result.color = material.baseColor * fragment.color * texture(textureOf(baseColorTexture), fragment.uv);
    result.alphaCutoff = material.alphaCutoff;
    result.metallic = material.metallic;
    result.roughness = material.roughness;
    result.emissive = material.emissive;
    if (hasCustomBit(0))
    {
        vec4 texel = texture(textureOf(metallicRoughnessTexture), fragment.uv);
        result.roughness *= texel.g;
        result.metallic *= texel.b;
    }
    if (hasCustomBit(1))
    {
        // Two-channel formats such as BC5 leave blue at zero, which no valid normal has.
        vec3 bent = texture(textureOf(normalTexture), fragment.uv).xyz * 2 - 1;
        bent.z = bent.z > -0.999 ? bent.z : sqrt(max(1 - dot(bent.xy, bent.xy), 0));
        result.normal = unit(tangentFrame(fragment) * vec3(bent.xy * material.normalScale, bent.z));
    }
    if (hasCustomBit(2))
        result.occlusion = mix(1, texture(textureOf(occlusionTexture), fragment.uv).r, material.occlusionStrength);
    if (hasCustomBit(3))
        result.emissive *= texture(textureOf(emissiveTexture), fragment.uv).rgb;
    result.metallic = clamp(result.metallic, 0, 1);
    result.roughness = clamp(result.roughness, 0, 1);
}
