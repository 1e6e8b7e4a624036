#version 460
#include "counting.glsl"

layout(set = 0, binding = 10, scalar) readonly buffer Moving { uint movingSlots[]; };

// Casters.
const uint STILL = 1, MOVING = 2;

// Besides what has been seen to move: what a shader animates, what is skinned, and what may be swapped for another level at any time.
bool moves(uint slot)
{
    Batch batch = batches[objects[slot].batch & ~MIRRORED_BIT];
    return (movingSlots[slot / 32] >> (slot % 32) & 1) != 0 || groups[batch.group].isRestless != 0
        || objects[slot].mesh != batch.mesh || meshes[batch.mesh].useBit != ABSENT;
}

bool isWanted(uint slot, inout Choice choice)
{
    if (objects[slot].layers == 0 || (culling.casters & (moves(slot) ? MOVING : STILL)) == 0)
        return false;

    choice = choose(objects[slot]);
    float nearestPlane = 0;
    for (int i = 0; i < 4; i++)
        nearestPlane = min(nearestPlane, dot(culling.receiverPlanes[i], vec4(choice.sphere.xyz, 1)));
    return isDrawn(choice) && nearestPlane >= -choice.sphere.w;
}
