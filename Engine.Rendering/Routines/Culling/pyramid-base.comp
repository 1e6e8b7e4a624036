#version 460
#include "pyramid-level.glsl"

layout(set = 0, binding = 1) uniform sampler2D depth;

float depthAt(ivec2 position)
{
    return texelFetch(depth, position, 0).r;
}
