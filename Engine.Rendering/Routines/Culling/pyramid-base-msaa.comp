#version 460
#include "pyramid-level.glsl"

layout(set = 0, binding = 1) uniform sampler2DMS depth;

// Not every device can resolve depth by its minimum.
float depthAt(ivec2 position)
{
    return min(min(texelFetch(depth, position, 0).r, texelFetch(depth, position, 1).r),
        min(texelFetch(depth, position, 2).r, texelFetch(depth, position, 3).r));
}
