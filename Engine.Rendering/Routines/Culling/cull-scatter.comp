#version 460
#include "culling.glsl"

layout(set = 0, binding = 9, scalar) readonly buffer Choices { uvec2 choices[]; };

// One thread an object: puts it in its place in the instance list.
void main()
{
    uint slot = threadIndex();
    if (slot >= culling.objectCount || choices[slot].x == ABSENT)
        return;
    uvec2 choice = choices[slot];
    uint draw = choice.x & ((1u << LEVEL_SHIFT) - 1), level = choice.x >> LEVEL_SHIFT;
    instances[draws[draw].firstInstance + choice.y] = uvec2(slot, meshes[objects[slot].mesh].firstLevel + level);
}
