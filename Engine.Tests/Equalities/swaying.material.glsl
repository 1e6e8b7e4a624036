#version 460

struct Material
{
    vec3 color;
    uint picture;
    uint surroundings;
};

#define VERTEX_FUNCTION
#include <engine/material.glsl>

TEXTURE_SLOT(0, picture)
CUBE_SLOT(1, surroundings)

void vertex(inout Vertex v)
{
    v.position += v.custom.xyz * (abs(2 * fract(view.time / 2 + objectData.w) - 1) * 2 - 1);
}

void surface(Fragment fragment, inout Surface result)
{
    result.color.rgb = material.color * texture(textureOf(picture), fragment.uv).rgb;
    result.emissive = 0.3 * textureLod(cubeOf(surroundings), fragment.normal, 0).rgb + 0.3 * objectData.rgb;
    result.roughness = 1;
}
