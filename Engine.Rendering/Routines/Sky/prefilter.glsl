#include <engine/surface.glsl>

layout(local_size_x = 8, local_size_y = 8) in;

// Through the middle of a texel of a cube, on the cube itself.
vec3 cubePoint(ivec3 texel, int size)
{
    vec2 p = (texel.xy + 0.5) / size * 2 - 1;
    float side = (texel.z & 1) == 0 ? 1 : -1;
    return texel.z < 2 ? vec3(side, -p.y, -p.x * side) : texel.z < 4 ? vec3(p.x, side, p.y * side) : vec3(p.x * side, -p.y, side);
}

// The normals of GGX facets about +Z, spread evenly by their share of the surface.
vec3 facetNormal(uint i, uint count, float alpha)
{
    const float GOLDEN_ANGLE = 2.39996323;
    float share = (i + 0.5) / count, cosine2 = (1 - share) / (1 + (alpha * alpha - 1) * share);
    return vec3(vec2(cos(i * GOLDEN_ANGLE), sin(i * GOLDEN_ANGLE)) * sqrt(max(1 - cosine2, 0)), sqrt(cosine2));
}
