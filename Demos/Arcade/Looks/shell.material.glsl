#version 460

struct Material
{
    vec3 glow;
    float stride;
};

#define VERTEX_FUNCTION
#include <engine/material.glsl>

#define bornAt objectData.x
#define hitAt objectData.y
#define goneAt objectData.z
#define phase objectData.w

void vertex(inout Vertex v)
{
    // The lower a vertex, the more it is a foot. Neighbouring legs, and the two sides, swing in turn.
    float cycle = view.time * material.stride + phase;
    float foot = (1 - smoothstep(0, 0.4, v.position.y)) * step(0.7, abs(v.position.x));
    float swing = cycle + v.position.z * 4 + sign(v.position.x) * 1.57;
    v.custom.xyz = v.position;
    v.position += foot * vec3(0, 0.15 * max(cos(swing), 0), -0.3 * sin(swing));
    v.position.x += 0.05 * sin(cycle) * v.position.z;
}

void surface(Fragment fragment, inout Surface result)
{
    vec3 p = fragment.custom.xyz * 5 + phase;
    float grain = 0.5 + (sin(p.x + sin(p.z * 1.3)) + sin(p.y * 1.7 + sin(p.x)) + sin(p.z + sin(p.y))) / 6;
    float solid = min((view.time - bornAt) / 0.6, (goneAt - view.time) / 0.35) * 1.15 - grain;
    float burning = 1 - smoothstep(0, 0.15, solid) + exp(-14 * max(view.time - hitAt, 0));
    float rim = pow(1 - clamp(dot(fragment.normal, towardsCamera(fragment.position)), 0, 1), 3);

    result.color = vec4(fragment.color.rgb * (0.04 + 0.4 * material.glow), step(0, solid));
    result.metallic = 0.3;
    result.roughness = 0.35;
    result.emissive = material.glow * (fragment.color.a * (3.2 + sin(view.time * 5 + phase)) + 0.25 * rim + 5 * burning) + 0.5 * burning;
}
