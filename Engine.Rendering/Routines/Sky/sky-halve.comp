#version 460
#include "prefilter.glsl"

layout(set = 0, binding = 0, rgba16f) uniform writeonly imageCube smaller;
layout(set = 0, binding = 1, rgba16f) uniform readonly imageCube larger;

void main()
{
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    if (max(texel.x, texel.y) >= imageSize(smaller).x)
        return;

    vec4 sum = vec4(0);
    for (int i = 0; i < 4; i++)
        sum += imageLoad(larger, ivec3(texel.xy * 2 + ivec2(i & 1, i >> 1), texel.z));
    imageStore(smaller, texel, sum / 4);
}
