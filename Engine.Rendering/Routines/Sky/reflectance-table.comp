#version 460
#include "facets.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(set = 0, binding = 0, rgba16f) uniform writeonly image2D table;

// By the view's cosine and the roughness: under an even sky, microfacets reflect headOn * red + edgeOn * green.
void main()
{
    const uint SAMPLE_COUNT = 256;
    vec2 at = (gl_GlobalInvocationID.xy + 0.5) / imageSize(table);
    vec3 toEye = vec3(sqrt(1 - at.x * at.x), 0, at.x);
    float alpha = at.y * at.y;
    vec2 sum = vec2(0);
    for (uint i = 0; i < SAMPLE_COUNT; i++)
    {
        vec3 facet = facetNormal(i, SAMPLE_COUNT, alpha);
        float nl = max(reflect(-toEye, facet).z, 0), vh = max(dot(toEye, facet), 0);
        sum += vec2(1 - grazing(vh), grazing(vh)) * 4 * facetVisibility(nl, toEye.z, alpha) * nl * vh / facet.z;
    }

    imageStore(table, ivec2(gl_GlobalInvocationID.xy), vec4(sum / max(sum.x + sum.y, SAMPLE_COUNT), 0, 0));
}
