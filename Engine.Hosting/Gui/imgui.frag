#version 460
#include <engine/color.glsl>

layout(constant_id = 0) const uint encodesSrgb = 0; // For 8-bit targets that the hardware does not encode.

layout(set = 0, binding = 0) uniform sampler2D image;
layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 tint;
layout(location = 0) out vec4 color;

void main()
{
    // Dear ImGui's colours are sRGB. They are decoded only here, so that its gradients run as it means them to.
    color = vec4(srgbToLinear(tint.rgb), tint.a) * clamp(texture(image, uv), 0, 1);
    if (encodesSrgb != 0)
        color.rgb = linearToSrgb(color.rgb);
}
