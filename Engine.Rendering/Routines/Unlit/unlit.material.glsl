#version 460
#include <engine/texture.glsl>

struct Material
{
    vec4 color;
    float alphaCutoff;
    int alphaMode;
    uint doubleSided;
    uint castsShadows;
    MappedTexture colorTexture;
};

#define UNLIT
#include <engine/material.glsl>

TEXTURE_SLOT(0, colorTexture)

void surface(Fragment fragment, inout Surface result)
{
    vec4 texel = hasCustomBit(0) ? sampleOf(colorTexture, fragment) : texture(textureOf(colorTexture), fragment.uv);
    result.color = material.color * fragment.color * texel;
    result.alphaCutoff = material.alphaCutoff;
}
