// One thread a tile: the farthest of the 4x4 values under it.
#include <engine/compute.glsl>

layout(local_size_x = 64) in;

layout(set = 0, binding = 0) buffer Pyramid { float pyramid[]; };

// PyramidLevel.
layout(push_constant) uniform Parameters
{
    uvec2 count, countBelow;
    uint first, firstBelow;
};

// Each source has its own.
float depthAt(ivec2 position);

void main()
{
    if (threadIndex() >= count.x * count.y)
        return;

    uvec2 corner = 4 * uvec2(threadIndex() % count.x, threadIndex() / count.x);
    float farthest = 1;
    for (uint i = 0; i < 16; i++)
        farthest = min(farthest, depthAt(ivec2(min(corner + uvec2(i % 4, i / 4), countBelow - 1))));
    pyramid[first + threadIndex()] = farthest;
}
