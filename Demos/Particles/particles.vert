#version 460
#define ACCESS readonly
#include "particles.glsl"
#include <engine/view.glsl>

layout(location = 0) out vec2 corner;
layout(location = 1) out vec3 light;

const vec2 CORNERS[3] = { vec2(-1.732, -1), vec2(1.732, -1), vec2(0, 2) }; // A triangle around the unit circle.

void main()
{
    Particle p = Particles(constants.particles).at[Indices(constants.living).at[gl_InstanceIndex]];
    corner = CORNERS[gl_VertexIndex];

    // A spark is never thinner than a pixel, where it would flicker; it is dimmer instead.
    const float RADIUS = 0.012;
    float radius = max(RADIUS, distance(p.position, view.position) / view.pixelsPerUnit);
    gl_Position = view.worldToClip * vec4(p.position + vec3(corner * radius, 0) * mat3(view.worldToView), 1);

    float heat = 1 - p.age / LIFE;
    vec3 glow = vec3(1.6 * heat, 0.9 * heat * heat, 0.12 * pow(max(heat, 0), 4));
    light = glow * smoothstep(0, 0.5, p.age) * view.exposure * (RADIUS * RADIUS) / (radius * radius);
}
