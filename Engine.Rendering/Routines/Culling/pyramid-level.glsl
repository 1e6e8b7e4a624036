// One thread a tile: the farthest of the 4x4 values under it.
#include <engine/compute.glsl>
#include "pyramid.glsl"

layout(local_size_x = 64) in;

layout(set = 0, binding = 1, scalar) buffer Pyramid { float pyramid[]; };
layout(push_constant) uniform Parameters { uint level; };

// Each source has its own.
float depthAt(ivec2 position);

void main()
{
    uvec2 count = tileCount(level), below = level == 0 ? uvec2(view.size) : tileCount(level - 1);
    if (threadIndex() >= count.x * count.y)
        return;

    uvec2 corner = 4 * uvec2(threadIndex() % count.x, threadIndex() / count.x);
    float farthest = 1;
    for (uint i = 0; i < 16; i++)
        farthest = min(farthest, depthAt(ivec2(min(corner + uvec2(i % 4, i / 4), below - 1))));
    pyramid[firstTile(level) + threadIndex()] = farthest;
}
