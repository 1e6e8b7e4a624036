#version 460
#include <engine/lighting.glsl>
#include <engine/sky.glsl>

layout(constant_id = 0) const uint kind = 0;
layout(constant_id = 1) const uint showsSuns = 0;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main()
{
    vec3 onNearPlane = (view.clipToView * vec4(uv * 2 - 1, 1, 1)).xyz;
    vec3 direction = normalize(mix(view.forward, onNearPlane * mat3(view.worldToView), bvec3(view.isPerspective)));
    vec3 light = skyLight(kind, direction, mix(0.01, 1 / view.pixelsPerUnit, view.isPerspective));
    for (uint i = 0; showsSuns != 0 && i < disguised(lighting.sunCount, uv.x); i++)
    {
        // A disc about a degree wide, in a glow.
        float away = distance(direction, lighting.suns[i].towards);
        light += lighting.suns[i].illuminance * (4 * (1 - smoothstep(0.008, 0.012, away)) + 0.12 * exp(-9 * away));
    }

    color = vec4(min(light * view.exposure, 65504), 1);
}
