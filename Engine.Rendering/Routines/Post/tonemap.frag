#version 460
#include <engine/color.glsl>

layout(constant_id = 0) const uint curve = 0;
layout(constant_id = 1) const uint encodesSrgb = 0; // For 8-bit targets that the hardware does not encode.
const uint NEUTRAL = 1;

layout(set = 0, binding = 0) uniform sampler2D light;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// The equations of the Khronos PBR Neutral specification.
vec3 neutral(vec3 c)
{
    const float FRESNEL = 0.04, KNEE = 0.8 - FRESNEL, DESATURATION = 0.15;
    float least = min(c.r, min(c.g, c.b));
    c -= least <= 2 * FRESNEL ? least - least * least / (4 * FRESNEL) : FRESNEL;
    float peak = max(c.r, max(c.g, c.b));
    if (peak <= KNEE)
        return c;
    float compressed = 1 - (1 - KNEE) * (1 - KNEE) / (peak + 1 - 2 * KNEE);
    return mix(vec3(compressed), c * compressed / peak, 1 / (DESATURATION * (peak - compressed) + 1));
}

void main()
{
    vec3 c = clamp(textureLod(light, uv, 0).rgb, 0, 65504);
    if (curve == NEUTRAL)
        c = neutral(c);
    color = vec4(encodesSrgb != 0 ? linearToSrgb(c) : c, 1);
}
