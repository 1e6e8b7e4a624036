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
    result.color = material.color * fragment.color * texture(textureOf(colorTexture), uvOf(colorTexture, fragment));
    result.alphaCutoff = material.alphaCutoff;
}
