#version 460

struct Material
{
    vec3 color;
    float count;
    uint picture;
};

#include <engine/material.glsl>

TEXTURE_SLOT(0, picture)

void surface(Fragment fragment, inout Surface result)
{
    float stripe = step(0.5, fract(fragment.uv.x * material.count));
    result.color.rgb = mix(material.color, texture(textureOf(picture), fragment.uv).rgb, stripe);
    result.roughness = 1;
}
