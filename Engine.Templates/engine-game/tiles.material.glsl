#version 460

struct Material
{
    vec3 light;
    vec3 dark;
};

#include <engine/material.glsl>

void surface(Fragment fragment, inout Surface result)
{
    vec2 wave = sin(2 * fragment.position.xz);
    result.color.rgb = mix(material.dark, material.light, smoothstep(-0.03, 0.03, wave.x * wave.y));
    result.roughness = 0.7;
}
