#include <engine/surface.glsl>

// The normals of GGX facets about +Z, spread evenly by their share of the surface.
vec3 facetNormal(uint i, uint count, float alpha)
{
    const float GOLDEN_ANGLE = 2.39996323;
    float share = (i + 0.5) / count, cosine2 = (1 - share) / (1 + (alpha * alpha - 1) * share);
    return vec3(vec2(cos(i * GOLDEN_ANGLE), sin(i * GOLDEN_ANGLE)) * sqrt(max(1 - cosine2, 0)), sqrt(cosine2));
}
