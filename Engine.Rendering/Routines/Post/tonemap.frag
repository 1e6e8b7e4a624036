#version 460
#include <engine/color.glsl>
#include "tone-curves.glsl"
#include "fxaa.glsl"

layout(constant_id = 0) const uint curve = 0;
layout(constant_id = 1) const uint options = 0;
const uint ENCODES_SRGB = 1, FXAA = 2;

layout(set = 0, binding = 0) uniform sampler2D picture;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Blending can overflow a half float, and the curves make NaN of infinity.
vec3 lightAt(vec2 place)
{
    return min(textureLod(picture, place, 0).rgb, 65504);
}

void main()
{
    vec3 light = lightAt(uv), shown = applyCurve(curve, light);
    if ((options & FXAA) != 0)
    {
        // After the curve, or the brighter side of an edge would take all of it.
        vec2 neighbour;
        float share = edgeBlend(picture, uv, light, neighbour);
        if (share > 0)
            shown = mix(shown, applyCurve(curve, lightAt(neighbour)), share);
    }

    color = vec4((options & ENCODES_SRGB) != 0 ? linearToSrgb(shown) : shown, 1);
}
