#version 460

struct Material
{
    float lift;
    uint hasHole;
};

#define VERTEX_FUNCTION
#include <engine/material.glsl>

void vertex(inout Vertex v)
{
    v.position += v.custom.xyz * objectData.w + vec3(0, material.lift, 0);
}

void surface(Fragment fragment, inout Surface result)
{
    result.color = vec4(hasCustomBit(0) ? objectData.rgb : vec3(1), distance(fragment.uv, vec2(0.5)) < 0.25 ? 0 : 1);
    result.roughness = 1;
}
