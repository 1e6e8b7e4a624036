#version 460

struct Material
{
    vec3 glow;
    vec2 rippleCenter;
    float rippleStart;
};

#include <engine/material.glsl>

void surface(Fragment fragment, inout Surface result)
{
    vec2 place = fragment.position.xz;
    float age = view.time - material.rippleStart;
    float behind = age * 20 - distance(place, material.rippleCenter);
    float ripple = behind > 0 ? 12 * exp(-0.5 * behind - 1.5 * age) : 0;
    float tide = pow(max(0.5 + 0.5 * sin(length(place) * 0.55 - view.time * 1.2), 0), 6);

    // Each tile has its own shade, polish and glow.
    result.color = vec4(fragment.color.rgb * objectData.x, 1);
    result.roughness = objectData.y;
    result.emissive = material.glow * fragment.color.a * objectData.z * (0.12 + 0.6 * tide + ripple);
}
