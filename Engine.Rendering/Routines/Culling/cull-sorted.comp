#version 460
#include "culling.glsl"

layout(set = 0, binding = 9, scalar) readonly buffer Order { uint slots[]; };

// One thread and one draw for each object, so that the order stays. The draw of a culled object is empty.
void main()
{
    uint i = threadIndex();
    if (i >= culling.objectCount)
        return;
    Object object = objects[slots[i]];
    Choice choice = choose(object);
    draws[i] = Draw(0, 0, 0, 0, 0);
    if (!isDrawn(choice))
        return;
    uint level = meshes[object.mesh].firstLevel + choice.level;
    draws[i] = Draw(levels[level].indexCount, 1, levels[level].indices, 0, i);
    instances[i] = uvec2(slots[i], level);
}
