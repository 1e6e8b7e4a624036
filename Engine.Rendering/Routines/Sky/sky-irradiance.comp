#version 460
#include "prefilter.glsl"

layout(set = 0, binding = 0, rgba16f) uniform writeonly imageCube irradiance;
layout(set = 0, binding = 1) uniform samplerCube captured;

// What a white, matt surface reflects: the mean of a small copy of the sky, each texel by its solid angle and its cosine.
void main()
{
    const int SIZE = 16;
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec3 normal = normalize(cubePoint(texel, imageSize(irradiance).x));
    float level = log2(textureSize(captured, 0).x / SIZE);
    vec4 sum = vec4(0);
    for (int i = 0; i < 6 * SIZE * SIZE; i++)
    {
        vec3 point = cubePoint(ivec3(i % SIZE, i / SIZE % SIZE, i / (SIZE * SIZE)), SIZE);
        sum += vec4(textureLod(captured, point, level).rgb, 1) * max(dot(normal, point), 0) / (dot(point, point) * dot(point, point));
    }

    imageStore(irradiance, texel, sum / sum.a);
}
