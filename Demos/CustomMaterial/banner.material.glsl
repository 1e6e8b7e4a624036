#version 460

struct Material
{
    vec3 emberColor;
    float waveHeight;
};

#define VERTEX_FUNCTION
#include <engine/material.glsl>

// The mesh's custom attribute says how freely a vertex moves. The object's data is its colour, and the share that has burnt.
void vertex(inout Vertex v)
{
    float phase = 4.5 * v.position.x - 1.8 * v.position.y - 4 * view.time + objectPosition.x;
    float height = material.waveHeight * v.custom.x;
    v.position.z += height * sin(phase);
    v.normal = normalize(vec3(-height * cos(phase) * vec2(4.5, -1.8), 1));
}

float random(ivec2 cell)
{
    uint bits = uint(cell.x) * 0x9E3779B1u ^ uint(cell.y) * 0x85EBCA77u;
    bits = (bits ^ bits >> 15) * 0xC2B2AE3Du;
    return (bits >> 8) / 16777216.0;
}

float noise(vec2 at)
{
    ivec2 cell = ivec2(floor(at));
    vec2 t = smoothstep(0, 1, fract(at));
    return mix(mix(random(cell), random(cell + ivec2(1, 0)), t.x), mix(random(cell + ivec2(0, 1)), random(cell + 1), t.x), t.y);
}

void surface(Fragment fragment, inout Surface result)
{
    vec2 at = fragment.uv * vec2(6, 4) + 3 * objectPosition.x + 100;
    float fuel = 0.5 * noise(at) + 0.2 * noise(3 * at) + 0.3 * (1 - fragment.uv.x);
    float left = fuel - objectData.w;

    float trim = step(0.36, abs(fragment.uv.y - 0.5)) * step(abs(fragment.uv.y - 0.5), 0.43);
    vec3 cloth = mix(objectData.rgb, vec3(0.9, 0.75, 0.4), trim);
    result.color = vec4(cloth * smoothstep(0.01, 0.09, left), step(0, left));
    result.emissive = material.emberColor * (1 - smoothstep(0, 0.03, left));
    result.roughness = 0.8;
}
