#version 460
#include <engine/sky.glsl>
#include "prefilter.glsl"

layout(set = 0, binding = 0, rgba16f) uniform writeonly imageCube captured;

void main()
{
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    int size = imageSize(captured).x;
    if (max(texel.x, texel.y) >= size)
        return;

    // Four samples, so that a small, bright sun does not fall between them.
    vec3 sum = vec3(0);
    for (int i = 0; i < 4; i++)
        sum += skyLight(sky.kind, normalize(cubePoint(ivec3(texel.xy * 2 + ivec2(i & 1, i >> 1), texel.z), size * 2)), 1.0 / size);
    imageStore(captured, texel, vec4(min(sum / 4, 65504), 1));
}
