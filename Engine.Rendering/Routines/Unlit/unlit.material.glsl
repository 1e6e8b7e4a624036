#version 460

struct Material
{
    vec4 color;
    float alphaCutoff;
    int alphaMode;
    uint doubleSided;
    uint castsShadows;
    uint colorTexture;
};

#define UNLIT
#include <engine/material.glsl>

TEXTURE_SLOT(0, colorTexture)

void surface(Fragment fragment, inout Surface result)
{
    result.color = material.color * fragment.color * texture(textureOf(colorTexture), fragment.uv);
    result.alphaCutoff = material.alphaCutoff;
}
