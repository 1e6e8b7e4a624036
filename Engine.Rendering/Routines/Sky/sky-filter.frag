#version 460
#include <engine/sky.glsl>
#include <engine/branches.glsl>
#include "facets.glsl"

layout(constant_id = 0) const uint kind = 0;
layout(constant_id = 1) const uint isDiffuse = 0;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// On the cube itself, for a point from 0 to 1 on one of its faces.
vec3 cubePoint(uint face, vec2 at)
{
    vec2 p = at * 2 - 1;
    float side = mix(-1.0, 1.0, (face & 1) == 0);
    vec3 onX = vec3(side, -p.y, -p.x * side), onY = vec3(p.x, side, p.y * side), onZ = vec3(p.x * side, -p.y, side);
    return mix(mix(onZ, onY, bvec3(face < 4)), onX, bvec3(face < 2));
}

// What a white, matt surface reflects: the mean over a grid on the cube, each cell by its solid angle and its cosine.
vec4 diffuse(vec3 normal)
{
    const uint SIZE = kind == GRADIENT ? 8 : 16;
    vec4 sum = vec4(0);
    for (uint i = 0; i < 6 * SIZE * SIZE; i++)
    {
        vec3 point = cubePoint(i / (SIZE * SIZE), (vec2(i % SIZE, i / SIZE % SIZE) + 0.5) / SIZE);
        float weight = max(dot(normal, point), 0) / (dot(point, point) * dot(point, point));
        sum += vec4(skyLight(kind, normalize(point), 2.5 / SIZE), 1) * weight;
    }

    return sum;
}

// What a surface of one roughness reflects when seen head on.
vec4 specular(vec3 normal, float texelAngle)
{
    vec3 right = normalize(cross(abs(normal.y) < 0.999 ? vec3(0, 1, 0) : vec3(1, 0, 0), normal));
    mat3 frame = mat3(right, cross(normal, right), normal);
    float alpha = sky.roughness * sky.roughness;
    vec4 sum = vec4(0);
    for (uint i = 0; i < disguised(sky.sampleCount, normal.x); i++)
    {
        // Each sample averages its own share of the sphere, which leaves no noise.
        vec3 facet = facetNormal(i, sky.sampleCount, alpha), toLight = reflect(vec3(0, 0, -1), facet);
        float share = mix(4 / (sky.sampleCount * facetDensity(facet.z, alpha)), 0, alpha == 0);
        sum += vec4(skyLight(kind, frame * toLight, max(1.4 * sqrt(share), texelAngle)), 1) * max(toLight.z, 0);
    }

    return sum;
}

void main()
{
    vec3 normal = normalize(cubePoint(sky.face, uv));
    float texelAngle = 2 * dFdx(uv.x);
    vec4 sum = isDiffuse != 0 ? diffuse(normal) : specular(normal, texelAngle);
    color = min(sum / sum.a, 65504);
}
