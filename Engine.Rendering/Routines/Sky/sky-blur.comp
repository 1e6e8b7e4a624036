#version 460
#include "prefilter.glsl"

layout(set = 0, binding = 0, rgba16f) uniform writeonly imageCube blurred;
layout(set = 0, binding = 1) uniform samplerCube captured;
layout(push_constant) uniform Parameters { float roughness; uint sampleCount; };

// What a surface of one roughness reflects when seen head on.
void main()
{
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    int size = imageSize(blurred).x;
    if (max(texel.x, texel.y) >= size)
        return;

    vec3 normal = normalize(cubePoint(texel, size));
    vec3 right = normalize(cross(abs(normal.y) < 0.999 ? vec3(0, 1, 0) : vec3(1, 0, 0), normal));
    mat3 frame = mat3(right, cross(normal, right), normal);
    float alpha = roughness * roughness, sourceSize = textureSize(captured, 0).x;
    vec4 sum = vec4(0);
    for (uint i = 0; i < sampleCount; i++)
    {
        vec3 facet = facetNormal(i, sampleCount, alpha), toLight = reflect(vec3(0, 0, -1), facet);

        // Each sample averages its own share of the sphere, which leaves no noise.
        float share = alpha == 0 ? 0 : 4 / (sampleCount * facetDensity(facet.z, alpha)), texelShare = 4 * PI / (6 * sourceSize * sourceSize);
        float level = max(log2(max(share / texelShare, 1e-6)) / 2 + 0.5, log2(sourceSize / size));
        sum += vec4(textureLod(captured, frame * toLight, level).rgb, 1) * max(toLight.z, 0);
    }

    imageStore(blurred, texel, sum / sum.a);
}
